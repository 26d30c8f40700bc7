"""The buttons that turn one of the forecast's findings into inputs."""

from itertools import count
from statistics import fmean

from dashboard.features.forecast.findings import helps
from dashboard.features.forecast.terms import SolvedForecast, schedule_of
from dashboard.ui import blocks
from dashboard.ui.actions import edit, example_edit, local_action, notice
from dashboard.wording.language import _
from models.base import Json
from models.forecast.results import Option
from models.schedule import Schedule


def apply_option(solved: SolvedForecast, option: Option) -> Json:
    """The commands that make the change."""
    if option.stock is not None:
        return _stocked(solved, option.stock)
    if option.change == "vehicle":
        return _one_more_vehicle(schedule_of(solved))
    key = "bays" if option.change == "bay" else "hours_per_day"
    return edit({f"schedule.{key}": option.to}) | notice(_("Changed in Schedule too."))


def _stocked(solved: SolvedForecast, stock: dict[str, int]) -> Json:
    rows = {one.id: row for row, one in enumerate(solved.inputs.elements)}
    return edit({f"forecast.elements.{rows[key]}.spares": spares for key, spares in stock.items()})


def _one_more_vehicle(schedule: Schedule) -> Json:
    """Add a new vehicle of average use. It counts as an example's until it is confirmed."""
    vehicles, taken = schedule.vehicles, {one.id for one in schedule.vehicles}
    name = next(name for at in count(1) if (name := _("New {number}", number=at)) not in taken)
    new = {"date": schedule.start.isoformat(), "meter": 0}
    vehicle: Json = {"id": name, "meter": 0, "last": {task.id: new for task in schedule.tasks}}
    if vehicles[-1].type:
        vehicle["type"] = vehicles[-1].type
    if uses := [one.use_per_day for one in vehicles if one.use_per_day is not None]:
        vehicle["use_per_day"] = float(f"{fmean(uses):.3g}")
    rows = [one.model_dump(mode="json", exclude_none=True) for one in vehicles]
    text = _("Vehicle “{name}” was added to Schedule. Enter its real data there.", name=name)
    return (
        example_edit({f"schedule.vehicles.{len(rows)}": {"id": name, "meter": 0}})
        | edit({"schedule.vehicles": [*rows, vehicle]})
        | notice(text, "warning")
    )


def helps_panel(solved: SolvedForecast) -> list[Json]:
    found = solved.results.helps
    if found is None:
        return [blocks.text(_("Trying what would help…"))]
    shown = []
    if table := helps.options_table(solved):
        buttons = [[local_action(_("Apply"), apply_option(solved, one))] for one in found.options]
        shown.append(blocks.with_buttons(table, buttons))
    others = (helps.fewest_table(solved), helps.today_table(solved))
    return [*shown, *(blocks.table(table) for table in others if table)]


def stock_actions(solved: SolvedForecast) -> list[Json]:
    results = solved.results
    needed = {
        one.id: one.spares_needed for one in results.elements if one.spares_needed is not None
    }
    stocks = {
        _("Hold the stock needed"): needed,
        _("Hold the budget's stock"): results.spares.stock,
    }
    return [
        local_action(label, _stocked(solved, stock)) for label, stock in stocks.items() if stock
    ]
