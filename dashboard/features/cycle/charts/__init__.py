"""The charts of the Cycle results."""
