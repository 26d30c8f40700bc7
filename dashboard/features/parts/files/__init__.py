"""A parts list, in and out."""

from dashboard.features.parts.files.reader import read_parts
from dashboard.features.parts.files.writer import parts_table

__all__ = ["parts_table", "read_parts"]
