import json
import math

import pytest

from dashboard.cli import main
from dashboard.files.tram_history import LIVES, TRAM_NAMES, history_file
from dashboard.files.writing import workbook
from dashboard.wording.language import LANGUAGES, using_language
from dashboard.workspace.examples import TEMPLATES
from models.fitting.history import END, FAILURE, PLANNED
from tests.models.fitting.histories import simulated

HISTORY = "Bus,Date,Work\n1,01.02.2024,XX\n1,01.03.2024,XX\n1,01.05.2024,XX\n1,never,XX\n"


def test_the_synthetic_history_gives_back_the_lives_it_was_made_from(tmp_path, capsys):
    (tmp_path / "h.csv").write_bytes(history_file())
    assert main(["fit", str(tmp_path / "h.csv")]) == 0
    found = {
        one["name"]: one["fits"]["weibull"]
        for one in json.loads(capsys.readouterr().out)["components"]
    }
    for key, (shape, scale, *_rest) in LIVES.items():
        fit = found[TRAM_NAMES[key]]
        # Four standard errors: the 95 % bounds' whole width.
        for name, true in (("shape", shape), ("scale", scale)):
            low, high = fit["bounds"][name]
            assert abs(fit[name] - true) < high - low, (key, name)


def test_each_question_names_the_flag_that_answers_it(tmp_path, capsys):
    (tmp_path / "h.csv").write_text(HISTORY)
    command = ["fit", str(tmp_path / "h.csv")]
    assert main(command) == 2
    asked = capsys.readouterr().err
    assert "--dates day-first or --dates month-first" in asked
    assert '--code "XX=failure"' in asked
    answers = [
        "--dates",
        "day-first",
        "--code",
        "XX=failure",
        "--left-out",
        str(tmp_path / "out.csv"),
    ]
    assert main([*command, *answers]) == 0
    printed = capsys.readouterr()
    assert json.loads(printed.out)["components"][0]["fits"]["exponential"]["mean"] == (29 + 61) / 2
    assert "See row 5" in printed.err
    assert "never" in (tmp_path / "out.csv").read_text()


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("kind", TEMPLATES)
def test_every_template_reads_with_no_options(tmp_path, capsys, kind, code):
    with using_language(code):
        (tmp_path / "t.xlsx").write_bytes(workbook([TEMPLATES[kind]()]))
    command = ["fit"] if kind in ("history", "lives") else ["read", kind]
    assert main([*command, str(tmp_path / "t.xlsx")]) == 0
    assert json.loads(capsys.readouterr().out)


@pytest.mark.parametrize("header", ["Age [h]", "Time [h]"])
def test_rising_failure_times_are_ages_when_read_as_repaired(tmp_path, capsys, header):
    (tmp_path / "h.csv").write_text("\n".join([header, "10", "50", "70", "100"]))
    assert main(["fit", str(tmp_path / "h.csv"), "--after-failure", "repaired"]) == 0
    (found,) = json.loads(capsys.readouterr().out)["components"]
    assert found["after_failure"] == "repaired"
    assert found["fits"]["weibull"]["shape"] == pytest.approx(4 / math.log(10 * 2 / 0.7))


def test_a_list_of_lives_cannot_be_read_as_repaired(tmp_path, capsys):
    (tmp_path / "h.csv").write_text("Life [h]\n50\n10\n70\n")
    assert main(["fit", str(tmp_path / "h.csv"), "--after-failure", "repaired"]) == 2
    assert "--column age=HEADER" in capsys.readouterr().err


def test_the_reading_that_fits_better_is_suggested_with_its_flag(tmp_path, capsys):
    words = {FAILURE: "failure", PLANNED: "planned", END: "end"}
    rows = [f"T{tram},{age:.3f},{words[kind]}" for tram, kind, age in simulated(1, repaired=True)]
    (tmp_path / "h.csv").write_text("\n".join(["Tram,Age [days],Work", *rows]))
    assert main(["fit", str(tmp_path / "h.csv")]) == 0
    printed = capsys.readouterr()
    assert "--after-failure repaired" in printed.err
    assert json.loads(printed.out)["components"][0]["better_reading"] == "repaired"
