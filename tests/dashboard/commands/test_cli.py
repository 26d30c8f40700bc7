import json

import pytest

from dashboard.cli import main
from dashboard.files.scenario_file import document, read_scenario
from dashboard.workspace.examples import EXAMPLES
from tests.machine import SAMPLES, holds

REPAIR = '"lambda23": 1, "mu21": 1, "mu31": 1, "mu32": 1, "c": 0.5'


def test_the_printed_example_solves_to_the_published_answers(tmp_path, capsys):
    assert main(["example"]) == 0
    (tmp_path / "s.json").write_text(capsys.readouterr().out, encoding="utf-8-sig")
    assert main(["solve", str(tmp_path / "s.json")]) == 0
    printed = capsys.readouterr()
    results = json.loads(printed.out)
    assert round(results["repair"]["best"]["c"], 2) == 0.87
    assert round(results["cycle"]["rt"], 2) == 2819.17
    assert results["bays"]["groups"][0]["required_bays"] == 9
    assert "below zero" in printed.err


@pytest.mark.parametrize(
    ("content", "named"),
    [
        (f'{{"repair": {{"lambda12": -1, {REPAIR}}}}}', "repair.lambda12"),
        (f'{{"repair": {{"lambda12": NaN, {REPAIR}}}}}', "repair.lambda12"),
        (f'{{"repair": {{"lambda12": "1,5", {REPAIR}}}}}', "Must be a number"),
        ('{"colour": 1}', "colour: Ramplan does not know this key"),
        ('{"format": 3, "colour": 1}', "format 3, from a newer Ramplan"),
        ('{"name": "a", "name": "b"}', "“name” stands twice"),
        ('{\n"name": }', "line 2"),
        ("[" * 100_000, "nested too deeply"),
        ("[]", "named values"),
        ("", "not a scenario file"),
    ],
    ids=lambda text: text[:30],
)
def test_bad_input_exits_2_and_names_the_fault(tmp_path, capsys, content, named):
    (tmp_path / "s.json").write_text(content)
    assert main(["solve", str(tmp_path / "s.json")]) == 2
    printed = capsys.readouterr()
    assert named in printed.err
    assert not printed.out


def test_unknown_files_and_examples_are_named(tmp_path, capsys):
    assert main(["solve", str(tmp_path / "absent.json")]) == 2
    assert main(["example", "bus"]) == 2
    errors = capsys.readouterr().err
    assert "absent.json" in errors
    assert all(name in errors for name in EXAMPLES)


def test_a_format_1_file_opens_whole():
    content = (SAMPLES / "format-1.json").read_bytes()
    assert holds(document(read_scenario(content)), json.loads(content))
