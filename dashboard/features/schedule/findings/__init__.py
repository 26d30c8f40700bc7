"""The schedule in sentences and tables."""
