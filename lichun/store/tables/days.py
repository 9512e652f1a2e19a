"""The day almanac."""
