"""Retiring an asset or setting its type, and merging two spellings of a name."""

from typing import Literal

from dashboard import store
from dashboard.access import Role, caller
from dashboard.features.records.cells import asset_types, label
from dashboard.features.records.showing import VIEW
from dashboard.features.records.typed import Answered, Typed, fault, for_typing, place_of
from dashboard.store import records as record_sets
from dashboard.ui.actions import local_action, notice, server_action
from dashboard.ui.operations import operation
from dashboard.ui.views import ask, entry, view
from dashboard.wording.language import _
from models.base import Json
from models.records.tables import RecordSet

_ASSET = ("type", "first_day", "last_day")


class AssetRequest(Answered):
    """What was entered for an asset. Without an `asset`, the answers name a new one."""

    asset: str | None = None


class MergeRequest(Answered):
    what: Literal["component", "asset"]


def asset_row(records: RecordSet, at: int) -> Json:
    assets = records.assets
    values = assets.types[at], float(assets.first_days[at]), float(assets.last_days[at])
    return dict(zip(_ASSET, values, strict=True))


def asset_action(name: str, records: RecordSet, at: int | None) -> Json:
    """A button that edits an asset, or adds one."""
    row = {} if at is None else asset_row(records, at)
    asset = None if at is None else records.assets.names[at]
    was = {key: for_typing(key, row.get(key)) for key in _ASSET}
    types = asset_types(records)[:100]
    inputs = [
        entry("type", label("type"), was["type"]) | {"suggestions": types},
        *(entry(key, label(key), was[key], kind="date") for key in _ASSET[1:]),
    ]
    save = server_action(_("Save"), "save-asset", primary=True, name=name, asset=asset, was=was)
    if asset is None:
        title = _("Add a vehicle")
        return local_action(title, ask(title, [entry("asset", label("asset")), *inputs], save))
    return local_action(_("Edit"), ask(_("Vehicle {name}", name=asset), inputs, save))


def retire_action(name: str, asset: str, day: float) -> Json:
    """A button that ends an asset's service, by default on `day`."""
    inputs = [
        entry("last_day", label("last_day"), for_typing("last_day", day), kind="date"),
        entry("note", label("note")),
    ]
    save = server_action(
        _("Retire"), "save-asset", primary=True, name=name, asset=asset, was={"last_day": ""}
    )
    return local_action(_("Retire"), ask(_("Retire {name}", name=asset), inputs, save))


def merge_action(
    words: str, name: str, what: str, names: list[str], spelling: str = "", into: str = ""
) -> Json:
    """A button that asks which two of these names are one."""
    inputs = [
        entry(key, label(key), value) | {"suggestions": names}
        for key, value in (("spelling", spelling), ("into", into))
    ]
    merge = server_action(_("Merge"), "merge-names", primary=True, name=name, what=what)
    return local_action(words, ask(_("Merge two spellings"), inputs, merge))


@operation("save-asset", Role.PLANNER, long=False)
def save(request: AssetRequest) -> Json:
    """Change an asset's type or time in service, or add an asset."""
    database = store.configured()
    records = record_sets.load(database, request.name).records
    typed, names = Typed(request.answers, records), records.assets.names.tolist()
    changes: Json = {key: typed.value(key) for key in request.changed() if key in _ASSET}
    if (asset := request.asset) is None:
        asset = typed.text("asset")
        if not asset or record_sets.stored_key(asset) in map(record_sets.stored_key, names):
            raise fault("asset", _("give a name that no other vehicle has."))
    elif not changes:
        return notice(_("Nothing was changed."), "neutral")
    record_sets.change_asset(database, request.name, asset, changes, caller().name, request.note())
    return view(VIEW) | notice(_("Saved. The change outlasts later imports."))


@operation("merge-names", Role.PLANNER, long=False)
def merge(request: MergeRequest) -> Json:
    """Count one spelling of a component or an asset as another, in later imports too."""
    database, is_component = store.configured(), request.what == "component"
    records = record_sets.load(database, request.name).records
    typed = Typed(request.answers, records)
    names = records.components if is_component else records.assets.names.tolist()
    spelling, into = (names[place_of(key, typed.text(key), names)] for key in ("spelling", "into"))
    if spelling == into:
        raise fault("into", _("choose another name than the one to give up."))
    merging = record_sets.merge_components if is_component else record_sets.merge_assets
    merging(database, request.name, spelling, into, caller().name)
    text = _(
        "“{spelling}” now counts as “{into}”, in later imports too.", spelling=spelling, into=into
    )
    # A filter on the name that is gone would show nothing.
    return view(VIEW, **{"component" if is_component else "vehicle": ""}) | notice(text)
