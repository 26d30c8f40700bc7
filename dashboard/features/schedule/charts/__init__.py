"""The plan as pictures: vehicles against days, and the load against capacity."""
