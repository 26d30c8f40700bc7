"""The forecast checked against the last year of the records."""
