"""The words for the codes in the Bays inputs and results."""

from dashboard.wording.language import N_

STRUCTURES = {
    "threshold": N_("Threshold: enough bays must work"),
    "parallel": N_("Parallel: one working bay will do"),
}
