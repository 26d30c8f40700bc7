"""A parts list, in and out."""

from dashboard.files.parts.reader import read_parts
from dashboard.files.parts.writer import parts_table

__all__ = ["parts_table", "read_parts"]
