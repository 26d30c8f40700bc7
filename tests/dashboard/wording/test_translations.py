import re
from string import Formatter

from babel.messages.extract import extract_from_dir
from babel.messages.pofile import read_po

from dashboard.wording.language import CATALOGUES
from tests.servers import ROOT

KEYWORDS = {"_": None, "N_": None, "refusal": None, "words": None, "ngettext": (1, 2)}


def source_messages():
    found = [
        extract_from_dir(ROOT / package, keywords=KEYWORDS) for package in ("dashboard", "models")
    ]
    return {entry[2] for entries in found for entry in entries if entry[2]}


def polish():
    with (CATALOGUES / "pl.po").open("rb") as source:
        return {message.id: message.string for message in read_po(source) if message.id}


def forms(text):
    return [text] if isinstance(text, str) else list(text)


def blanks(text):
    return {name for _literal, name, _spec, _conversion in Formatter().parse(text) if name}


def test_the_catalogue_holds_exactly_the_texts_in_the_source():
    assert set(polish()) == source_messages()


def test_every_translation_is_whole_and_keeps_its_blanks():
    for english, translated in polish().items():
        assert len(forms(translated)) == (1 if isinstance(english, str) else 3), english
        for form in forms(translated):
            assert form, english
            assert blanks(form) == blanks(forms(english)[-1]), english


def test_the_scripts_use_exactly_the_words_that_the_server_sends():
    from dashboard.ui.words import browser_words

    scripts = "".join(path.read_text() for path in (ROOT / "assets" / "js").glob("*.js"))
    used = set(re.findall(r'(?:R\.words\.|R\.say\(")(\w+)', scripts))
    assert used | {"days"} == set(browser_words())
