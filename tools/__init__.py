"""Programs for those who work on Lichun. They are not installed with it."""
