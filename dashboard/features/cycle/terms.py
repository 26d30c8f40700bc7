"""The words for the codes in the Cycle inputs and results."""

from dashboard.wording.language import N_

ZONES = {
    "acceptable": N_("acceptable"),
    "tolerable": N_("tolerable"),
    "unacceptable": N_("unacceptable"),
}
AFTER_FAILURE = {"replaced": N_("replaced"), "repaired": N_("repaired")}
COLOURS = {
    "green": N_("green"),
    "blue": N_("blue"),
    "yellow": N_("yellow"),
    "orange": N_("orange"),
    "red": N_("red"),
}
SEVERITY_WORDS = {
    "green": N_("Trivial injury or damage"),
    "blue": N_("Injury, measurable damage"),
    "yellow": N_("Serious injury, significant damage"),
    "orange": N_("A death, high damage"),
    "red": N_("Several deaths, very high damage"),
}
