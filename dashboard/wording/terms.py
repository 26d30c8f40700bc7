"""The words for the codes that `models` uses."""

from dashboard.wording.language import N_

SECTIONS = {
    "repair": N_("Repair"),
    "cycle": N_("Cycle"),
    "bays": N_("Bays"),
    "parts": N_("Parts"),
    "failures": N_("Failures"),
}

FAMILIES = {
    "exponential": N_("exponential"),
    "normal": N_("normal"),
    "lognormal": N_("lognormal"),
    "weibull": N_("Weibull"),
    "gamma": N_("gamma"),
}
UNITS = {"day": N_("days"), "km": N_("km"), "hour": N_("hours"), "cycle": N_("cycles")}
PER_UNIT = {
    "day": N_("per day"),
    "km": N_("per km"),
    "hour": N_("per hour"),
    "cycle": N_("per cycle"),
}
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
STATES = {"full": N_("Full service"), "degraded": N_("A booth out"), "down": N_("Down")}
REPAIRS = {
    "repair21": N_("Repair a booth"),
    "repair31": N_("Restore the system in full"),
    "repair32": N_("Reopen a booth by a stopgap"),
}
ZONES = {
    "acceptable": N_("acceptable"),
    "tolerable": N_("tolerable"),
    "unacceptable": N_("unacceptable"),
}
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
STRUCTURES = {
    "threshold": N_("Threshold: enough bays must work"),
    "parallel": N_("Parallel: one working bay will do"),
}
ENVIRONMENTS = {
    "GB": N_("GB: ground, benign"),
    "GF": N_("GF: ground, fixed"),
    "GM": N_("GM: ground, mobile"),
    "NS": N_("NS: naval, sheltered"),
    "NU": N_("NU: naval, unsheltered"),
    "AIC": N_("AIC: air, inhabited, cargo"),
    "AIF": N_("AIF: air, inhabited, fighter"),
    "AUC": N_("AUC: air, uninhabited, cargo"),
    "AUF": N_("AUF: air, uninhabited, fighter"),
    "ARW": N_("ARW: air, rotary wing"),
    "SF": N_("SF: space flight"),
    "MF": N_("MF: missile flight"),
    "ML": N_("ML: missile launch"),
    "CL": N_("CL: cannon launch"),
}
METHODS = {"stress": N_("part stress"), "count": N_("parts count")}
TASKS = {
    "localisation": N_("Localisation"),
    "isolation": N_("Isolation"),
    "disassembly": N_("Disassembly"),
    "interchange": N_("Interchange"),
    "reassembly": N_("Reassembly"),
    "alignment": N_("Alignment"),
    "checkout": N_("Checkout"),
}
# The factors that mean the same in every family.
FACTORS = {
    "lambda_b": N_("base rate"),
    "pi_T": N_("temperature"),
    "pi_S": N_("stress"),
    "pi_V": N_("voltage"),
    "pi_A": N_("application"),
    "pi_Q": N_("quality"),
    "pi_E": N_("environment"),
}
ROLES = {"viewer": N_("can read and export"), "planner": N_("can save")}
