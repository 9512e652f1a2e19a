"""What a Celery process runs: the app, the work loop, the broker and the sweeper."""
