"""Running the web server, workers and scheduler as supervised processes."""
