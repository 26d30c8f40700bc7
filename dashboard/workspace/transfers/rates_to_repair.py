"""A fitted or predicted failure rate, sent to the Repair page."""

from typing import Literal

from dashboard.access import Role
from dashboard.features.failures.analysis import FAILURES
from dashboard.features.parts.analysis import PARTS
from dashboard.ui.operations import operation
from dashboard.ui.requests import Draft
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import number
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.examples import with_section
from dashboard.workspace.transfers.sending import delivered, rounded
from models.base import Json
from models.parts.solver import MILLION


class RateRequest(Draft):
    rate: Literal["lambda12", "lambda23"]


@operation("rate-to-repair", Role.GUEST)
def send_fitted_rate(request: RateRequest) -> Json:
    """Send the selected component's fitted failure rate to the Repair page."""
    solved = request.working_section(FAILURES)
    found = solved.results.components[solved.selected]
    if found.life is None:
        raise InputError(_("This component has no fitted life, and so no rate."))
    if found.rate is None:
        raise InputError(_("Enter the use in a year first: the Repair page needs a rate per hour."))
    return rates_to_repair(request.doc, "failures", {request.rate: found.rate})


@operation("parts-to-repair", Role.GUEST)
def send_predicted_rate(request: Draft) -> Json:
    """Send the parts' predicted failure rate and repair rate to the Repair page."""
    solved = request.working_section(PARTS)
    results = solved.results
    if not results.complete:
        raise InputError(_("The total is incomplete, so it is not sent. See the warnings."))
    rates = {"lambda12": results.rate / MILLION * solved.inputs.units_in_service}
    if results.mttr:
        rates["mu21"] = 1 / results.mttr
    return rates_to_repair(request.doc, "parts", rates)


def rates_to_repair(doc: Json, source: str, rates: dict[str, float]) -> Json:
    """Set these rates. A scenario with no Repair inputs gets the example's for the others."""
    changes = rounded(rates)
    sent = "; ".join(
        f"{FIELDS[f'repair.{key}'].label} = {number(rate, 4)} 1/h" for key, rate in changes.items()
    )
    text = _("Sent: {values}.", values=sent)
    doc = with_section(doc, "repair")
    inputs = doc["repair"] | changes
    return delivered(doc, source, "repair", inputs, [("repair", key) for key in changes], text)
