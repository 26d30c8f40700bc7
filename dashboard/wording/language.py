"""The current language and its gettext catalogue."""

import gettext
import io
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from pathlib import Path

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po

LANGUAGES = {"en": "English", "pl": "Polski"}
LANGUAGE_COOKIE = "ramplan_language"
CATALOGUES = Path(__file__).parent / "locale"

language: ContextVar[str] = ContextVar("language", default="en")


@contextmanager
def using_language(code: str) -> Iterator[None]:
    """Translate into this language within the block."""
    token = language.set(code)
    try:
        yield
    finally:
        language.reset(token)


@cache
def catalogue(code: str) -> gettext.NullTranslations:
    """Load a language's translations.

    They are compiled in memory, so there is no build step and no stale binary.
    """
    if code == "en":
        return gettext.NullTranslations()
    compiled = io.BytesIO()
    with (CATALOGUES / f"{code}.po").open("rb") as source:
        write_mo(compiled, read_po(source))
    compiled.seek(0)
    return gettext.GNUTranslations(compiled)


def _(template: str, /, **values: object) -> str:
    text = catalogue(language.get()).gettext(template) if template else ""
    return text.format(**values) if values else text


def N_(template: str) -> str:  # noqa: N802 - gettext's customary name
    """Marks a text for the catalogue; it is translated where it is shown."""
    return template


def ngettext(singular: str, plural: str, count: int, /, **values: object) -> str:
    """Translate a text in the form that suits the count, and fill in the values."""
    return catalogue(language.get()).ngettext(singular, plural, count).format(**values)


def in_every_language(template: str) -> list[str]:
    """Every way that Ramplan writes this text, or once wrote it into people's files."""
    written = [catalogue(code).gettext(template) for code in LANGUAGES]
    earlier = catalogue("pl_earlier").gettext(template)
    return written if earlier in written else [*written, earlier]
