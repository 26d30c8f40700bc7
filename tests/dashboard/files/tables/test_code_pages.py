"""Text files that do not state their encoding."""

import pytest

from tests.dashboard.files.tables.helpers import questions, read

POLISH = ["Oś napędowa", "Łożysko", "Wyłącznik"]


@pytest.mark.parametrize(
    ("encoding", "names"),
    [
        *((encoding, POLISH) for encoding in ("cp1250", "iso-8859-2", "cp852", "utf-32")),
        ("iso-8859-2", ["Oś"]),
        ("cp1251", ["Тормоз", "Дверь", "Ось колёсная"]),
        ("cp1250", ["Dveře", "Převodovka", "Ložisko"]),
        ("cp1252", ["Tür", "Stoßdämpfer", "Öl 40 °C"]),
        ("cp850", ["Tür", "Stoßdämpfer"]),
    ],
)
def test_a_code_page_is_recognised_by_its_words(encoding, names):
    content = ("name;time\n" + "".join(f"{name};1\n" for name in names)).encode(encoding)
    assert read(content).value == [(name, 1) for name in names]


@pytest.mark.parametrize(
    ("encoding", "name"), [("shift_jis", "ブレーキ装置"), ("koi8-r", "Тормоз")]
)
def test_an_encoding_that_is_not_recognised_is_asked_for_and_taken_by_name(encoding, name):
    content = f"name;time\n{name};1\n".encode(encoding)
    assert list(questions(read(content))) == ["encoding"]
    assert read(content, encoding=encoding).value == [(name, 1)]


@pytest.mark.parametrize("name", ["klingon", "zlib", "rot13", "unicode_escape"])
def test_what_is_no_encoding_is_refused(name):
    assert "encoding must be" in read("time\n1", encoding=name).error
