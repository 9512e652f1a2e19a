"""The HTTP API, the feeds and the pages."""
