"""Where the names of the result columns were before `lichun.sheets.result_columns`."""

from lichun.sheets.result_columns import RESULT_COLUMNS

__all__ = ["RESULT_COLUMNS"]
