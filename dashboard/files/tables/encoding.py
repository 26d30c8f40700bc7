"""From bytes to text."""

import codecs
import re

from dashboard.files.tables.code_pages import guess_code_page
from dashboard.files.tables.reading import Reading, Setting
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1250": "Windows-1250",
    "windows-1252": "Windows-1252",
    "iso-8859-2": "ISO-8859-2",
    "cp852": "CP852",
    "windows-1251": "Windows-1251",
}
# Python has these codecs too, but no file is saved in them.
_NOT_FOR_FILES = ("idna", "punycode", "unicode-escape", "raw-unicode-escape", "utf-7", "undefined")
# With fewer of the words looking right, the user is asked.
_ENOUGH_WORDS = 0.7


def decoded(
    content: bytes, chosen: str | None, reading: Reading, declared: str | None = None
) -> tuple[str, str]:
    """Decode a file into its text and the name of its encoding.

    `declared` is what the file says of itself.
    """
    encoding, question = (_named(chosen), "") if chosen else _guessed(content, declared, reading)
    label = ENCODINGS.get(encoding or "", (encoding or "").upper())
    choices = ENCODINGS | ({encoding: label} if encoding else {})
    if not any(each.option == "encoding" and each.question for each in reading.settings):
        reading.settings[:] = [each for each in reading.settings if each.option != "encoding"]
        value = None if question else encoding
        reading.settings.append(Setting("encoding", _("Encoding"), value, choices, question))
    if not encoding:
        raise InputError(
            _(
                "The encoding must be one of {names}, or another by its usual name.",
                names=", ".join(ENCODINGS),
            )
        )
    codec = (_utf16(content) or "utf-16-le") if encoding == "utf-16" else encoding
    try:
        text = content.decode(codec, "replace" if question else "strict")
    except UnicodeDecodeError as error:
        if b"\x00" in content and encoding != "utf-16":
            raise not_a_table() from None
        raise InputError(
            _(
                "Row {row} is not {encoding} text. Choose another encoding, or save the file "
                "again as UTF-8.",
                row=content[: error.start].decode(codec, "replace").count("\n") + 1,
                encoding=label,
            )
        ) from None
    text = text.lstrip("\ufeff").rstrip("\x00\x1a")
    if "\x00" in text or re.match(r'\s*(%PDF|\{\s*"|\[\s*\{|\{\\rtf)', text[:200]):
        raise not_a_table()
    return text, label


def not_a_table() -> InputError:
    """Make the error for a file that holds no table."""
    return InputError(_("This is not a table. Save it as CSV, TSV, xlsx, xls or ods."))


def _named(name: str) -> str | None:
    """The encoding's name as it is offered; None if there is no such encoding."""
    try:
        codec = codecs.lookup(name).name
        b"text".decode(codec, "ignore")
    except (LookupError, ValueError):
        return None
    if codec.startswith(("utf-8", "utf-16")):
        return "utf-8" if codec.startswith("utf-8") else "utf-16"
    known = (each for each in ENCODINGS if codecs.lookup(each).name == codec)
    return None if codec in _NOT_FOR_FILES else next(known, codec)


def _utf16(content: bytes) -> str | None:
    even, odd = content[:2000:2], content[1:2000:2]
    if content.startswith(codecs.BOM_UTF16_LE) or 2 * odd.count(0) > len(odd):
        return "utf-16-le"
    if content.startswith(codecs.BOM_UTF16_BE) or 2 * even.count(0) > len(even):
        return "utf-16-be"
    return None


def _guessed(content: bytes, declared: str | None, reading: Reading) -> tuple[str, str]:
    """The likeliest encoding, and a question if even that garbles the words."""
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32", ""
    if _utf16(content):
        return "utf-16", ""
    if content.isascii() or content.startswith(codecs.BOM_UTF8):
        return "utf-8", ""
    readable = content.decode("utf-8", "ignore")
    damaged = len(content) - len(readable.encode())
    stated = _named(declared) if declared else None
    if damaged and stated and not stated.startswith(("utf", "ascii")):
        # As browsers do: pages that say Latin-1 are written in its Windows superset.
        return "windows-1252" if stated == "iso8859-1" else stated, ""
    # UTF-8 with a damaged byte is still UTF-8: a code page would garble every other letter.
    if len(readable) - len(readable.encode("ascii", "ignore")) >= damaged:
        return "utf-8", ""
    guess = guess_code_page(content)
    label = ENCODINGS.get(guess.encoding, guess.encoding.upper())
    if guess.share < _ENOUGH_WORDS:
        return guess.encoding, _(
            "The file does not state its encoding, and {encoding} gives words such as “{word}”. "
            "Which encoding is it? If you do not know, save the file again as UTF-8.",
            encoding=label,
            word=guess.example.decode(guess.encoding, "replace"),
        )
    if not guess.sure:
        reading.warnings.append(
            _(
                "The file does not state its encoding and was read as {encoding}. If letters look "
                "wrong, choose another.",
                encoding=label,
            )
        )
    return guess.encoding, ""
