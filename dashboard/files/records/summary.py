"""What the rows were taken to say: in one sentence, and as one asset's timeline."""

import numpy as np

from dashboard.files.records.codes import KINDS, status_role
from dashboard.files.records.vocabulary import YES, code_key
from dashboard.files.records.work import Work
from dashboard.files.tables import InputTable
from dashboard.files.tables.grid import Mask
from dashboard.files.tables.reading import Timeline, TimelineMark
from dashboard.wording.formats import Dated, exact
from dashboard.wording.language import N_, _, ngettext
from models.fitting.history import FAILURE, OTHER, PLANNED
from models.fitting.sample import Sample
from models.records.tables import date_of

_MOST_MARKS = 150
_MEANINGS = {kind: meaning for meaning, kind in KINDS.items()}
_TAKEN_AS = {
    "failure": N_("“{code}” in “{column}” was taken to mean a failure"),
    "planned": N_("“{code}” in “{column}” was taken to mean no failure"),
}


def sum_up_history(table: InputTable, work: Work, observed: Mask, basis: str) -> None:
    """Fill in the sentence and the timeline. `observed` rows include work that renews nothing."""
    planned = int((table.kept & (work.kinds == PLANNED)).sum())
    assets = len(np.unique(work.assets[observed]))
    parts = {
        "failures": _failures(int((table.kept & (work.kinds == FAILURE)).sum())),
        "planned": ngettext(
            "{number} planned renewal", "{number} planned renewals", planned, number=exact(planned)
        ),
        "assets": ngettext("on {number} asset", "on {number} assets", assets, number=exact(assets)),
    }
    if work.moments is not None:
        days = work.moments[observed]
        text = _(
            "The file holds {failures} and {planned} {assets}, from {first} to {last}, dated by "
            "“{column}”",
            **parts,
            first=_date(days.min()),
            last=_date(days.max()),
            column=table.header("date"),
        )
    else:
        assert work.readings is not None
        text = _(
            "The file holds {failures} and {planned} {assets}, with “{column}” running on from "
            "{first} to {last}",
            **parts,
            first=exact(work.readings[observed].min()),
            last=exact(work.readings[observed].max()),
            column=table.header(basis),
        )
    table.reading.understood = _sentence(table, text)
    table.reading.timeline = _timeline(work, observed & (table.kept | (work.kinds == OTHER)))


def sum_up_lives(table: InputTable, samples: list[Sample]) -> None:
    """Fill in the sentence on what a list of lives was taken to say."""
    failures = round(sum(one.counts[one.failed].sum() for one in samples))
    others = round(sum(one.counts.sum() for one in samples)) - failures
    text = _(
        "The file holds one life in each row: {failures} and {others}, from {first} to {last}",
        failures=_failures(failures),
        others=ngettext(
            "{number} life without a failure",
            "{number} lives without a failure",
            others,
            number=exact(others),
        ),
        first=exact(min(one.times.min() for one in samples)),
        last=exact(max(_longest(one) for one in samples)),
    )
    if table.has("entry"):
        text += _(", each watched from the age in “{column}”", column=table.header("entry"))
    if any(one.uppers is not None for one in samples):
        text += _(", with failures known only to lie between two inspections")
    table.reading.understood = _sentence(table, text)


def _longest(sample: Sample) -> float:
    return float(
        (sample.times if sample.uppers is None else np.fmax(sample.times, sample.uppers)).max()
    )


def _failures(count: int) -> str:
    return ngettext("{number} failure", "{number} failures", count, number=exact(count))


def _date(day: float) -> str:
    return Dated(date_of(day))


def _sentence(table: InputTable, text: str) -> str:
    """Close the sentence with what a yes or a 1 was taken to mean."""
    for code in table.reading.codes:
        if (
            (role := status_role(table))
            and code_key(code.text) in YES
            and code.meaning in _TAKEN_AS
        ):
            taken = _(_TAKEN_AS[code.meaning], code=code.text, column=table.header(role))
            return f"{text}; {taken}."
    return f"{text}."


def _timeline(work: Work, shown: Mask) -> Timeline:
    """The records of a typical asset: the middle one of those with the most renewals."""
    renewals = np.bincount(work.assets[shown], work.kinds[shown] <= PLANNED)
    busy = np.flatnonzero(renewals >= min(3, renewals.max()))
    asset = busy[np.argsort(renewals[busy], kind="stable")[len(busy) // 2]]
    positions = work.readings if work.moments is None else work.moments
    assert positions is not None
    rows = np.flatnonzero(shown & (work.assets == asset))
    if len(rows) > _MOST_MARKS:
        rows = rows[work.kinds[rows] != OTHER]
    rows = rows[np.argsort(positions[rows], kind="stable")]
    marks = [
        TimelineMark(
            float(positions[row]),
            exact(positions[row]) if work.moments is None else _date(positions[row]),
            work.component_names[work.components[row]] if work.components[row] >= 0 else "",
            _MEANINGS[work.kinds[row]],
        )
        for row in rows[:_MOST_MARKS]
    ]
    return Timeline(work.asset_names[asset], marks, len(rows) - len(marks))
