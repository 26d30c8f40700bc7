"""Designators such as R1-R7 or “C1, C2, C5-C8”."""

import re
from itertools import pairwise

_DESIGNATOR = r"([A-Z]{1,4})(\d{1,7})"
_GROUP = re.compile(rf"{_DESIGNATOR}(?:([A-Z])|-\1?(\d{{1,7}}))?")
_THROUGH = re.compile(r" ?(?:[-–—÷~…]|\.{2,3}| TO | DO ) ?")
_SEVERAL = re.compile(r"\b[A-Z]{1,4}\d+\D+\d")
_LOOSE = re.compile(r"-?([A-Z]{1,8}\$?)_?\d[\w.]*(?:-[A-Z]*\d+)?")


def count_designators(ref: str) -> tuple[int, set[str]] | None:
    """Count the parts in a reference, and give their letters.

    None unless it is a sound list of designators.
    """
    spans = []
    for group in _groups(ref):
        if not (match := _GROUP.fullmatch(group)):
            return None
        first, last = int(match[2]), int(match[4] or match[2])
        if match[4] and last <= first:
            return None
        spans.append((match[1], match[3] or "", first, last))
    spans.sort()
    if any(one[:2] == two[:2] and two[2] <= one[3] for one, two in pairwise(spans)):
        return None
    return sum(last - first + 1 for *_name, first, last in spans), {span[0] for span in spans}


def letter_of(ref: str) -> str:
    """The designators' letter: the R of “R1, R2_A”.

    Empty unless all are designators and share it.
    """
    matches = [_LOOSE.fullmatch(group) for group in _groups(ref)]
    letters = {match[1] if match else "" for match in matches}
    return letters.pop() if len(letters) == 1 else ""


def _groups(ref: str) -> list[str]:
    return re.split(r"[ ,;]+", _THROUGH.sub("-", " ".join(ref.upper().split())).strip(",;"))


def may_be_several(ref: str) -> bool:
    """Whether the reference looks like a list or a range of parts."""
    return bool(_SEVERAL.search(ref.upper()))
