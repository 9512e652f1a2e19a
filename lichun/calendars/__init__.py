"""Solar terms, lunar months, festivals and time zones."""
