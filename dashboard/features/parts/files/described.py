"""A part's kind from its description, value, footprint and reference, where they agree."""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from dashboard.features.parts.files.kinds import spelt
from dashboard.features.parts.files.vocabulary import (
    BROAD_TERMS,
    CHIPS,
    LETTERED,
    MODULES,
    OTHER_THINGS,
    TERMS,
    WHOLES,
    Term,
)

LONGEST_TEXT = 300
_ASIDE = re.compile(r" (?:with|without|for|incl|dla|do|z|ze|bez) .*")


class DescribedKind(NamedTuple):
    """The kind that a part's texts describe.

    `source` is the place of the text that decided. Without a kind, that text forbids one.
    """

    kind: str | None
    source: int


def subject(text: str) -> str:
    """What the text is about, in plain spelling: the jack of “Jack with LEDs”."""
    return _ASIDE.sub("", spelt(text[:LONGEST_TEXT].replace(" w/", " with ")))


@lru_cache(maxsize=4096)
def kind_described(texts: tuple[str, ...], letter: str) -> DescribedKind | None:
    """Tell a part's kind from its texts.

    None if no text says anything of the kind. The earlier text counts for more.
    """
    subjects = [subject(text) for text in texts]
    for source, text in enumerate(subjects):
        if OTHER_THINGS.search(text):
            return DescribedKind(None, source)
    for terms in (TERMS, BROAD_TERMS):
        for source, text in enumerate(subjects):
            if kinds := _kinds_in(text, letter, terms):
                kind = _settled(kinds, letter)
                if kind and _is_a_whole(kind, subjects, letter):
                    kind = None
                return DescribedKind(kind, source)
    return next(
        (DescribedKind(None, at) for at, text in enumerate(subjects) if WHOLES.search(text)), None
    )


def kind_of_footprint(footprint: str, letter: str) -> str | None:
    """Tell a part's kind from its footprint.

    Parts borrow each other's footprints, so one counts only if the reference allows it.
    """
    kinds = _kinds_in(subject(footprint), letter, TERMS)
    return next((kind for kind in kinds if kind in LETTERED.get(letter, ())), None)


def _kinds_in(text: str, letter: str, terms: Sequence[Term]) -> list[str]:
    """The kinds that the text names, in its order."""
    if not letter and text.startswith("ic "):
        letter = "IC"
    found = []
    for term in terms:
        if (not term.letters or letter in term.letters) and (match := term.words.search(text)):
            found.append((match.start(), term.kind))
            text = term.words.sub(lambda used: "#" * len(used[0]), text)
    return list(dict.fromkeys(kind for _start, kind in sorted(found)))


def _settled(kinds: list[str], letter: str) -> str | None:
    allowed = LETTERED.get(letter)
    if allowed is None:
        return kinds[0] if len(kinds) == 1 else None
    # A microcircuit's description lists what it holds and what it drives.
    if chips := [kind for kind in kinds if kind in CHIPS and kind in allowed]:
        return "microprocessor" if "microprocessor" in chips[:2] else chips[0]
    fitting = [kind for kind in kinds if kind in allowed]
    return fitting[0] if len(fitting) == 1 or kinds[0] in allowed else None


def _is_a_whole(kind: str, subjects: list[str], letter: str) -> bool:
    """Whether the texts describe an assembly, such as a relay board, which is no relay."""
    text = " ".join(subjects)
    if letter not in LETTERED:
        named = re.sub(r"screw terminal|(ic|dip|dil|plcc|relay) socket", "", text)
        return bool(WHOLES.search(named))
    if kind in CHIPS:
        return bool(MODULES.search(text))
    # Beside U, a diode or a MOSFET is as often what the microcircuit controls.
    return "memory" in LETTERED[letter] and bool(WHOLES.search(text))
