"""What the Bays inputs are called."""

from dashboard.features.bays.terms import STRUCTURES
from dashboard.wording import terms
from dashboard.wording.fields import PERCENT, Field, declare_section, under
from dashboard.wording.language import N_

_GROUP = {
    "name": Field(N_("Group's name")),
    "jobs": Field(N_("Vehicles to finish"), "k", help=N_("Jobs that arrive for one window.")),
    "window": Field(N_("Time window"), "τ", "h", N_("All jobs must be done within it.")),
    "job_time": Field(N_("Job time"), "U", "h", N_("How long one vehicle occupies a bay.")),
    "availability": Field(
        N_("Bay availability"), "G", PERCENT, N_("Chance that a bay works through the window.")
    ),
    "uptime.family": Field(N_("Up time: family"), choices=terms.FAMILIES),
    "uptime.mean": Field(N_("Up time: mean"), "", "h", N_("Between a bay's breakdowns.")),
    "uptime.sd": Field(N_("Up time: deviation"), "", "h"),
    "uptime.shape": Field(N_("Up time: Weibull shape")),
    "uptime.scale": Field(N_("Up time: Weibull scale"), "", "h"),
    "downtime.family": Field(N_("Down time: family"), choices=terms.FAMILIES),
    "downtime.mean": Field(N_("Down time: mean"), "", "h", N_("Until the bay works again.")),
    "downtime.sd": Field(N_("Down time: deviation"), "", "h"),
    "downtime.shape": Field(N_("Down time: Weibull shape")),
    "downtime.scale": Field(N_("Down time: Weibull scale"), "", "h"),
    "efficiency": Field(
        N_("Required efficiency"),
        "Z",
        PERCENT,
        N_("Sets the method's target, not the chance of finishing."),
    ),
    "structure": Field(N_("Structure"), choices=STRUCTURES),
    "min_working": Field(
        N_("Bays that must work"), "p", help=N_("Empty: the fewest that fit all the jobs.")
    ),
    "installed": Field(N_("Installed bays"), help=N_("Enter it to see whether they are enough.")),
    "installed_availabilities": Field(
        N_("Availability of each installed bay"),
        "",
        PERCENT,
        N_("If they differ. Separate them with semicolons: 90; 85; 60"),
    ),
    "confidence": Field(
        N_("Wanted chance of finishing"), "", PERCENT, N_("Share of windows to finish on time.")
    ),
    "job_time_cv": Field(
        N_("Spread of job times"),
        "CV",
        help=N_("Deviation divided by the mean. At 0 every job takes the same time."),
    ),
}

_SECTION = {"groups": Field(N_("Groups of bays")), **under("groups.#", _GROUP)}


declare_section("bays", N_("Bays"), _SECTION)
