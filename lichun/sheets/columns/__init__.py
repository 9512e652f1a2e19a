"""Which column means what, and the questions to ask."""
