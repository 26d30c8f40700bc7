"""Results of one page sent to another page's inputs."""

import re
from collections.abc import Sequence

from dashboard.features.failures.findings import SolvedFailures, component_name
from dashboard.files.tables import plain
from dashboard.settings import address
from dashboard.ui.actions import edit, notice
from dashboard.ui.answer import Status
from dashboard.ui.component import Json
from dashboard.wording import terms
from dashboard.wording.fields import FIELDS
from dashboard.wording.formats import exact, listed, number, shortened
from dashboard.wording.language import N_, _
from dashboard.wording.problems import InputError
from dashboard.workspace.scenario_files import example_section
from dashboard.workspace.transfers.cycle_units import in_unit_of_lives
from models.cycle.calendar import Load
from models.cycle.inputs import CYCLE_DEFAULTS, MAX_ELEMENTS, least_step
from models.lifetimes import Life

_HOURS_IN = {
    **dict.fromkeys(["min", "mins", "minute", "minutes", "minut", "minuty"], 1 / 60),
    **dict.fromkeys(["h", "hour", "hours", "godz", "godzin", "godziny", "rbh"], 1.0),
}


def arrive(section: str, text: str, status: Status = "good") -> Json:
    return {"go": address(section)} | notice(text, status)


def rates_to_repair(rates: dict[str, float]) -> Json:
    """A scenario with no Repair inputs gets the example's for the others."""
    changes = {f"repair.{key}": value for key, value in _rounded(rates).items()}
    sent = "; ".join(
        f"{FIELDS[path].label} = {number(value, 4)} 1/h" for path, value in changes.items()
    )
    text = _(
        "Sent: {values}. The other inputs are unchanged; check that they are yours.", values=sent
    )
    return (
        {"fill": [["repair", example_section("repair")]]} | edit(changes) | arrive("repair", text)
    )


def peak_to_bays(peak: Load, cost_unit: str) -> Json:
    """Into the selected group. Work that is stated in money says nothing of a job's time."""
    changes: Json = {"bays.groups.#.jobs": peak.visits}
    hours = _HOURS_IN.get(plain(cost_unit))
    if hours and peak.work:
        changes |= _rounded({"bays.groups.#.job_time": hours * peak.work / peak.visits})
        text = _(
            "Sent: the peak day's jobs and their mean work, as if one person did each. Divide "
            "the job time by the size of a crew, and check the window."
        )
    else:
        text = _(
            "Sent: the peak day's jobs. The cycle's costs are not times, so enter the job time."
        )
    return {"fill": [["bays", example_section("bays")]]} | edit(changes) | arrive("bays", text)


def lives_to_cycle(
    solved: SolvedFailures, rows: Sequence[int], cycle: Json | None, only: bool
) -> Json:
    """Elements of the same name or ID keep all but their life. With `only`, the others go."""
    failures, cycle = solved.inputs, CYCLE_DEFAULTS | (cycle or {"elements": []})
    elements: list[Json] = list(cycle["elements"])
    places = {_key(one.get(by, "")): at for by in ("id", "name") for at, one in enumerate(elements)}
    sent: dict[int, Life] = {}
    for row in rows:
        component, life = failures.components[row], solved.results.components[row].life
        if life is None:
            continue
        name = component_name(component)
        if _key(name) not in places:
            places[_key(name)] = len(elements)
            elements.append(_new_element(name, elements, cycle["scale"]))
        at = places[_key(name)]
        source = _(
            "{file}; failures: {count}",
            file=shortened(failures.source, 150),
            count=exact(component.failures),
        )
        elements[at] = elements[at] | {
            "life": _rounded(life.model_dump(exclude_none=True)),
            "source": source,
        }
        sent[at] = life
    if not sent:
        raise InputError(_("Tick at least one component that has a fitted life."))
    others = [one for at, one in enumerate(elements) if at not in sent]
    changes: list[str] = []
    if only or not others:
        elements = [elements[at] for at in sorted(sent)]
        cycle, changes = in_unit_of_lives(cycle | {"elements": elements}, failures, may_clear=only)
        elements = cycle["elements"]
        if cycle["step"] == 1:
            cycle = cycle | {"step": least_step(list(sent.values()))}
    elif cycle["unit"] != failures.unit:
        raise InputError(
            _(
                "These lives are in {found}, but the cycle's other elements ({names}) are in "
                "{used}. Make a new cycle of them instead, or read the file in the other unit.",
                found=_(terms.UNITS[failures.unit]),
                names=listed([str(one.get("id")) for one in others], 4),
                used=_(terms.UNITS[cycle["unit"]]),
            )
        )
    if len(elements) > MAX_ELEMENTS:
        raise InputError(_("A cycle holds at most {most} elements.", most=exact(MAX_ELEMENTS)))
    text = _("Lives sent to the cycle: {count}.", count=exact(len(sent)))
    if others:
        said = (
            N_("Other elements removed: {count}.") if only else N_("Other elements kept: {count}.")
        )
        text += " " + _(said, count=exact(len(others)))
    arrival = arrive("cycle", " ".join([text, *changes]), "warning" if changes else "good")
    return edit({"cycle": _without(cycle, "note") | {"elements": elements}}) | arrival


def _rounded(values: Json) -> Json:
    """Six digits are more than any estimate has, and fit in a box."""
    return {
        key: float(f"{value:.6g}") if isinstance(value, float) else value
        for key, value in values.items()
    }


def _key(name: str) -> str:
    return " ".join(name.casefold().split())


def _without(section: Json, *keys: str) -> Json:
    return {key: value for key, value in section.items() if key not in keys}


def _new_element(name: str, elements: list[Json], scale: list[Json]) -> Json:
    """Records know no severity or cost, so the element is marked until someone confirms them."""
    words = re.findall(r"\w+", name.upper()) or ["E"]
    key = stem = "".join(word[0] for word in words[:3]) if len(words) > 1 else words[0][:3]
    taken, count = {one.get("id") for one in elements}, 1
    while key in taken:
        count += 1
        key = f"{stem}{count}"
    severity = scale[len(scale) // 2].get("value") if scale else None
    return {"id": key, "name": name, "severity": severity, "cost": 60, "assumed": True}
