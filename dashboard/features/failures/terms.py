"""The words for the codes in the Failures inputs and results."""

from dashboard.wording.language import N_

PER_UNIT = {
    "day": N_("per day"),
    "km": N_("per km"),
    "hour": N_("per hour"),
    "cycle": N_("per cycle"),
}
