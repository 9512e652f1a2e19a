"""What practitioners look up beside the pillars. It names what is there, never what it means."""
