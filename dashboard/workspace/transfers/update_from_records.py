"""Bringing a scenario up to date with its stored records, and keeping what was typed."""

import datetime
from collections import defaultdict
from collections.abc import Callable
from dataclasses import dataclass, field, replace

from dashboard import store
from dashboard.features.failures.fitting import refitted
from dashboard.features.failures.stored import StoredLives, described, read_stored
from dashboard.files.scenario_file import checked, document
from dashboard.store import records as record_sets
from dashboard.wording import terms
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.transfers.cycle_drift import drift_of, grave_change
from dashboard.workspace.transfers.lives_to_cycle import with_life
from dashboard.workspace.transfers.log_update import with_newer_log
from dashboard.workspace.transfers.look_back import with_look_back
from dashboard.workspace.transfers.proposals import with_amounts, with_fleet
from dashboard.workspace.transfers.records_to_forecast import with_repairs
from dashboard.workspace.transfers.schedule_state import parts_in
from dashboard.workspace.transfers.schedule_update import updated_schedule
from dashboard.workspace.transfers.sending import without
from dashboard.workspace.transfers.stored_sets import names_set, rests_on_set
from models import Scenario
from models.base import Json
from models.cycle.element import Element
from models.cycle.inputs import CYCLE_DEFAULTS
from models.fitting.section import Failures, solve_failures
from models.provenance import Selection
from models.schedule.state.counting import Part


@dataclass
class Update:
    """One update's source, and the warnings that it has gathered.

    Without a `name`, each value follows the set that it rests on. With one, only the values that
    rest on that set do, or, if it `adopts`, all fitted values. `start` is a schedule's first day,
    and `parts` are the cycle's elements, which its tasks renew.
    """

    name: str | None = None
    start: datetime.date | None = None
    adopts: bool = False
    warnings: list[str] = field(default_factory=list)
    parts: dict[str, Part] = field(default_factory=dict)
    _read: dict[Selection, StoredLives] = field(default_factory=dict)

    def selection(self, values: Json, unit: str) -> Selection | None:
        """The records that a section or a row is to follow, if any."""
        stated = without(values.get("rests_on") or {}, "latest_import", "revision")
        if self.adopts:
            usual = {"basis": "date" if unit == "day" else "meter"}
            return Selection.model_validate(usual | stated | {"name": self.name})
        if stated and (self.name is None or names_set(stated, self.name)):
            return Selection.model_validate(stated)
        return None

    def lives(self, selection: Selection, unit: str) -> StoredLives:
        if selection not in self._read:
            self._read[selection] = read_stored(selection)
            self.warnings += self._read[selection].warnings
        lives = self._read[selection]
        if lives.records.unit != unit:
            raise InputError(
                _(
                    "Nothing was updated: the records' lives are in {found}, but the scenario's "
                    "are in {used}. Fit them and send them to the cycle afresh.",
                    found=_(terms.UNITS[lives.records.unit]),
                    used=_(terms.UNITS[unit]),
                )
            )
        return lives


def _failures(failures: Json, update: Update) -> Json:
    unit = failures.get("unit", "day")
    if not (selection := update.selection(failures, unit)):
        return failures
    lives = update.lives(selection, unit)
    return refitted(lives.records, described(lives.rests_on), failures, lives.rests_on)


def _cycle(given: Json, update: Update) -> Json:
    cycle = CYCLE_DEFAULTS | given
    unit, rows = cycle["unit"], defaultdict(list)
    for row, element in enumerate(cycle["elements"]):
        is_fitted = element.get("rests_on") or _has_fitted_life(element)
        if is_fitted and (selection := update.selection(element, unit)):
            rows[selection].append(row)
    if not (rows or (given.get("rests_on") and update.selection(given, unit))):
        return given
    for selection, own in rows.items():
        cycle = _elements(cycle, own, update.lives(selection, unit), update.warnings)
    if selection := update.selection(cycle, unit):
        lives = update.lives(selection, unit)
        cycle = with_fleet(cycle, lives.records.practice, lives.records.assets)
        cycle = cycle | {"rests_on": lives.rests_on.model_dump(mode="json", exclude_none=True)}
    return {
        key: value
        for key, value in cycle.items()
        if key in given or value != CYCLE_DEFAULTS.get(key)
    }


def _elements(cycle: Json, rows: list[int], lives: StoredLives, warnings: list[str]) -> Json:
    """Refit these elements as each was fitted, and propose their amounts afresh."""
    elements, found, lost = list(cycle["elements"]), [], []
    samples = {record_sets.stored_key(one.name): one for one in lives.records.samples}
    for row in rows:
        element = elements[row]
        reading = _reading(element)
        sample = samples.get(record_sets.stored_key(reading["name"]))
        if sample and (fitted := _refit(element, reading | {"name": sample.name}, lives)):
            elements[row] = fitted
            found.append(row)
        else:
            elements[row] = without(element, "rests_on")
            lost.append(element["id"])
    if lost:
        warnings.append(
            _(
                "The records give no life for these elements, so they stay as they are and no "
                "longer follow the records: {names}.",
                names=listed(lost),
            )
        )
    cycle, said = with_amounts(cycle | {"elements": elements}, found, lives.records.practice)
    warnings += said
    return cycle


def _refit(element: Json, reading: Json, lives: StoredLives) -> Json | None:
    own = [sample for sample in lives.records.samples if sample.name == reading["name"]]
    records, source = replace(lives.records, samples=own), described(lives.rests_on)
    before = {"components": [reading]}
    failures = Failures.model_validate(refitted(records, source, before, lives.rests_on))
    life = solve_failures(failures).components[0].life
    if life is None:
        return None
    fitted = with_life(element, failures, failures.components[0], life)
    typed = [] if _has_fitted_life(element) else ["life", "evidence", "source"]
    if element.get("after_failure", "replaced") != reading["after_failure"]:
        typed.append("after_failure")
    return without(fitted, *typed) | {key: element[key] for key in typed if key in element}


def _reading(element: Json) -> Json:
    """The component that an element was fitted to, and how."""
    stated = {"component": element.get("name") or element["id"]} | element
    proposed = element.get("proposed") or stated
    return {
        "name": proposed["component"],
        "chosen": proposed.get("chosen"),
        "after_failure": proposed.get("after_failure", "replaced"),
    }


def _has_fitted_life(given: Json) -> bool:
    element = Element.model_validate(given)
    return element.evidence.vouches_for(element.life) if element.evidence else bool(element.source)


def _repair(given: Json, update: Update) -> Json:
    follows = not update.adopts and update.selection(given, "day")
    return with_newer_log(given, update.warnings) if follows else given


def _schedule(given: Json, update: Update) -> Json:
    """The schedule after the update. One that rests on no records yet takes the named set."""
    if update.name and not given.get("rests_on"):
        name = update.name
    elif selection := update.selection(given, "day"):
        name = selection.name
    else:
        return given
    notes: list[str] = []
    section = updated_schedule(given, name, update.start, update.parts, notes)
    # They bear on what the workshop does next, so they come before those on lives and costs.
    update.warnings[:0] = notes
    return section


def _forecast(given: Json, update: Update) -> Json:
    """The forecast after the update. One that rests on no records yet takes the named set."""
    selection = update.selection(given, "day")
    if update.name and not given.get("rests_on"):
        selection = Selection(name=update.name, basis="date")
    return with_repairs(given, selection, update.parts, update.warnings) if selection else given


# The sections that can rest on records, each with its way of following them.
SECTIONS: dict[str, Callable[[Json, Update], Json]] = {
    "failures": _failures,
    "cycle": _cycle,
    "repair": _repair,
    "schedule": _schedule,
    "forecast": _forecast,
}


def updated_sections(doc: Json, update: Update) -> Json:
    """The sections of a valid scenario that the update changes."""
    update.parts = parts_in(doc)
    found = {key: follow(doc[key], update) for key, follow in SECTIONS.items() if doc.get(key)}
    forecast = found.get("forecast", {})
    if forecast.get("look_back") and (selection := update.selection(forecast["look_back"], "day")):
        found["forecast"] = with_look_back(doc | found, forecast, selection, update.warnings)
    update.warnings = list(dict.fromkeys(update.warnings))
    return {key: section for key, section in found.items() if section != doc[key]}


def updated_scenario(
    scenario: Scenario, name: str, start: datetime.date | None = None
) -> tuple[Scenario, list[str]]:
    """The scenario as it follows from the named set, and warnings.

    If none of its values rests on that set yet, all its fitted lives are taken from it.
    """
    doc = document(scenario)
    name = record_sets.load(store.configured(), name).info.name
    update = Update(name, start, adopts=not rests_on_set(doc, name, SECTIONS))
    after = checked(doc | updated_sections(doc, update))
    if after.cycle and (found := drift_of(after)) and not found.is_slight:
        moved = _("The cycle has changed since its tasks were taken.")
        said = filter(None, [grave_change(found, after.cycle), moved])
        update.warnings[:0] = dict.fromkeys(said)
    return after, update.warnings
