"""The Celery app, the life of a job, file intake and export."""
