import mimetypes
import re

import pytest
from flask import Flask

from dashboard.web.static_files import CompressedLibraries, serve_joined
from tests.dashboard.web.client import Client


def test_scripts_are_served_as_scripts_where_the_system_calls_them_text(host):
    mimetypes.add_type("text/plain", ".js")
    guest = Client(host())
    scripts = re.findall(r'<script[^>]* src="(.*?)"', guest.send("GET", "/").text)
    assert any("/assets/" in one for one in scripts)
    assert {guest.send("GET", one).mimetype for one in scripts} == {"text/javascript"}


def test_the_joined_scripts_get_a_new_address_when_one_changes(tmp_path):
    def served(text):
        (tmp_path / "b.js").write_text(text)
        server = Flask(__name__)
        serve_joined(server, tmp_path)
        address = server.config["JOINED"][".js"]
        return address, server.test_client().get(address).text

    (tmp_path / "a.js").write_text("first();")
    (old, _text), (new, text) = served("old();"), served("new();")
    assert old != new
    assert text == "/* a.js */\nfirst();\n/* b.js */\nnew();\n"


@pytest.mark.parametrize("key", ["", "gzip;", "br;/", "gzip;/_dash-layout"])
def test_nothing_but_a_library_is_cached_however_the_key_is_made(key):
    cache = CompressedLibraries()
    cache.set(key, b"one user's page")
    assert cache.get(key) is None


@pytest.mark.parametrize(
    ("accepted", "code"),
    [
        ("en-US,pl;q=0.5", "en"),
        ("pl-PL,en;q=0.9", "pl"),
        ("de-DE,de;q=0.9,pl-PL;q=0.8,en;q=0.7", "pl"),
        ("en;q=0.2,PL", "pl"),
        ("pl;q=0,de", "en"),
        ("*", "en"),
    ],
)
def test_the_browsers_most_wanted_language_wins(host, accepted, code):
    page = Client(host()).send("GET", "/", {"Accept-Language": accepted}).text
    assert f'<html lang="{code}">' in page
