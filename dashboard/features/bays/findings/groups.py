"""The names and counts that all findings on bays share."""

from dashboard.ui.answer import Solved
from dashboard.wording.formats import NOTHING, exact
from dashboard.wording.language import _, ngettext
from models.bays import Bays, BaysResults, Group, GroupResult

SolvedBays = Solved[Bays, BaysResults]


def selected_group(solved: SolvedBays) -> tuple[Group, GroupResult]:
    row = min(solved.selected, len(solved.inputs.groups) - 1)
    return solved.inputs.groups[row], solved.results.groups[row]


def group_names(solved: SolvedBays) -> list[str]:
    groups = enumerate(solved.inputs.groups, 1)
    return [group.name or _("Group {number}", number=row) for row, group in groups]


def named_groups(solved: SolvedBays) -> list[tuple[str, Group, GroupResult]]:
    """Each group's name, inputs and results."""
    return list(zip(group_names(solved), solved.inputs.groups, solved.results.groups, strict=True))


def titled(title: str, solved: SolvedBays) -> str:
    """Add the selected group's name to a title, if there are several groups."""
    name = selected_group(solved)[0].name
    return f"{title}: {name}" if name and len(solved.inputs.groups) > 1 else title


def bays_text(count: int | None) -> str:
    return NOTHING if count is None else ngettext("{n} bay", "{n} bays", count, n=exact(count))
