"""The people of a family feed: reading them, and wording their days."""
