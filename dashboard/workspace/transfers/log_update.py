"""The Repair inputs, brought up to date with the stored incident log that they rest on."""

from dashboard.features.repair.watching import checked_log, stored_log, watched
from dashboard.wording.language import _
from dashboard.workspace.transfers.sending import rounded
from models.base import Json
from models.repair import Repair
from models.repair.sites import INPUTS, changed_by_hand, site_inputs, unknown


def with_newer_log(given: Json, warnings: list[str]) -> Json:
    """Count the log afresh. The rates that the planner typed or assumed stay."""
    repair = Repair.model_validate(given)
    before, stated = repair.log, repair.rests_on
    if before is None or stated is None:
        return given
    records, rests_on = stored_log(stated.name, stated.first, stated.last)
    if rests_on == stated:
        return given
    watch, said = watched(records, stated.first, stated.last)
    warnings += said
    if before.site not in (site.name for site in watch.sites):
        warnings.append(
            _("The records no longer name {site}, so its rates stay as they are.", site=before.site)
        )
        return given
    assumed = {site.name: site.assumed for site in before.sites}
    counted = watch.model_dump()
    for site, values in zip(watch.sites, counted["sites"], strict=True):
        earlier = assumed.get(site.name, {})
        values["assumed"] = {name: earlier[name] for name in unknown(site) if name in earlier}
    log = checked_log(before.model_dump() | counted)
    typed = {INPUTS[name] for name in changed_by_hand(repair, before)}
    rates = {key: rate for key, rate in site_inputs(log.chosen, log.c).items() if key not in typed}
    origin = rests_on.model_dump(mode="json", exclude_none=True)
    return given | rounded(rates) | {"log": log.model_dump(mode="json"), "rests_on": origin}
