"""The app that `celery -A worker` finds, for a worker, for `inspect` and for Flower."""

from lichun.errors import LichunError
from lichun.settings import load_settings
from worker.app import worker_app

try:
    app = worker_app(load_settings())
except LichunError as error:
    raise SystemExit(str(error)) from None
