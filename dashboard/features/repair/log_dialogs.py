"""The dialogs that lead from an incident log to one plaza's rates."""

import datetime
import math
from collections.abc import Sequence

from pydantic import Field

from dashboard import store
from dashboard.access import Role
from dashboard.features.repair.findings.log import EVEN_SPLIT, rate_label
from dashboard.files.tables.numbers import point_and_comma
from dashboard.store import records as record_sets
from dashboard.ui.actions import server_action
from dashboard.ui.operations import operation
from dashboard.ui.requests import Request
from dashboard.ui.views import ask, entry
from dashboard.wording.formats import availability, exact, shortened, ungrouped
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json
from models.provenance import RestsOn
from models.repair.log import MAX_SITES, Log, Transition, Watch

_LONGEST_SOURCE = 200


class Answered(Request):
    """What was entered in a dialog, by its keys."""

    answers: dict[str, str] = Field(default_factory=dict)

    def number(self, key: str) -> float:
        """The entry as a number under either decimal mark; NaN if it is none, or could be two."""
        text = self.answers.get(key, "").strip().removesuffix("h").strip()[:40]
        readings = {one for one in point_and_comma(text) if math.isfinite(one)}
        return readings.pop() if len(readings) == 1 else math.nan

    def share(self, key: str) -> float:
        """An entry in per cent as a share. NaN for a bare 0.8, which may mean 80 %."""
        text = self.answers.get(key, "").strip()[:40]
        found = point_and_comma(text.removesuffix("%").strip())
        value = min((one for one in found if math.isfinite(one)), default=math.nan)
        return float(f"{value / 100:.12g}") if value > 1 or text.endswith("%") else math.nan

    def day(self, key: str) -> datetime.date | None:
        text = self.answers.get(key, "")
        try:
            return datetime.date.fromisoformat(text) if text else None
        except ValueError:
            raise InputError(_("Enter a whole date, or leave it empty.")) from None


def ask_for_split(
    watch: Watch, source: str | RestsOn, own: Json, warnings: Sequence[str] = ()
) -> Json:
    """Ask for the target, the first plaza and today's C.

    `source` is a file's name or a stored set, and `own` are the planner's present inputs.
    """
    if len(watch.sites) > MAX_SITES:
        raise InputError(
            _(
                "The log names {count} plazas, and the limit is {most}. Check the column of "
                "plazas, or split the log.",
                count=exact(len(watch.sites)),
                most=exact(MAX_SITES),
            )
        )
    sites = sorted(watch.sites, key=lambda site: site.availability)
    choices = {site.name: f"{site.name} ({availability(site.availability)})" for site in sites}
    earlier = own.get("log") or {}
    shown = earlier["site"] if earlier.get("site") in choices else sites[0].name
    entries = [
        entry("required", _("Required availability [%]"), _in_per_cent(own.get("required"))),
        entry("site", _("Plaza to show first, with its observed availability"), shown, choices),
        entry(
            "c",
            _(
                "Today's split C: effort on full restoration, not stopgaps [%]. Leave it as it is "
                "if you do not know: the ranking does not depend on it."
            ),
            _in_per_cent(earlier.get("c", EVEN_SPLIT)),
        ),
    ]
    name = source if isinstance(source, str) else source.name
    use = server_action(
        _("Use these rates"),
        "log-to-repair",
        primary=True,
        watch=watch.model_dump(mode="json"),
        source=shortened("".join(filter(str.isprintable, name)), _LONGEST_SOURCE),
        rests_on=None
        if isinstance(source, str)
        else source.model_dump(mode="json", exclude_none=True),
    )
    return ask(_("What the log cannot say"), entries, use, text=" ".join(warnings))


def _in_per_cent(share: object) -> str:
    return str(ungrouped(exact(100 * share))) if isinstance(share, int | float) else ""


def ask_for_rates(log: Log, missing: Sequence[Transition], beside: Json) -> Json:
    """Ask for the rates that the chosen plaza lacks. `beside` are inputs that wait with them."""
    entries = [
        entry(
            name,
            _("{rate}: hours that it takes, at full effort", rate=rate_label(name))
            if name.startswith("repair")
            else _("{rate}: hours between them", rate=rate_label(name)),
        )
        for name in missing
    ]
    use = server_action(
        _("Use these rates"),
        "site-to-repair",
        primary=True,
        site=log.site,
        log=log.model_dump(mode="json"),
        beside=beside,
    )
    text = _(
        "In this log the plaza never entered, or never left, the state that these rates lead out "
        "of. Enter your own estimates."
    )
    return ask(log.site, entries, use, text=text)


@operation("choose-log", Role.VIEWER)
def choose_stored_log(_request: Request) -> Json:
    """Ask which stored set holds the log, and for which period."""
    names = [one.name for one in record_sets.listing(store.configured())]
    if not names:
        raise InputError(_("No records are stored yet. Import a log on the Records page first."))
    entries = [
        entry("name", _("Set of records"), names[0], {name: name for name in names}),
        entry("first", _("From (empty: the first incident)"), kind="date"),
        entry("last", _("To (empty: the end of the last one)"), kind="date"),
    ]
    read = server_action(_("Count the rates"), "stored-log", primary=True)
    return ask(_("Rates from stored records"), entries, read)
