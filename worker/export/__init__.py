"""A finished job as a file: CSV, xlsx, JSON Lines or Parquet, one chunk at a time."""

from worker.export.formats import Format, export

__all__ = ["Format", "export"]
