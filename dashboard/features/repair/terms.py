"""The words for the codes in the Repair inputs and results."""

from dashboard.wording.language import N_

STATES = {"full": N_("Full service"), "degraded": N_("A booth out"), "down": N_("Down")}
REPAIRS = {
    "repair21": N_("Repair a booth"),
    "repair31": N_("Restore the system in full"),
    "repair32": N_("Reopen a booth by a stopgap"),
}
