"""What the Failures inputs are called."""

from dashboard.wording import terms
from dashboard.wording.fields import Field, declare_section
from dashboard.wording.language import N_

_SECTION = {
    "source": Field(N_("Records"), help=N_("Shown beside each life that is sent to the cycle.")),
    "units_in_service": Field(
        N_("Units in service"), help=N_("One unit's rate is multiplied by it.")
    ),
    "units_per_year": Field(
        N_("Use in a year"),
        help=N_(
            "Of one unit. Needed for km and cycles. "
            "Empty means what the records' meters show, or else nonstop."
        ),
    ),
    "assets": Field(N_("Assets")),
    "components": Field(N_("Components")),
    "unit": Field(N_("Unit of lives and intervals"), choices=terms.UNITS),
    "components.#.name": Field(N_("Component")),
    "components.#.failures": Field(N_("Failures")),
    "components.#.suspensions": Field(N_("Suspensions")),
    "components.#.fits": Field(N_("Checksum of the fits")),
    "components.#.after_failure": Field(
        N_("After a failure it was"),
        help=N_("A repaired part stays as old as it was. Only planned work renews it."),
        choices={"repaired": N_("Only repaired")},
    ),
    "components.#.chosen": Field(N_("Family to use"), choices=terms.FAMILIES),
}


declare_section("failures", N_("Failures"), _SECTION)
