"""Files into a set of records and out of it: work orders, fleet lists, readings and incidents."""

from dashboard.files.record_sets.memory import Memory
from dashboard.files.record_sets.reader import RecordFile, read_record_set

__all__ = ["Memory", "RecordFile", "read_record_set"]
