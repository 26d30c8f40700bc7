import re

import pytest

from dashboard.access import Caller, Role, find_caller
from dashboard.features.catalogue import ANALYSES
from dashboard.files.scenario_file import document
from dashboard.ui import blocks
from dashboard.ui.requests import Request
from dashboard.wording.fields import field_at, place
from dashboard.wording.language import LANGUAGES, using_language
from dashboard.workspace.depot.invented import open_invented_depot
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.resting import resting_answer, solved_section
from dashboard.workspace.shell import PAGES

LONGEST_SENTENCE = 36


def sentences(text):
    return re.split(r"(?<=[.?!])(?<! np\.) (?=[A-ZĄĆĘŁŃÓŚŹŻ])", text)


def check(answer):
    assert len(sentences(answer.sentence)) == 1, answer.sentence
    assert len(sentences(answer.detail)) <= 2, answer.detail
    for sentence in [answer.sentence, *sentences(answer.detail)]:
        assert len(sentence.split(" ")) <= LONGEST_SENTENCE, sentence
    assert answer.steps, answer.sentence


def check_every_answer(doc):
    """Each is a headline, two short sentences at most, and a step that leads somewhere."""
    known = {}
    for section, analysis in ANALYSES.items():
        if section not in doc:
            continue
        solved = known[section] = solved_section(doc, section, known=known)
        for code in LANGUAGES:
            with using_language(code):
                check(analysis.answer(solved))
        for step in resting_answer(doc, section, solved).steps:
            path = [int(key) if key.isdigit() else key for key in step.to.split(".")]
            assert step.to in PAGES or field_at(path)
            assert step.tab in ["", *(panel.key for panel in analysis.shown_panels(solved))]


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_answers_of_an_example_are_short_and_lead_on(name):
    check_every_answer(document(EXAMPLES[name].scenario()))


@pytest.mark.usefixtures("empty_database")
@pytest.mark.parametrize("role", [Role.PLANNER, Role.GUEST], ids=["stored", "uploaded"])
def test_the_answers_of_the_invented_depot_are_short_and_lead_on(role):
    find_caller.set(lambda: Caller("ola", role))
    doc = open_invented_depot(Request())["open"]["doc"]
    assert "forecast" in doc
    check_every_answer(doc)


@pytest.mark.parametrize(("bays", "hours_are_folded"), [(5, True), (1, False)])
def test_only_warnings_that_change_no_decision_may_be_folded(bays, hours_are_folded):
    adopted = {"level": 1, "interval": 30, "hours": 5, "hours_source": "downtime"}
    vehicle = {"last": {"A": {"date": "2020-03-10"}}}
    schedule = ANALYSES["schedule"].inputs.model_validate(
        {
            "start": "2020-04-06",
            "days": 30,
            "bays": bays,
            "country": "PL",
            "tasks": [{"id": "A", "every_days": 30, "hours": 5, "adopted": adopted}],
            "vehicles": [vehicle | {"id": str(number)} for number in range(8)],
        }
    )
    shown = blocks.answer(ANALYSES["schedule"].answer(ANALYSES["schedule"].solved(schedule)))
    folded = {text.split()[0]: text in shown["asides"] for text in shown["warnings"]}
    assert [folded[word] for word in ("This", "Public", "The")] == [False, True, hours_are_folded]


def test_a_group_of_inputs_is_named_in_words():
    assert place(["cycle", "elements", 7, "life"]) == "Elements, row 8, Life"
    assert place(["cycle", "weights"]) == "Weight of severity / Weight of likelihood"
    assert place(["cycle", "no_such_key"]) == "cycle.no_such_key"
