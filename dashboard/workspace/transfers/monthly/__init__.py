"""The monthly report: a set of records against earlier months and against a plan."""
