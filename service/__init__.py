"""The front doors: command line, HTTP API, pages and process supervision."""
