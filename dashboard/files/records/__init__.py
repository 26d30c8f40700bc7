"""Failure records, as lives or as a history of work, read into samples."""

from dashboard.files.records.reader import Records, read_records

__all__ = ["Records", "read_records"]
