"""From cells to births."""
