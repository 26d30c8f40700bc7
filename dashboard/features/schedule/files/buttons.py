"""The buttons that bring tasks and vehicles into a schedule, and the upload of tasks."""

from dashboard.access import Role
from dashboard.features.schedule.files.tasks import read_tasks
from dashboard.features.schedule.plans import fresh_schedule
from dashboard.ui.actions import button, edit, server_action
from dashboard.ui.component import Widget
from dashboard.ui.importing.dialog import importer
from dashboard.ui.importing.upload import ImportRequest, imported
from dashboard.ui.operations import operation
from dashboard.wording.formats import exact, listed
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from models.base import Json


def task_buttons() -> list[Widget]:
    return [
        button(server_action(_("Take tasks from the cycle"), "cycle-to-schedule")),
        importer("read-tasks", _("Upload tasks…"), tells="schedule", takes_drops=False),
        button(server_action(_("Template"), "template", kind="tasks")),
        button(server_action(_("Which orders count…"), "schedule-counted")),
    ]


def vehicle_buttons() -> list[Widget]:
    return [
        button(server_action(_("Vehicles from stored records…"), "schedule-from-records")),
        importer("read-vehicles", _("Upload an export or a fleet list…"), tells="schedule cycle"),
    ]


@operation("read-tasks", Role.GUEST, long=True)
def read_file(request: ImportRequest) -> Json:
    """Read a table of tasks, to replace the prescribed ones. The cycle's levels stay."""
    section = request.told if isinstance(request.told, dict) else fresh_schedule()

    def use(found: Json) -> tuple[str, Json]:
        before = {one.get("id"): one for one in section.get("tasks") or ()}
        ids = {one["id"] for one in found["tasks"]}
        levels = [one for one in before.values() if one.get("adopted")]
        if twice := [one["id"] for one in levels if one["id"] in ids]:
            raise InputError(
                _("The cycle's levels have these IDs already: {names}.", names=listed(twice))
            )
        unit = section.get("unit", "km")
        if found.get("unit", unit) != unit and (levels or section.get("vehicles")):
            raise InputError(_("The file's intervals are not in the unit that the meters count."))
        tasks = [
            {key: value for key, value in before.get(one["id"], {}).items() if key == "orders"}
            | one
            for one in found["tasks"]
        ]
        summary = _("Tasks: {count}. They replace all but the cycle's.", count=exact(len(tasks)))
        return summary, edit({"schedule": section | found | {"tasks": [*tasks, *levels]}})

    return imported(request, read_tasks, use)
