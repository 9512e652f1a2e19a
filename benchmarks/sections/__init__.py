"""The sections of `make bench`. Each takes its measures and adds their lines to the report."""
