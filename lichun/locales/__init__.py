"""Every name, phrase and message, in six languages."""
