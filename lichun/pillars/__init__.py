"""The cycle of sixty, Four Pillars charts and luck pillars."""
