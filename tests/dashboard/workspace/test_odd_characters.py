"""Characters that a file format forbids or that the PDF's font lacks."""

import io
import re
import zipfile

import icalendar
import pytest
from lxml import etree

from dashboard.cli import main
from dashboard.features.catalogue import ANALYSES
from dashboard.features.cycle.files.calendar import calendar_file
from dashboard.files.fonts import font_warning
from dashboard.files.scenario_file import checked, write_scenario
from dashboard.files.writing import csv_file, workbook
from dashboard.ui.charts.chart import Axis, Chart, Label, Series
from dashboard.ui.charts.for_print import svg
from dashboard.wording.table import Table
from dashboard.workspace.comparison import Case
from tests.dashboard.workspace.test_report import elements, made, pages, sheets

# Scenarios accept the first. The others come with file names and uploaded tables.
ACCEPTED, MARKED = "a\ufffe\uffff\x7fz", "a\ufffd\ufffd\ufffdz"
ODD = pytest.mark.parametrize("text", [ACCEPTED, "a\x00\x1b\udc80z"], ids=["accepted", "raw"])


def test_a_report_marks_the_characters_that_it_cannot_hold():
    rare = "\x85\x9f\u2028\ufdd0\ufeff\ue000\U0001fffe\U0010ffff"
    scenario = checked({"name": ACCEPTED, "cycle": elements([ACCEPTED, rare])})
    texts = pages(made(scenario, "pdf", baseline=Case.of("b\x01\udc80", scenario)))
    assert MARKED in texts[0]
    assert f"{MARKED} · every" in " ".join(texts)
    assert sheets(made(scenario, "xlsx"))["Elements"][1][1] == MARKED


@ODD
def test_a_chart_stays_well_formed(text):
    series = Series(text, [0, 1], [0, 1], in_legend=True)
    chart = Chart(text, Axis(text), Axis("y", ticks={0: text}), [series], [Label(text, 0, 0)])
    assert list(etree.fromstring(svg(chart)).itertext()).count(MARKED) == 4


@ODD
def test_every_part_of_a_workbook_stays_well_formed(text):
    content = workbook([Table(text, [text, "<r>&</r>"], [[text, "<r>&</r>"]], note=text)])
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        for name in parts.namelist():
            etree.fromstring(parts.read(name))
    assert sheets(content) == {MARKED: [[MARKED, "<r>&</r>"]] * 2}
    assert csv_file([text], []).decode("utf-8-sig") == f"{MARKED}\r\n"


@ODD
def test_a_calendar_holds_no_control_character(text):
    fleet = {"start": "2027-01-04", "vehicles": 1, "names": [f"{ACCEPTED}\rEND:VEVENT"]}
    scenario = checked({"cycle": elements([ACCEPTED]) | {"fleet": fleet}})
    content = calendar_file(ANALYSES["cycle"].solved(scenario.cycle), text)
    assert not re.search(r"[\x00-\x1f\x7f\ufffe\uffff]", content.decode().replace("\r\n", ""))
    calendar = icalendar.Calendar.from_ical(content)
    assert calendar["x-wr-calname"] == MARKED
    assert f"{MARKED}\nEND:VEVENT" in calendar.walk("VEVENT")[0]["summary"]


@pytest.mark.parametrize("text", ["Żółć ß ő", "Гальмо", "λ₁₂ ≤ ✓\u202f", "⚠\ufe0f a\u200db"])
def test_letters_that_print_need_no_warning(text):
    assert font_warning(text) == ""


@pytest.mark.parametrize("letter", "東한कก🚋")
def test_a_script_that_the_font_lacks_is_named(letter):
    assert f"{letter} (U+{ord(letter):04X})" in font_warning(f"Brake {letter}")


def test_the_command_and_page_one_warn_of_letters_that_print_as_boxes(tmp_path, capsys):
    (tmp_path / "in.json").write_text(
        write_scenario(checked({"cycle": elements(["東"])})), encoding="utf-8"
    )
    assert main(["report", str(tmp_path / "in.json"), "-o", str(tmp_path / "out.pdf")]) == 0
    assert "print as boxes: 東 (U+6771)" in capsys.readouterr().err
    assert "(U+6771)" in pages((tmp_path / "out.pdf").read_bytes())[0]
