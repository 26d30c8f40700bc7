"""Names that are probably one name, written two ways."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from models.base import Whole

# In a shorter word, one letter often is the difference: “Door L” and “Door R”, “hose” and “nose”.
_SHORTEST_WORD = 5
# A slip of the pen is this many times rarer than the right spelling.
_RARER = 4
_PLACEHOLDERS = {
    *("", "0", "x", "xx", "xxx", "9999", "99999", "na", "n a", "nn", "none", "null", "tbd"),
    *("unknown", "dummy", "other", "brak", "nieznany", "inny", "nd", "n d", "b d"),
}


def name_key(name: str) -> str:
    """A name without its case, extra spaces and final full stop."""
    return " ".join(name.casefold().split()).rstrip(".")


def words_of(name: str) -> list[str]:
    """A name's words and numbers, without case, accents, punctuation or leading zeros."""
    text = unicodedata.normalize("NFKD", name.casefold().replace("ł", "l"))
    bare = text if text.isascii() else "".join(c for c in text if not unicodedata.combining(c))
    return [word.lstrip("0") or "0" for word in re.findall(r"\d+|[^\W\d_]+", bare)]


def is_placeholder(name: str) -> bool:
    """Whether this is what people enter when they do not know the asset."""
    return " ".join(words_of(name)) in _PLACEHOLDERS


def same_assets(names: Sequence[str], uses: Whole) -> list[tuple[int, int]]:
    """The places of each rarer spelling and of the usual one. One letter more is another asset."""
    usual: dict[tuple[str, ...], int] = {}
    pairs = [
        (place, usual.setdefault(tuple(words_of(names[place])), place))
        for place in _commonest_first(uses)
        if not is_placeholder(names[place])
    ]
    return [(place, other) for place, other in pairs if place != other]


def same_components(names: Sequence[str], uses: Whole) -> list[tuple[int, int]]:
    """As `same_assets`, but the words may come in any order, and a rare name may have a slip."""
    usual: dict[str, int] = {}
    near: dict[str, int] = {}
    pairs = []
    for place in _commonest_first(uses):
        words = words_of(names[place])
        if not uses[place] or not words:
            continue
        key = _key(words)
        slips = [key, *_with_a_letter_less(words)]
        much_commoner = (
            near[slip]
            for slip in slips
            if slip in near and uses[near[slip]] >= _RARER * uses[place]
        )
        other = usual.get(key, next(much_commoner, None))
        if other is None:
            usual[key] = place
            near |= {slip: place for slip in slips if slip not in near}
        else:
            pairs.append((place, other))
    return pairs


def _commonest_first(uses: Whole) -> list[int]:
    return [int(place) for place in (-uses).argsort(kind="stable")]


def _key(words: Sequence[str]) -> str:
    # Numbers keep their order: axle 1, wheel 2 is not axle 2, wheel 1.
    return " ".join(sorted(words, key=lambda word: "" if word.isdigit() else word))


def _with_a_letter_less(words: list[str]) -> Iterator[str]:
    for at, word in enumerate(words):
        if len(word) >= _SHORTEST_WORD and not word.isdigit():
            # The first letter stays, since it tells “inner” from “dinner” and “lower” from “power”.
            for cut in range(1, len(word)):
                yield _key([*words[:at], word[:cut] + word[cut + 1 :], *words[at + 1 :]])
