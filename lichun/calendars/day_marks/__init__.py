"""The day almanac: what each country's wall calendar shows beside the date."""
