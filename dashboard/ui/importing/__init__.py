"""Uploading a table: the dialog that shows how it was read, and its corrections."""
