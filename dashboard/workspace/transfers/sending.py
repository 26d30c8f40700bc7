"""What all transfers share."""

from collections.abc import Collection

from dashboard.settings import address
from dashboard.ui.actions import edit, notice
from dashboard.ui.answer import Status
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.wording.language import _
from dashboard.workspace.left_over.copies import Path
from dashboard.workspace.left_over.marks import after_transfer, left_over
from dashboard.workspace.left_over.words import names
from models.base import Json


def go_with_notice(section: str, text: str, status: Status = "good") -> Json:
    """Go to a section's page, and say there what was sent."""
    return {"go": address(section)} | notice(text, status)


def delivered(
    doc: Json, source: str, target: str, inputs: Json, sent: Collection[Path], text: str
) -> Json:
    """Make these the target's inputs and go to its page, naming any that are an example's."""
    copy = after_transfer(doc, source, target, inputs, sent)
    changes = edit({target: inputs, f"{FROM_EXAMPLE}.{target}": copy})
    if left := names(left_over({target: inputs, FROM_EXAMPLE: {target: copy}}, target)):
        text += " " + _("Still example values, to replace or confirm: {names}.", names=left)
    return changes | go_with_notice(target, text, "warning" if left else "good")


def with_lives_marked(doc: Json, commands: Json) -> Json:
    """The commands that send fitted lives, with the marks of example values brought up to date."""
    cycle = dict(commands["edit"])["cycle"]
    before = (doc.get("cycle") or {}).get("elements", [])
    sent = [
        ("cycle", "elements", row, "life")
        for row, one in enumerate(cycle["elements"])
        if one.get("source") and one not in before
    ]
    copy = after_transfer(doc, "failures", "cycle", cycle, sent)
    return commands | edit({"cycle": cycle, f"{FROM_EXAMPLE}.cycle": copy})


def rounded(values: Json) -> Json:
    """Round numbers to six digits: more than any estimate has, yet they fit in a box."""
    return {
        key: float(f"{value:.6g}") if isinstance(value, float) else value
        for key, value in values.items()
    }
