"""Which code page makes words of a text's bytes."""

import re
from dataclasses import dataclass
from itertools import islice

_POLISH = "ąćęłńóśźż"
_GERMAN = "äöüß"
_WESTERN = (_GERMAN + "é", "àâçéèêëîïôùûüœ", "áéíóúñü", "àèéìòù", "áâãàçéêíóôõú", "åäöæøé")
_CENTRAL = (
    _POLISH + _GERMAN,
    "áčďéěíňóřšťúůýž",
    "áäčďéíĺľňóôŕšťúýž",
    "áéíóöőúüű",
    "čćđšž",
    "ăâîşţ",
)
_CYRILLIC = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяіїєґў"
# The likelier come first, and win a tie.
_CANDIDATES = (
    ("windows-1250", (_POLISH, _GERMAN)),
    ("windows-1252", _WESTERN),
    ("iso-8859-2", (_POLISH,)),
    ("cp852", (_POLISH, _GERMAN)),
    ("windows-1251", (_CYRILLIC,)),
    ("windows-1250", _CENTRAL),
    ("iso-8859-2", _CENTRAL),
    ("cp852", _CENTRAL),
    ("cp850", _WESTERN),
    ("cp866", (_CYRILLIC,)),
    ("mac-roman", _WESTERN),
    ("mac-latin2", (_POLISH,)),
)
_WORD = re.compile(rb"(?<![A-Za-z])[A-Za-z]*+[\x80-\xff][A-Za-z\x80-\xff]*+")
_HIGH = re.compile(rb"[\x80-\xff]")
_MOST_WORDS = 1000
_SAMPLE = 2_000_000
# Signs where they usually stand, which is never inside a word.
_SIGNS = re.compile(
    r"[\xa0–—…€°®™]|(?<=\w)’(?=[a-z])|(?<!\w)[„“‘«µ±×§£№•·Øø½¼¾º]|[”“’»](?!\w)|(?<=m)[²³]$"
)
_LONE_LETTERS = "àéèåá" + _CYRILLIC


@dataclass(frozen=True)
class Guess:
    """The likeliest encoding of a text.

    `share` of the words look right. It is `sure` if no other reading looks as good.
    """

    encoding: str
    share: float
    sure: bool
    example: bytes


def guess_code_page(content: bytes) -> Guess:
    first = _HIGH.search(content)
    start = max(first.start() - 50, 0) if first else 0
    found = dict.fromkeys(word[:60] for word in _WORD.findall(content[start : start + _SAMPLE]))
    words = list(islice(found, _MOST_WORDS)) or [b""]
    readings = []
    for encoding, alphabets in _CANDIDATES:
        texts = [word.decode(encoding, "replace") for word in words]
        pieces = [_SIGNS.sub(" ", text).split() for text in texts]
        for alphabet in alphabets:
            right = [all(_is_word(piece, alphabet) for piece in each) for each in pieces]
            readings.append((sum(right), encoding, alphabet, texts, right))
    count, encoding, alphabet, texts, right = max(readings, key=lambda reading: reading[0])
    rivals = [
        other
        for other in readings
        if other[0] == count and other[3] != texts and other[1].startswith(("windows", "iso"))
    ]
    # Other code pages can pass for the rarer languages, so those are never taken for sure.
    sure = alphabet in (_POLISH, _GERMAN) and count >= 0.95 * len(words) and not rivals
    return Guess(encoding, count / len(words), sure, words[right.index(min(right))])


def _is_word(word: str, alphabet: str) -> bool:
    special = [letter for letter in word.lower() if not letter.isascii()]
    if not special:
        return True
    if not set(special) <= set(alphabet):
        return False
    if len(word) == 1:
        return special[0] in _LONE_LETTERS
    # An accented capital after a small letter is a sign of garbling.
    if any(
        not word[at].isascii() and word[at].isupper() and word[at - 1].islower()
        for at in range(1, len(word))
    ):
        return False
    if alphabet == _CYRILLIC:
        return len(special) == len(word)
    return len(special) < len(word) or len(word) < 3 or word.lower() == "żółć"
