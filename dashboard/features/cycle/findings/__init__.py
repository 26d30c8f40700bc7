"""The Cycle results as sentences, verdicts and tables."""
