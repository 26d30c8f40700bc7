"""The Bays results as sentences, verdicts and tables."""
