"""The charts of the Repair results."""
