"""What an answer says of the example's values that it rests on."""

from dataclasses import replace

from dashboard.ui import blocks
from dashboard.ui.actions import edit, local_action, reveal
from dashboard.ui.answer import Answer, Verdict
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.wording.fields import dotted
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from dashboard.workspace.left_over.copies import Path, known_field, row_name
from dashboard.workspace.left_over.marks import LeftOver
from models.base import Json

_MOST_NAMED = 7
_MOST_ROWS_NAMED = 3


def _label(path: Path) -> str:
    field = known_field(path)
    return field.label if field else dotted(path)


def _groups(found: LeftOver) -> dict[Path, list[Path]]:
    """The paths by what names them: a table, a group such as the costs, or the input itself."""
    groups: dict[Path, list[Path]] = {}
    for path in found.paths:
        value = found.inputs[str(path[1])]
        is_lone_row = isinstance(value, list) and len(value) == 1
        key = path[:2] if known_field(path[:2]) and not is_lone_row else path
        groups.setdefault(key, []).append(path)
    return groups


def _group_name(found: LeftOver, key: Path, paths: list[Path]) -> str:
    if len(paths[0]) == len(key):
        return _label(key)
    parts = list(dict.fromkeys(map(_label, paths)))
    if places := list(dict.fromkeys(path[2] for path in paths if isinstance(path[2], int))):
        rows = found.inputs[str(key[1])]
        names = [row_name(rows[at]) or _("row {number}", number=at + 1) for at in places]
        which = listed(names, _MOST_ROWS_NAMED)
        parts = [f"{which}: {listed(parts)}" if len(parts) <= _MOST_ROWS_NAMED else which]
    return f"{_label(key)} ({listed(parts, _MOST_ROWS_NAMED)})"


def _named(found: LeftOver) -> list[tuple[str, Path]]:
    """Each name, with the first input that it stands for."""
    return [(_group_name(found, key, paths), paths[0]) for key, paths in _groups(found).items()]


def names(found: LeftOver) -> str:
    """The inputs in words, or nothing if there are none."""
    return listed([name for name, _path in _named(found)], _MOST_NAMED, "; ")


def _lead(found: LeftOver) -> str:
    if found.is_example:
        return _("This is an example, not your own data.")
    return _("This answer rests on example values:")


def in_words(found: LeftOver) -> str:
    """The note as a sentence, or nothing if all the inputs are the user's."""
    if not found.paths:
        return ""
    return _lead(found) if found.is_example else f"{_lead(found)} {names(found)}."


def qualified(answer: Answer, found: LeftOver) -> Answer:
    """The answer with the verdict that it deserves. An example under its own name keeps its own."""
    if not found.paths or found.is_example:
        return answer
    text = _("{verdict}, on example values", verdict=answer.verdict)
    status = answer.verdict.status
    return replace(answer, verdict=Verdict(text, "bad" if status == "bad" else "warning"))


def with_note(answer: Answer, found: LeftOver) -> Answer:
    """The qualified answer for a report, whose first warning names the example's values."""
    if not found.paths:
        return answer
    return replace(qualified(answer, found), warnings=[in_words(found), *answer.warnings])


def answer_block(answer: Answer, found: LeftOver) -> Json:
    """The qualified answer for a page, with its note."""
    return blocks.answer(qualified(answer, found)) | {"examples": _note(found)}


def _note(found: LeftOver) -> Json | None:
    """The note on a page: links to the inputs, and the button that confirms them."""
    if not found.paths:
        return None
    note: Json = {"text": _lead(found), "links": [], "confirm": None}
    if not found.is_example:
        section = found.paths[0][0]
        changes: Json = {f"{FROM_EXAMPLE}.{section}": {}}
        if found.has_note:
            changes[f"{section}.note"] = None
        note["links"] = [local_action(name, reveal(dotted(path))) for name, path in _named(found)]
        note["confirm"] = local_action(_("These values are ours"), edit(changes))
    return note
