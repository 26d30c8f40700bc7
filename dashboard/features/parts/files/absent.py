"""Rows that are no parts of the product: holes and the like, and what is not fitted."""

import re

from dashboard.features.parts.files.cells import PartRow
from dashboard.features.parts.files.columns import WORDY
from dashboard.features.parts.files.described import LONGEST_TEXT, kind_described, subject
from dashboard.features.parts.files.kinds import kind_named, spelt
from dashboard.features.parts.files.vocabulary import LETTERED, phrase
from dashboard.files.rows import NO, YES
from dashboard.wording.formats import shortened
from dashboard.wording.language import N_, _

_MARK = phrase(
    r"dn[pfim]|d n p|(do not|don t|dont|not|no|non|un) ?(fit(ted)?|placed?|pop(ulated?)?"
    r"|install(ed)?|stuff(ed)?|mount(ed)?|assembled?)|nie ?(montowa\w+|montuj|lutowac|obsadza\w+)"
    r"|nieobsadzon\w+|bez montazu|nicht bestuckt|nicht bestucken"
)
# In capitals, and never after a bare figure: 100 NF is a capacitance.
_NF = re.compile(r"(?:^|[/(_,-] ?|[^\d\s] )N\.?F\.?\)?$|^NF[/_ ]\(?\d")
# Elsewhere, NC is “normally closed”.
_SHORT_MARK = re.compile(r"^N[./]?[CMP]\.?$|[/(]N[CM]\)?$|^N[CM][/(]")
_CONDITION = phrase(
    r"if|unless|when|except|only|for|or|variant|optional|near|jesli|jezeli|gdy|oprocz|tylko|dla"
    r"|lub|wariant\w*|(r|c|l|d|q|u|j)[1-9]\d{0,2}"
)
_FITTED = phrase(r"fit(ted)?|populated?|placed?|install(ed)?|mount(ed)?|montowa\w+|sm[dt]|tht")

# The reason; the words; the letters that mean it; and those that may.
_FEATURES = [
    (
        N_("A hole is not a part."),
        phrase(r"mount(ing)? ?(holes?|pad)|^(m\d( \d)? |screw |tooling )?holes?|^otwor\w*"),
        ("MH", "HOLE"),
        ("H", "MK"),
    ),
    (N_("A fiducial is not a part."), phrase(r"fiducials?\w*"), ("FID", "FIDUCIAL"), ("FD", "FM")),
    (
        N_("A test point is not counted as a part."),
        phrase(r"test ?(points?|pads?)|punkt (testowy|pomiarowy)|pole testowe"),
        ("TP",),
        (),
    ),
    # Siemens sells a controller of that name.
    (N_("A logo is not a part."), phrase(r"(?<!siemens )logos?(?! \d+\b)"), ("LOGO",), ("G",)),
]


def why_absent(row: PartRow) -> str | None:
    """Say why the row is no part of the product; None if it is one.

    Raises RowError if a column on fitting cannot be read.
    """
    if "unplaced" in row.texts and "kind" not in row.texts:
        return None
    if header := _unfitted_by_column(row) or _unfitted_by_mark(row):
        return _("The part is marked as not fitted in “{column}”.", column=header)
    return None if kind_named(row.text("kind")) or "rate" in row.texts else _feature(row)


def _unfitted_by_column(row: PartRow) -> str | None:
    for key, absent, present in (("not_fitted", YES, NO), ("fitted", NO, YES)):
        if key not in row.texts:
            continue
        text = spelt(row.texts[key]) or row.texts[key]
        if key == "fitted" and text == "x":
            _note_doubt(row, row.table.header(key), row.texts[key])
        elif text in absent or text in ("nf", "np", "nc") or _MARK.fullmatch(text):
            return row.table.header(key)
        elif text not in present and not _FITTED.fullmatch(text):
            raise row.fault(key, _("Write yes or no, not “{input}”.", input=row.shown(key)))
    if row.table.has("fitted") and "fitted" not in row.texts:
        row.notes.append(
            _("“{column}” is empty, so the part was counted.", column=row.table.header("fitted"))
        )
    return None


def _unfitted_by_mark(row: PartRow) -> str | None:
    """The header of the column that marks the part as not fitted, if any.

    A mark with a condition, or amid a remark, leaves the part in.
    """
    # A row that states its method was Ramplan's own, whatever it is named.
    keys = ("value",) if "method" in row.texts else (*WORDY, "quantity", "kind", "assembly")
    cells = [(key, row.table.header(key), row.texts[key]) for key in keys if key in row.texts]
    for key, header, whole in [*cells, *(("", *remark) for remark in row.remarks)]:
        written = whole[:LONGEST_TEXT]
        text = spelt(written)
        if key in ("value", "comment", "name") and (
            _NF.search(written) or (row.letter in ("R", "C", "L") and _SHORT_MARK.search(written))
        ):
            return header
        if _MARK.fullmatch(text) or (written == "NF" and spelt(header) != "unit"):
            return header
        if _MARK.search(text):
            if key and not _CONDITION.search(text):
                return header
            _note_doubt(row, header, written)
    if "method" not in row.texts and _MARK.search(spelt(row.text("ref")[:LONGEST_TEXT])):
        _note_doubt(row, row.table.header("ref"), row.text("ref"))
    return None


def _note_doubt(row: PartRow, header: str, text: str) -> None:
    row.notes.append(
        _(
            "“{column}” says “{text}”. The part was counted; write DNP alone if it is not fitted.",
            column=header,
            text=shortened(text, 40),
        )
    )


def _feature(row: PartRow) -> str | None:
    texts = tuple(row.texts[key] for key in ("kind", "style", *WORDY) if key in row.texts)
    subjects = [subject(text) for text in (*texts, row.texts.get(row.footprint, ""))]
    for reason, words, letters, possible in _FEATURES:
        worded = any(map(words.search, subjects))
        if worded and row.letter in (*letters, *possible):
            return _(reason)
        if worded or row.letter in letters:
            # Libraries give test points and holes the letters of connectors, or Eagle's U$.
            allowed = "connector" in LETTERED.get(row.letter, ("connector",))
            named = any(words.match(text) for text in subjects[:-1])
            if allowed and (named or not kind_described(texts, row.letter)):
                return _(reason)
    return None
