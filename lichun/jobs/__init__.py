"""Jobs: submitting them, following them and reading their results."""
