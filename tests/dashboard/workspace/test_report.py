import datetime
import io
import json
import re
import zipfile

import pypdf
import pytest
from python_calamine import CalamineWorkbook

from dashboard.cli import main
from dashboard.features.catalogue import ANALYSES
from dashboard.features.cycle.files.elements import read_elements
from dashboard.features.parts.files import read_parts
from dashboard.files.scenario_file import checked, document, read_scenario, write_scenario
from dashboard.files.tables import Options
from dashboard.ui.charts.for_print import svg
from dashboard.wording.language import LANGUAGES, using_language
from dashboard.workspace.comparison import Case, overlays
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.report import Cover, Report, report_file
from tests.machine import SAMPLES

HOSTILE = ["=1+1", "<b>x</b>", '#read("a")', "_$x^2$ & *y*"]
COVER = Cover(author="planner", date=datetime.date(2027, 3, 4), version=7)


def squeezed(text):
    return re.sub(r"\s+", " ", text)


def pages(content):
    return [squeezed(page.extract_text()) for page in pypdf.PdfReader(io.BytesIO(content)).pages]


def sheets(content):
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    return {name: book.get_sheet_by_name(name).to_python() for name in book.sheet_names}


def made(scenario, ending, cover=COVER, baseline=None, **more):
    return report_file(Report.of(scenario, cover, baseline), ending, **more)


def published(**changes):
    return checked(document(EXAMPLES["published"].scenario()) | changes)


def everything():
    return read_scenario((SAMPLES / "format-1.json").read_bytes())


def elements(names):
    life = {"family": "weibull", "sd": 30}
    rows = [
        {"id": f"E{at}", "name": name, "life": life | {"mean": 90 + at}, "severity": 0.5, "cost": 5}
        for at, name in enumerate(names)
    ]
    return {"elements": rows}


@pytest.mark.parametrize(
    ("code", "figures", "stamp"),
    [
        ("en", ["87 %", "2819.17", "9 bays", "9.763"], "version 7 · planner · 4 Mar 2027"),
        ("pl", ["87 %", "2819,17", "9 stanowisk", "9,763"], "wersja 7 · planner · 4 mar 2027"),
    ],
)
def test_page_one_has_the_published_figures_and_every_page_its_stamp(code, figures, stamp):
    with using_language(code):
        scenario = published()
        content = made(scenario, "pdf")
    texts = pages(content)
    assert [figure for figure in figures if figure not in texts[0]] == []
    for number, text in enumerate(texts, 1):
        assert f"{scenario.name} · {stamp}" in text
        assert f"{number} / {len(texts)}" in text
    assert not any(page.images for page in pypdf.PdfReader(io.BytesIO(content)).pages)
    assert "P₁ [%]" in " ".join(texts)


def test_a_crowded_page_one_stays_one_page_and_whole():
    cover = COVER.model_copy(update={"comment": "word " * 399 + "last", "organisation": "Depot"})
    report = Report.of(
        everything(), cover, Case.of("before", EXAMPLES["tram-lognormal"].scenario())
    )
    (text,) = pages(report_file(report, "pdf", one_page=True))
    lead = ANALYSES["cycle"].paper(report.case.sections["cycle"])
    answers = [report.case.answer(section) for section in ("repair", "bays", "parts")]
    said = [part for one in answers for part in (one.sentence, one.verdict)]
    said += [lead.request, lead.consequence, *lead.worse, *lead.doubts, "Approved by"]
    assert [part for part in [*said, "word last", "“before”"] if squeezed(part) not in text] == []


def test_a_long_table_repeats_its_header_and_loses_no_row():
    names = [f"Part {at} " + "with a long name " * (at % 8) for at in range(200)]
    content, heights = made(checked({"cycle": elements(names)}), "pdf"), []

    def seen(text, placed, matrix, *_font):
        heights.extend([matrix[5] * placed[3] + placed[5]] * bool(text.strip()))

    for page in pypdf.PdfReader(io.BytesIO(content)).pages:
        page.extract_text(visitor_text=seen)
    assert min(heights) > 0, "text runs off the foot of a page"
    texts = pages(content)
    with_risks = " ".join(text for text in texts if "Element Zone Risk" in text)
    assert with_risks.count("Element Zone Risk") > 2
    assert all(f"E{at} Part {at} " in with_risks for at in range(200))


def test_users_text_prints_as_typed():
    scenario = checked({"name": HOSTILE[2], "cycle": elements(HOSTILE)})
    cover = COVER.model_copy(update={"comment": HOSTILE[3], "organisation": HOSTILE[1]})
    texts = pages(made(scenario, "pdf", cover))
    assert all(name in texts[0] for name in HOSTILE[1:])
    assert all(f"{name} · every" in " ".join(texts) for name in HOSTILE)
    book = made(scenario, "xlsx", cover)
    assert [row[1] for row in sheets(book)["Elements"][1:]] == HOSTILE
    with zipfile.ZipFile(io.BytesIO(book)) as parts:
        assert not any(b"<f>" in parts.read(name) for name in parts.namelist())


def test_the_workbook_has_real_numbers_and_dates_under_frozen_headers():
    content = made(published(), "xlsx")
    book = sheets(content)
    summary = {row[1]: row[2] for row in book["Summary"]}
    assert summary["Risk treatment index RT"] == pytest.approx(2819.17, abs=0.005)
    assert summary["C optimum [%]"] == pytest.approx(87, abs=0.5)
    assert (summary["Required bays"], summary["Date"]) == (9, datetime.date(2027, 3, 4))
    assert ["Booth failures\N{NO-BREAK SPACE}λ₁₂ [1/h]", 9.763e-6] in book["Inputs Repair"]
    with zipfile.ZipFile(io.BytesIO(content)) as parts:
        frozen = [name for name in parts.namelist() if b'state="frozen"' in parts.read(name)]
    assert len(frozen) == len(book)


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_element_and_parts_sheets_upload_again_unchanged(code):
    scenario = everything()
    with using_language(code):
        book = made(scenario, "xlsx")
        cycle = read_elements(book, Options()).value
        parts = read_parts(book, Options()).value
    again = checked({"cycle": cycle, "parts": parts | {"environment": "GB"}})
    assert again.cycle.elements == scenario.cycle.elements
    assert again.parts.items == scenario.parts.items


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_chart_can_be_printed_and_every_input_has_words(name):
    case = Case.of(name, EXAMPLES[name].scenario())
    charts = [
        panel.chart(solved)
        for section, solved in case.sections.items()
        for panel in ANALYSES[section].shown_panels(solved)
        if panel.printed
    ]
    for chart in filter(None, [*charts, *overlays([case, case])]):
        assert chart.x.title.replace("'", "&apos;") in svg(chart).decode().replace("'", "&apos;")
    book = sheets(made(EXAMPLES[name].scenario(), "xlsx"))
    inputs = [rows for title, rows in book.items() if title.startswith("Inputs")]
    labels = [
        label
        for rows in inputs
        for label in (*rows[0], *(row[0] for row in rows[1:] if rows[0][0] == "Input"))
    ]
    assert [label for label in labels if re.fullmatch(r"[a-z][a-z_.0-9]+", str(label))] == []


def test_the_command_writes_a_report_against_a_baseline(tmp_path, capsys):
    (tmp_path / "new.json").write_text(write_scenario(EXAMPLES["tram-pantograph"].scenario()))
    (tmp_path / "old.json").write_text(write_scenario(EXAMPLES["tram"].scenario()))
    command = ["report", str(tmp_path / "new.json"), "--baseline", str(tmp_path / "old.json"), "-o"]
    assert main([*command, str(tmp_path / "out.pdf"), "--lang", "pl"]) == 0
    assert "2819,17 2818,45" in pages((tmp_path / "out.pdf").read_bytes())[0]
    assert main([*command, str(tmp_path / "out.doc")]) == 2
    (tmp_path / "new.json").write_text(json.dumps({"name": "empty"}))
    assert main([*command, str(tmp_path / "out.xlsx")]) == 2
    assert "nothing to report" in capsys.readouterr().err
