"""`lichun publish`: feeds and their index page, as files for a static host."""
