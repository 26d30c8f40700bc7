"""The charts of the Bays results."""
