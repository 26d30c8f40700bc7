"""The words for the codes in the Parts inputs and results."""

from dashboard.wording.language import N_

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
