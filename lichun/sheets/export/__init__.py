"""From charts to a file."""
