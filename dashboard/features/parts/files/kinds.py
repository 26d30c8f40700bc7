"""Kinds and choices by their codes, by their words in every language, and by usual names."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache
from typing import Any, NamedTuple

from dashboard.features.parts.terms import METHODS
from dashboard.files.rows import spellings
from dashboard.files.tables import plain
from dashboard.wording.language import in_every_language
from models.base import JOINED
from models.parts.families import FAMILIES


class PartKind(NamedTuple):
    """A part family's code, with the inputs that its name implies."""

    code: str
    presets: Mapping[str, Any]


_KINDS = {
    plain(name): PartKind(code, presets)
    for code, family in FAMILIES.items()
    for names, presets in family.names.items()
    for name in names.split(", ")
}
for _name, _code in spellings({code: family.words for code, family in FAMILIES.items()}).items():
    if _name not in _KINDS or _KINDS[_name].code != _code:
        _KINDS[_name] = PartKind(_code, {})

METHOD_NAMES = spellings(METHODS)
spelt = lru_cache(maxsize=4096)(plain)


def kind_named(text: str) -> PartKind | None:
    """The kind that the text is a name of, in the singular or the plural."""
    name = spelt(text)
    return _KINDS.get(name) or _KINDS.get(name.removesuffix("s"))


def refined(kind: PartKind, written: str, style: str) -> PartKind | None:
    """Narrow a kind by a type that is a usual name, alone or with the kind: “tantalum”."""
    for name in (style, f"{style} {written}", f"{written} {style}"):
        if (found := kind_named(name)) and found.code == kind.code:
            return found
    return None


def choice(kind: str, key: str, text: str) -> Any:
    """The code of the choice that the text names. None unless the text means one choice only."""
    return _choices(kind, key).get(spelt(text))


@cache
def _choices(kind: str, key: str) -> dict[str, Any]:
    choices = FAMILIES[kind].by_key[key].choices or {}
    meanings = defaultdict(set)
    for code, words in choices.items():
        for parts in zip(*map(in_every_language, words.split(JOINED)), strict=True):
            label = " ".join(parts)
            for name in (label, label.partition(": ")[2] or label):
                meanings[plain(name)].add(code)
    by_words = {name: codes.pop() for name, codes in meanings.items() if len(codes) == 1}
    return by_words | {plain(str(code)): code for code in choices}
