"""Tables in and out: from a file to births, and from charts to a file."""
