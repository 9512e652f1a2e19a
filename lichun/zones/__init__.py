"""Time zones: their names, their offsets over time, and the facts of tzdb."""
