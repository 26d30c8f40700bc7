"""From a file's or a stored set's incidents to what they show of each site."""

import datetime

from pydantic import ValidationError

from dashboard import store
from dashboard.store import records as record_sets
from dashboard.wording.formats import Dated
from dashboard.wording.language import _
from dashboard.wording.problems import InputError, refused
from models.base import Json
from models.provenance import RestsOn
from models.records.rates import incidents_of, watch_sites
from models.records.tables import RecordSet, date_of
from models.repair.log import CONFIDENCE, TRANSITIONS, Log, Site, Watch

# So many days without an incident at either end of a period are nothing to remark on.
_QUIET_DAYS = 31


def stored_log(
    name: str, first: datetime.date | None, last: datetime.date | None
) -> tuple[RecordSet, RestsOn]:
    """A stored set that holds an incident log, and what rates over this period would rest on."""
    stored = record_sets.load(store.configured(), name)
    if not (incidents_of(stored.records).lanes != "").any():
        # Each of a depot's work orders would be taken for a closed plaza.
        raise InputError(
            _(
                "“{name}” holds no incident of a lane. Import a plaza's incident log into it "
                "first.",
                name=stored.info.name,
            )
        )
    info = stored.info
    return stored.records, RestsOn(
        name=info.name,
        basis="date",
        first=first,
        last=last,
        latest_import=info.latest_import,
        revision=info.revision,
    )


def checked_log(log: Json) -> Log:
    try:
        return Log.model_validate(log)
    except ValidationError as error:
        raise refused(error) from None


def watched(
    records: RecordSet, first: datetime.date | None = None, last: datetime.date | None = None
) -> tuple[Watch, list[str]]:
    """Watch the sites over a period, with a warning if it reaches well beyond the log."""
    starts = incidents_of(records).starts
    earliest, latest = date_of(starts.min()), date_of(starts.max())
    span = {"first": Dated(earliest), "last": Dated(latest)}
    watch = watch_sites(records, first, last)
    if watch is None:
        raise InputError(
            _(
                "There is no time to watch: the period must end after it starts. The incidents "
                "start from {first} to {last}.",
                **span,
            )
        )
    beyond = [first and (earliest - first).days, last and (last - latest).days]
    if not any(days and days > _QUIET_DAYS for days in beyond):
        return watch, []
    warning = _(
        "The incidents start only from {first} to {last}. The rest of the period counts as "
        "watched, with no new incident.",
        **span,
    )
    return watch, [warning]


def rates_document(watch: Watch) -> Json:
    """The watch and each site's rates, as `ramplan rates` prints them."""
    period = {"from": watch.first.isoformat(), "to": watch.last.isoformat()}
    return period | {"confidence": CONFIDENCE, "sites": [_site(one) for one in watch.sites]}


def _site(site: Site) -> Json:
    return {
        "name": site.name,
        "hours": site.hours.model_dump(),
        "availability": site.availability,
        "still_open": site.still_open,
        "rates": {name: site.rate(name).model_dump() for name in TRANSITIONS},
    }
