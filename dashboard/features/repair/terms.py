"""The words for the codes in the Repair inputs and results."""

from dashboard.wording.language import N_

STATES = {"full": N_("Full service"), "degraded": N_("A booth out"), "down": N_("Down")}
AIMS = {
    "full_service": N_("Most full service"),
    "least_down": N_("Least time down"),
    "least_cost": N_("Least cost"),
}
REPAIRS = {
    "repair21": N_("Repair a booth"),
    "repair31": N_("Restore the system in full"),
    "repair32": N_("Reopen a booth by a stopgap"),
}
