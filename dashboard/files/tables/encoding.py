"""From bytes to text."""

import codecs
import re

from dashboard.files.tables.reading import Reading, Setting
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    "windows-1250": "Windows-1250",
    "windows-1252": "Windows-1252",
}
_SAMPLE = 2_000_000
_POLISH = "ąćęłńśźżĄĆĘŁŃŚŹŻ".encode("windows-1250")
# Windows-1252 reads these as signs such as ³ and ¿, which do not stand inside words.
_SURELY_POLISH = re.compile(
    rb"[%b][A-Za-z]|[A-Za-z]{2}[%b]" % (("ąłźżĄŁŹŻ".encode("windows-1250"),) * 2)
)
_DIFFERING = bytes(
    byte
    for byte in range(128, 256)
    if bytes([byte]).decode("windows-1250", "replace")
    != bytes([byte]).decode("windows-1252", "replace")
)


def decoded(content: bytes, chosen: str | None, reading: Reading) -> tuple[str, str]:
    """The text and the name of its encoding."""
    setting = Setting("encoding", _("Encoding"), None, ENCODINGS)
    reading.settings.append(setting)
    encoding = _named(chosen) if chosen else _guessed(content, reading)
    reading.settings[-1] = Setting(setting.option, setting.label, encoding, ENCODINGS)
    codec = (_utf16(content) or "utf-16-le") if encoding == "utf-16" else encoding
    try:
        text = content.decode(codec).lstrip("\ufeff").rstrip("\x00\x1a")
    except UnicodeDecodeError as error:
        if b"\x00" in content and encoding != "utf-16":
            raise not_a_table() from None
        raise InputError(
            _(
                "Row {row} is not {encoding} text. Choose another encoding, or save the file "
                "again as UTF-8.",
                row=content[: error.start].decode(codec, "replace").count("\n") + 1,
                encoding=ENCODINGS[encoding],
            )
        ) from None
    if "\x00" in text or re.match(r'\s*(%PDF|<[?!a-zA-Z]|\{\s*"|\[\s*\{|\{\\rtf)', text[:200]):
        raise not_a_table()
    return text, ENCODINGS[encoding]


def not_a_table() -> InputError:
    return InputError(_("This is not a table. Save it as CSV, TSV, xlsx, xls or ods."))


def _named(chosen: str) -> str:
    try:
        codec = codecs.lookup(chosen).name
    except (LookupError, ValueError):
        codec = ""
    for name in ENCODINGS:
        if codec.startswith(codecs.lookup(name).name):
            return name
    raise InputError(_("The encoding must be one of {names}.", names=", ".join(ENCODINGS)))


def _utf16(content: bytes) -> str | None:
    even, odd = content[:2000:2], content[1:2000:2]
    if content.startswith(codecs.BOM_UTF16_LE) or 2 * odd.count(0) > len(odd):
        return "utf-16-le"
    if content.startswith(codecs.BOM_UTF16_BE) or 2 * even.count(0) > len(even):
        return "utf-16-be"
    return None


def _guessed(content: bytes, reading: Reading) -> str:
    if _utf16(content):
        return "utf-16"
    if content.isascii() or content.startswith(codecs.BOM_UTF8):
        return "utf-8"
    # UTF-8 with a damaged byte is still UTF-8: a code page would garble every other letter.
    readable = content.decode("utf-8", "ignore")
    damaged = len(content) - len(readable.encode())
    if len(readable) - len(readable.encode("ascii", "ignore")) >= damaged:
        return "utf-8"
    telling = content.translate(None, bytes(set(range(256)) - set(_DIFFERING)))
    polish = len(telling) - len(telling.translate(None, _POLISH))
    if not telling or (2 * polish > len(telling) and _SURELY_POLISH.search(content[:_SAMPLE])):
        return "windows-1250"
    guess = "windows-1250" if polish == len(telling) else "windows-1252"
    reading.warnings.append(
        _(
            "The file does not state its encoding and was read as {encoding}. If letters look "
            "wrong, choose another.",
            encoding=ENCODINGS[guess],
        )
    )
    return guess
