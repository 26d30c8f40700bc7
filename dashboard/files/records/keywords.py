"""An order's free text: components by keywords, and planned work that renews nothing."""

import re
from collections import Counter

import numpy as np

from dashboard.files.records.names import commonest, folded
from dashboard.files.tables import InputTable, plain
from dashboard.files.tables.grid import Mask, Whole
from dashboard.files.tables.reading import Grouping, Offer, Phrase, Suggestion
from dashboard.wording.formats import exact, listed, percent, shortened
from dashboard.wording.language import _
from models.fitting.history import NO_COMPONENT, OTHER, PLANNED

_MOST_WORDS, _MOST_TEXTS, _MOST_PLANNED = 24, 5, 10
# Words are counted in this many of the commonest texts.
_TEXTS_COUNTED = 20_000
_WORD = re.compile(r"[^\W\d_]{3,}")
# Words that name no component.
_COMMON = re.compile(
    r"and|the|for|not|from|with|out|off|has|won|all|new|more|related|specific|repair\w*|replace\w*"
    r"|change\w*|check\w*|fit|fault\w*|fail\w*|broken|damaged|working|leak\w*|crack\w*|blown|worn"
    r"|nie|sie|dla|oraz|przy|brak|wymian\w*|napraw\w*|awari\w*|usterk\w*|uszkodz\w*|und|der|die"
    r"|das|nicht|defekt"
)
_RENEWS_NOTHING = re.compile(
    r"\b(?:analys|inspect|check|test|clean|wash|sampl|survey|reading|analiz|inspekc|kontrol"
    r"|ogledzin|pomiar|badani|mycie|czyszcz|odczyt|prufung|reinig|inspektion)"
)
_RENEWS = re.compile(r"\b(?:replac|renew|chang|overhaul|wymian|regenerac|remont|tausch|wechsel)")


def set_aside(table: InputTable, kinds: Whole) -> Whole:
    """The kinds, with the planned work that the user set aside as renewing nothing."""
    if not table.has("text"):
        if table.options.set_aside:
            table.require("text")
        return kinds
    planned = table.kept & (kinds == PLANNED)
    table.reading.planned_work = commonest(table.column("text"), planned, _MOST_PLANNED)
    aside = np.zeros(len(kinds), bool)
    if table.options.set_aside:
        texts = _plain_texts(table, planned)
        for phrase in table.options.set_aside:
            holding = _rows_with_words(table, texts, [phrase.removesuffix("…")])
            aside |= holding & planned
            if not (holding & planned).any():
                table.warn(_("No planned work has the words “{text}”.", text=shortened(phrase, 60)))
    _offer_to_set_aside(table, planned & ~aside)
    return np.where(aside, OTHER, kinds)


def _offer_to_set_aside(table: InputTable, planned: Mask) -> None:
    suspects = [
        phrase
        for phrase in commonest(table.column("text"), planned, _MOST_PLANNED)
        if _RENEWS_NOTHING.search(plain(phrase.text)) and not _RENEWS.search(plain(phrase.text))
    ]
    if suspects:
        text = _(
            "Planned work was counted as a renewal, yet some of it sounds like none: {texts}.",
            texts=listed(
                [f"“{shortened(one.text, 50)}” ({exact(one.rows)})" for one in suspects], 3
            ),
        )
        phrases = [*table.options.set_aside, *(one.text for one in suspects)]
        table.reading.offers.append(
            Offer(text, Suggestion(_("Set it aside"), {"set_aside": phrases}))
        )


def grouped_by_keywords(table: InputTable, renewals: Mask) -> tuple[Whole, list[str]]:
    """Each row's component, or NO_COMPONENT, and their names. The first group that fits wins."""
    table.require("text")
    groups = table.options.groups
    texts = _plain_texts(table, table.kept)
    names = {folded(group.name): group.name.strip() for group in reversed(groups)}
    order = sorted(names)
    numbers = np.full(len(table.rows), NO_COMPONENT)
    matched, shared = [], np.zeros(len(table.rows), bool)
    for group in groups:
        number = order.index(folded(group.name))
        holding = _rows_with_words(table, texts, group.keywords)
        shared |= holding & (numbers != NO_COMPONENT) & (numbers != number)
        holding &= numbers == NO_COMPONENT
        numbers[holding] = number
        matched.append(int((holding & renewals).sum()))
    unmatched = renewals & (numbers == NO_COMPONENT)
    describe_grouping(table, renewals, unmatched, matched)
    if unmatched.any():
        table.warn(
            _(
                "Work that fits no keyword group: {share}. If some of it renewed these "
                "components, their lives come out too long.",
                share=percent(unmatched.sum() / renewals.sum(), 2),
            )
        )
    if (shared := shared & renewals).any():
        table.warn(
            _(
                "Work that fits several keyword groups went to the first: {count}, such as {cell}.",
                count=exact(int(shared.sum())),
                cell=table.cite("text", int(shared.argmax())),
            )
        )
    return numbers, [names[key] for key in order]


def describe_grouping(
    table: InputTable, renewals: Mask, unmatched: Mask, matched: list[int]
) -> None:
    """Put into the reading what each group matched, and the commonest texts that none did."""
    phrases = commonest(table.column("text"), unmatched, _TEXTS_COUNTED)
    words: Counter[str] = Counter()
    for phrase in phrases:
        for word in dict.fromkeys(_WORD.findall(phrase.text.lower())):
            words[word] += phrase.rows
    telling = (pair for pair in words.most_common(500) if not _COMMON.fullmatch(plain(pair[0])))
    table.reading.grouping = Grouping(
        column=table.header("text"),
        rows=int(renewals.sum()),
        matched=matched,
        unmatched=int(unmatched.sum()),
        words=[Phrase(*pair) for pair in telling][:_MOST_WORDS],
        texts=phrases[:_MOST_TEXTS],
    )


def _plain_texts(table: InputTable, among: Mask) -> dict[int, str]:
    """The distinct texts of these rows by their codes, with a space before every word."""
    column = table.column("text")
    return {code: f" {plain(column.texts[code])}" for code in column.used(among).tolist()}


def _rows_with_words(table: InputTable, texts: dict[int, str], beginnings: list[str]) -> Mask:
    """The rows whose text has a word, or a run of words, that begins with one of these."""
    sought = [f" {start}" for start in map(plain, beginnings) if start]
    codes = [code for code, text in texts.items() if any(start in text for start in sought)]
    return np.isin(table.column("text").codes, codes)
