"""Which incidents close one lane, and which the whole plaza."""

import re

import numpy as np

from dashboard.files.records.questions import is_settled
from dashboard.files.tables import InputTable, Setting, plain
from dashboard.files.tables.grid import Texts
from dashboard.wording.formats import listed, shortened
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

_MOST_ASKED = 60
_WHOLE_SITE = re.compile(
    r"(all|every|whole|entire|cal[yae]|wszystkie|alle|gesamte?[rs]?|ganze?[rs]?)"
    r"( (lanes?|booths?|plaza|site|plac|ppo|stacja|pasy|tory|kabiny|bramki|stanowiska|spuren"
    r"|fahrspuren|anlage|platz|mautstelle))?( (closed|zamkniet[yae]|gesperrt))?"
    r"|plaza|site|plac|ppo|calosc|wszystko|komplett|mautstelle"
)
# Words that may mean more than one lane, or none.
_DOUBTFUL = re.compile(
    r"\b(all|whole|entire|both|none|unknown|cal[yae]|calosc|wszystk\w+|oba|brak|alle|gesamt\w*)\b"
)
# A lane's own name has a number other than 0, or is a letter.
_NAMED_LANE = re.compile(r"[1-9]|(^| )[a-wyz]$")
_RANGE = re.compile(r"(\D+ )?\d+( ?(-|\N{EN DASH}|\.\.|,|;|\+|do|to|bis) ?\d+)+")


def lanes_of(table: InputTable) -> Texts:
    """Each row's lane, or the empty text where the whole plaza was closed."""
    if not table.has("lane"):
        if not is_settled(table, "lane"):
            table.require("lane")
        return np.full(len(table.rows), "", object)
    column, header = table.column("lane"), table.header("lane")
    table.reject_empty("lane", column.errors[column.codes])
    sites = {plain(text) for text in table.column("site").texts} - {""}
    told = {_key(text): meaning for text, meaning in table.options.lanes.items()}
    choices = {"lane": _("One lane is out"), "site": _("The whole plaza is closed")}
    lanes, understood, asked = column.texts.copy(), [], 0
    for code in np.unique(column.codes[table.kept]):
        text = column.texts[code]
        guess = _meaning(text, sites)
        meaning = told.get(_key(text)) or guess or told.get("*")
        if meaning == "site":
            lanes[code] = ""
        if not text or meaning == guess == "lane":
            continue
        if meaning == guess:
            understood.append(f"“{shortened(text, 40)}”")
        question = ""
        if meaning is None:
            asked += 1
            if asked > _MOST_ASKED:
                raise _not_lanes(table)
            question = _(
                "In “{column}”, does {cell} mean one lane or the whole plaza?",
                column=header,
                cell=table.cite("lane", int(((column.codes == code) & table.kept).argmax())),
            )
        table.offer(Setting(f"lanes.{text}", shortened(text, 40), meaning, choices, question))
    if understood:
        table.warn(
            _(
                "In “{column}”, these were taken to close the whole plaza: {names}.",
                column=header,
                names=listed(understood),
            )
        )
    return lanes[column.codes]


def _key(text: str) -> str:
    return " ".join(text.casefold().split())


def _meaning(text: str, sites: set[str]) -> str | None:
    """Whether a cell means a lane or the site; None where it must be asked."""
    words = plain(text)
    if not text.strip("-\N{EN DASH}\N{EM DASH} ") or _WHOLE_SITE.fullmatch(words):
        return "site"
    if words in sites:
        # Where plazas are numbered, a lane may have the same number.
        return "lane" if words.isdigit() else "site"
    if words == "n a" or _DOUBTFUL.search(words) or _RANGE.fullmatch(text):
        return None
    return "lane" if _NAMED_LANE.search(words) else None


def _not_lanes(table: InputTable) -> InputError:
    settings = table.reading.settings
    settings[:] = [one for one in settings if not one.option.startswith("lanes.")]
    return InputError(
        _(
            "“{column}” does not seem to name lanes, such as 3 or Lane 3. Choose another column.",
            column=table.header("lane"),
        )
    )
