"""Which of a scenario's inputs are an example's: as it remembers, or else as can be told."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from functools import cache, cached_property

from dashboard.features.catalogue import ANALYSES, FEATURES
from dashboard.files.scenario_file import checked, document
from dashboard.ui.feature import INVENTED
from dashboard.ui.inputs import FROM_EXAMPLE
from dashboard.wording.language import in_every_language, using_language
from dashboard.workspace.left_over.copies import Path, copy_of, size, unchanged
from models.base import Json

# So many values do not agree with an example's by chance.
_BEYOND_CHANCE = 12


@dataclass(frozen=True)
class LeftOver:
    """A section's inputs that are still an example's.

    `is_example` when the section is wholly that of the example whose name the scenario bears, and
    `has_note` while the example's note stands.
    """

    inputs: Json
    paths: Sequence[Path] = ()
    is_example: bool = False
    has_note: bool = False


@dataclass(frozen=True)
class _Original:
    """One example's section, with its title and note in every language.

    `defaults` are the section's own inputs that it leaves as they are.
    """

    titles: Collection[str]
    notes: Collection[str]
    copy: Json
    defaults: Json

    @cached_property
    def size(self) -> int:
        return size(self.copy)


def example_copy(section: str, inputs: Json) -> Json:
    """Copy a section's valid inputs. A value that is the model's default is nobody's."""
    checked = ANALYSES[section].inputs.model_validate(inputs)
    return copy_of(checked.model_dump(mode="json", exclude_defaults=True), (section,))


@cache
def _originals(section: str) -> list[_Original]:
    feature = next(one for one in FEATURES if one.page.key == section)
    with using_language("en"):
        made = {name.title: make() for name, make in feature.examples.items()}
    return [
        _Original(
            in_every_language(title),
            in_every_language(inputs["note"]) if "note" in inputs else (),
            example_copy(section, inputs),
            _defaults(section, inputs),
        )
        for title, inputs in made.items()
    ]


def _defaults(section: str, inputs: Json) -> Json:
    checked = ANALYSES[section].inputs.model_validate(inputs)
    stated = checked.model_dump(exclude_defaults=True)
    others = checked.model_dump(mode="json", exclude=set(stated), exclude_none=True)
    return {key: value for key, value in others.items() if not isinstance(value, dict | str)}


def _inferred(section: str, inputs: Json) -> Json:
    """The copy of the example that the inputs plainly began as, if there is one."""
    found: list[tuple[bool, int, Json]] = []
    for original in _originals(section):
        shared, whole = len(list(unchanged(original.copy, inputs, ()))), original.size
        has_note = inputs.get("note") in original.notes
        if has_note or shared == whole or shared > max(_BEYOND_CHANCE, whole / 2):
            found.append((has_note, shared, original.copy))
    return max(found, key=lambda one: one[:2])[2] if found else {}


def _remembered(doc: Json, section: str) -> Json:
    copy = (doc.get(FROM_EXAMPLE) or {}).get(section)
    return _inferred(section, doc[section]) if copy is None else copy


def left_over(doc: Json, section: str) -> LeftOver:
    """Find the example's values in one section of a scenario, which may be unchecked."""
    inputs = doc.get(section) or {}
    copy = _remembered(doc, section) if inputs else {}
    paths = list(unchanged(copy, inputs, (section,)))
    if not paths:
        return LeftOver(inputs)
    originals = _originals(section)
    name = doc.get("name")
    # The invented depot is made when it is opened, so it has no original to compare with.
    is_example = len(paths) == size(copy) and (
        name in in_every_language(INVENTED)
        or any(name in one.titles and _is_only(one, section, inputs) for one in originals)
    )
    has_note = any(inputs.get("note") in one.notes for one in originals)
    return LeftOver(inputs, paths, is_example, has_note)


def _is_only(original: _Original, section: str, inputs: Json) -> bool:
    """Whether the inputs hold all of an example's values, and no others."""
    # The quick way out, for a slider that has moved a default.
    if any(inputs.get(key) not in (None, value) for key, value in original.defaults.items()):
        return False
    try:
        own = size(example_copy(section, inputs))
    except ValueError:
        return False
    return own == original.size == len(list(unchanged(original.copy, inputs, ())))


def marked(doc: Json) -> Json:
    """A checked scenario with every mark that can be told written down, to outlast edits."""
    copies = {section: _remembered(doc, section) for section in ANALYSES if section in doc}
    stated = doc.get(FROM_EXAMPLE) or {}
    kept = {section: copy for section, copy in copies.items() if copy or section in stated}
    return doc | {FROM_EXAMPLE: kept} if kept else doc


def for_keeping(doc: Json) -> Json:
    """A checked scenario without the marks that say nothing, so that older programs can read it."""
    plain = {key: value for key, value in doc.items() if key != FROM_EXAMPLE}
    kept = {}
    for section, copy in (doc.get(FROM_EXAMPLE) or {}).items():
        if section in ANALYSES and section in doc:
            found, told = left_over(doc, section), left_over(plain, section)
            if found.paths and not (found.is_example and told.is_example):
                kept[section] = copy
            elif told.paths and not found.paths:
                kept[section] = {}
    # Written afresh, since the marks alone may have raised its format.
    return document(checked(plain | {FROM_EXAMPLE: kept} if kept else plain))


def after_transfer(
    doc: Json, source: str, target: str, inputs: Json, sent: Collection[Path]
) -> Json:
    """What to remember of examples once a transfer has made the target's `inputs`.

    What was `sent`, by whole paths or their beginnings, is an example's if the source rests on one.
    """
    before = _remembered(doc, target) if doc.get(target) else {}
    staying = set(unchanged(before, inputs, (target,)))
    is_borrowed = bool(left_over(doc, source).paths)

    def is_examples(path: Path) -> bool:
        return is_borrowed if any(path[: len(one)] == one for one in sent) else path in staying

    return copy_of(inputs, (target,), is_examples)
