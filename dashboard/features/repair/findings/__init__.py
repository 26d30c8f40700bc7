"""The Repair results as sentences, verdicts and tables."""
