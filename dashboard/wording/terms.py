"""The words for the codes that several features use."""

from dashboard.wording.language import N_

FAMILIES = {
    "exponential": N_("exponential"),
    "normal": N_("normal"),
    "lognormal": N_("lognormal"),
    "weibull": N_("Weibull"),
    "gamma": N_("gamma"),
}
UNITS = {"day": N_("days"), "km": N_("km"), "hour": N_("hours"), "cycle": N_("cycles")}
MEANINGS = {
    "failure": N_("A failure"),
    "planned": N_("Planned, or still working"),
    "end": N_("End of observation"),
    "ignore": N_("No renewal: ignore"),
}
# The same meanings, as they are called in an asset's history.
MARKS = {
    "failure": N_("A failure"),
    "planned": N_("A planned renewal"),
    "end": N_("End of observation"),
    "ignore": N_("No renewal"),
}
ROLES = {
    "viewer": N_("can read and export"),
    "planner": N_("can save"),
    "approver": N_("can save and approve"),
}
WEEKDAYS = {
    1: N_("Mon"),
    2: N_("Tue"),
    3: N_("Wed"),
    4: N_("Thu"),
    5: N_("Fri"),
    6: N_("Sat"),
    7: N_("Sun"),
}
