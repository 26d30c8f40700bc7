"""The forecast as sentences and tables."""
