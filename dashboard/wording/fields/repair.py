from dashboard.wording.fields.field import PER_HOUR, PERCENT, Field
from dashboard.wording.language import N_

REPAIR = {
    "lambda12": Field(
        N_("Booth failures"), "λ₁₂", PER_HOUR, N_("Any booth goes out; all booths together.")
    ),
    "lambda23": Field(
        N_("Plaza failures"), "λ₂₃", PER_HOUR, N_("Everything stops while a booth is out.")
    ),
    "lambda13": Field(
        N_("Sudden system failures"),
        "λ₁₃",
        PER_HOUR,
        N_("Everything stops from full service. Empty: as λ₂₃."),
    ),
    "mu21": Field(
        N_("Plaza restoration"), "μ₂₁", PER_HOUR, N_("A booth out → full service, at full effort.")
    ),
    "mu31": Field(
        N_("System restoration"), "μ₃₁", PER_HOUR, N_("Down → full service, at full effort.")
    ),
    "mu32": Field(N_("Stopgap repair"), "μ₃₂", PER_HOUR, N_("Down → a booth out, at full effort.")),
    "c": Field(N_("Split"), "C", PERCENT, N_("Share of effort on full restoration, not stopgaps.")),
    "required": Field(
        N_("Required availability"), "", PERCENT, N_("Least share of time in full service.")
    ),
    "times": Field(N_("Times of interest"), unit="h"),
}
