"""What a Celery process runs: the app, its tasks, the work loop, the broker and the sweeper."""
