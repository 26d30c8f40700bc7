"""What all transfers share."""

import math
from collections.abc import Collection

from dashboard.files.tables.numbers import point_and_comma
from dashboard.settings import address
from dashboard.ui.actions import edit, notice
from dashboard.ui.answer import Status
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.ui.requests import checked_on_page
from dashboard.wording.language import _
from dashboard.wording.problems import InputError
from dashboard.workspace.left_over.copies import Path
from dashboard.workspace.left_over.marks import after_transfer, left_over
from dashboard.workspace.left_over.words import names
from models.base import Json
from models.cycle import Cycle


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


def rounded(values: Json) -> Json:
    """Round numbers to six digits: more than any estimate has, yet they fit in a box."""
    return {
        key: float(f"{value:.6g}") if isinstance(value, float) else value
        for key, value in values.items()
    }


def without(values: Json, *keys: str) -> Json:
    return {key: value for key, value in values.items() if key not in keys}


def typed_number(typed: str, label: str) -> float:
    """Read a number with either decimal mark, unless the mark could also part thousands."""
    if not (typed := typed.strip()):
        raise InputError(f"{label}: {_('A value is needed here.')}")
    point, comma = point_and_comma(typed)
    if abs(point - comma) > 0:
        reason = _("“{text}” can be read in two ways. Leave out the thousands mark.", text=typed)
    elif math.isfinite(value := comma if math.isnan(point) else point):
        return value
    else:
        reason = _("“{text}” is not a number such as 1250 or 2.5.", text=typed)
    raise InputError(f"{label}: {reason}")


def checked_cycle(doc: Json) -> Cycle:
    if not (cycle := checked_on_page({"cycle": doc.get("cycle")}).cycle):
        raise InputError(_("This scenario has no cycle yet. Make one on the Cycle page first."))
    return cycle
