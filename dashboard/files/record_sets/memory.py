"""What a set remembers of the files that went into it, so that the next one needs no answers."""

from typing import Any

from pydantic import Field

from dashboard.files.records.vocabulary import code_key
from dashboard.files.tables import InputTable, Options, Reading, plain
from dashboard.files.tables.reading import Contents
from models.base import Document

_MOST_LAYOUTS = 20
_CODED = ("status", "censored")
# What a file shows of itself outweighs what was said of another, so these only answer questions.
_ANSWERS = ("dates", "decimal", "encoding")
LISTS = ("groups", "set_aside", "skip_assets")


class Layout(Document):
    """One kind of file: its headers, the user's choices for it, and what was `found` in it."""

    contents: Contents
    headers: list[str]
    chosen: Options
    found: dict[str, str]


class Memory(Document):
    """The layouts, the latest first."""

    layouts: list[Layout] = Field(default_factory=list)

    def layout_of(self, headers: list[str], contents: Contents | None) -> Layout | None:
        """The layout that most of these headers fit. An export may gain or lose a column."""
        own = set(map(plain, headers))

        def likeness(layout: Layout) -> float:
            theirs = set(map(plain, layout.headers))
            return len(own & theirs) / len(own | theirs)

        fitting = [one for one in self.layouts if contents in (None, one.contents)]
        best = max(fitting, key=likeness, default=None)
        return best if best and likeness(best) > 0.5 else None

    def with_layout(self, layout: Layout) -> "Memory":
        others = [one for one in self.layouts if set(one.headers) != set(layout.headers)]
        return Memory(layouts=[layout, *others][:_MOST_LAYOUTS])


def recalled(table: InputTable, layout: Layout) -> Options:
    """The table's options, filled in with the earlier choices that apply to it."""
    given, earlier = table.options, layout.chosen
    places = {plain(header): place for place, header in enumerate(table.headers)}
    taken = {plain(header) for header in given.columns.values() if header}
    columns = {
        key: header
        for key, header in earlier.columns.items()
        if not header or (plain(header) in places and plain(header) not in taken)
    } | given.columns
    update: dict[str, Any] = {"columns": columns, "states": earlier.states | given.states}
    update["lanes"] = earlier.lanes | given.lanes
    # Under another header, 1 may mean the opposite.
    if _has_same_column(layout, given, places, *_CODED):
        coded = [places.get(plain(layout.found.get(f"columns.{key}", ""))) for key in _CODED]
        cells = [table.columns[place] for place in coded if place is not None]
        present = {code_key(one.texts[code]) for one in cells for code in one.used(table.kept)}
        told = set(map(code_key, given.codes))
        update["codes"] = {
            text: meaning
            for text, meaning in earlier.codes.items()
            if code_key(text) in present - told
        } | given.codes
    if _has_same_column(layout, given, places, "meter"):
        update["unit"] = given.unit or earlier.unit
    for name in LISTS:
        if name not in given.model_fields_set:
            update[name] = getattr(earlier, name)
    return given.model_copy(update=update)


def _has_same_column(layout: Layout, given: Options, places: dict[str, int], *keys: str) -> bool:
    for key in keys:
        before = plain(layout.found.get(f"columns.{key}", ""))
        if (before and before not in places) or plain(given.columns.get(key, before)) != before:
            return False
    return True


def answered(options: Options, reading: Reading[Any], layout: Layout) -> Options | None:
    """The options, with what the earlier file showed where this one leaves it open, if it does.

    One month's rows may not tell the day from the month, or what a column holds.
    """
    update: dict[str, Any] = {}
    columns = dict(options.columns)
    in_use = {one.value for one in reading.settings if one.option.startswith("columns.")}
    for setting in reading.settings:
        option, _dot, key = setting.option.partition(".")
        before = layout.found.get(setting.option)
        if option in _ANSWERS and setting.question and before and not getattr(options, option):
            update[option] = before
        elif option == "columns" and key not in columns and before is not None:
            lost = not setting.value and before in reading.headers and before not in in_use
            if lost or (setting.question and before in ("", *reading.headers)):
                columns[key] = before
    if columns != options.columns:
        update["columns"] = columns
    return options.model_copy(update=update) if update else None


def learnt(
    options: Options, reading: Reading[Any], contents: Contents, before: Layout | None
) -> Layout:
    """What to remember of a file that was read with these options.

    Each code is kept by its name and never as “all the rest”, so that a new one is asked about.
    """
    found = {
        one.option: one.value
        for one in reading.settings
        if one.value is not None and one.option.partition(".")[0] in ("columns", *_ANSWERS)
    }
    codes = {code.text: code.meaning for code in reading.codes if code.meaning}
    earlier = before.chosen if before else Options()
    if before and all(
        before.found.get(f"columns.{key}") == found.get(f"columns.{key}") for key in _CODED
    ):
        known = set(map(code_key, codes))
        codes |= {text: one for text, one in earlier.codes.items() if code_key(text) not in known}
    named = {text: one for text, one in options.codes.items() if text != "*"}
    chosen = Options(
        sheet=options.sheet,
        columns=options.columns,
        codes=named | codes,
        unit=options.unit,
        states=options.states,
        lanes={text: one for text, one in options.lanes.items() if text != "*"},
        **{name: getattr(options, name) for name in LISTS},
    )
    found = (before.found if before else {}) | found
    return Layout(contents=contents, headers=list(reading.headers), chosen=chosen, found=found)
