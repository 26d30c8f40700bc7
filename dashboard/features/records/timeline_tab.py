"""One vehicle's orders in the period, on a lane for each component."""

from collections import Counter
from dataclasses import replace

import numpy as np

from dashboard.features.records.review import Review
from dashboard.features.records.showing import VIEW, orders_behind
from dashboard.ui import blocks
from dashboard.ui.actions import local_action
from dashboard.ui.views import entries, entry, link, toolbar, view
from dashboard.wording import terms
from dashboard.wording.formats import Dated, exact, shortened
from dashboard.wording.language import _
from dashboard.wording.table import Table
from models.base import Json
from models.fitting.history import END, FAILURE, OTHER, PLANNED
from models.records.rankings import ranking
from models.records.tables import date_of, day_of

_MEANINGS = {FAILURE: "failure", PLANNED: "planned", END: "end", OTHER: "ignore"}
_MOST_MARKS = 400
_MOST_LANES = 20


def timeline_link(vehicle: str) -> Json:
    """A table's cell that opens a vehicle's timeline."""
    return link(local_action(vehicle, view(VIEW, tab="timeline", vehicle=vehicle)))


def timeline(review: Review, wanted: str) -> list[Json]:
    """The timeline of the `wanted` vehicle, or else of the one that failed most."""
    records = review.ledger.records
    names = records.assets.names[review.scope.assets(records)].tolist()
    if not names:
        return [blocks.text(_("No order matches these filters."))]
    if wanted not in names:
        ranked = ranking(review.ledger, review.whole.period, review.scope, "asset")
        wanted = next((one.name for one in ranked if one.name), names[0])
    picker = entries(entry("vehicle", _("Vehicle"), wanted, {name: name for name in names}))
    listing = local_action(_("List its orders"), orders_behind(asset=wanted))
    return [toolbar(picker, blocks.offers(listing)), _drawing(review, wanted)]


def _drawing(review: Review, vehicle: str) -> Json:
    records, period = review.ledger.records, review.whole.period
    orders, start = records.orders, day_of(period.first)
    chosen = replace(review.scope, asset=vehicle).orders(records)
    rows = np.flatnonzero(
        chosen & (orders.moments >= start) & (orders.moments < start + period.days)
    )
    if not len(rows):
        return blocks.text(_("This vehicle has no orders in the period."))
    shown = orders.where(rows[-_MOST_MARKS:])
    # Orders without a component have the place -1.
    names = [*records.components, ""]
    components = [names[at] or _("Not stated") for at in shown.components.tolist()]
    meanings = [_MEANINGS[kind] for kind in shown.kinds.tolist()]
    counts = Counter(components)
    lanes: dict[str, list[Json]] = {name: [] for name, _count in counts.most_common(_MOST_LANES)}
    listed = []
    for moment, component, meaning, text in zip(
        shown.moments.tolist(), components, meanings, shown.texts, strict=True
    ):
        cells = [Dated(date_of(moment)), component, _(terms.MARKS[meaning]), shortened(text, 120)]
        listed.append(cells)
        if component in lanes:
            share, words = (moment - start) / period.days, " · ".join(filter(None, cells))
            lanes[component].append({"share": share, "meaning": meaning, "text": words})
    notes = []
    if len(counts) > len(lanes):
        notes.append(_("Components not drawn: {count}.", count=exact(len(counts) - len(lanes))))
    if len(rows) > len(shown):
        notes.append(_("Records not drawn: {count}.", count=exact(len(rows) - len(shown))))
    title = _("The history of vehicle {vehicle}", vehicle=shortened(vehicle, 40))
    columns = [_("When"), _("Component"), _("Work"), _("Description")]
    return {
        "kind": "timeline",
        "title": title,
        "lanes": [{"name": name, "marks": marks} for name, marks in lanes.items()],
        "ends": [Dated(period.first), Dated(period.last)],
        "legend": [[key, _(words)] for key, words in terms.MARKS.items() if key in meanings],
        "note": " ".join(notes),
        "table": blocks.table(Table(title, columns, listed)),
    }
