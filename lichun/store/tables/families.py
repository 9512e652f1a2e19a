"""Saved family lists."""
