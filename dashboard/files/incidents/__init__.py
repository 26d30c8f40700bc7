"""A log of incidents at toll plazas, read as records."""

from dashboard.files.incidents.columns import ROLES
from dashboard.files.incidents.reader import incident_records, read_incidents

__all__ = ["ROLES", "incident_records", "read_incidents"]
