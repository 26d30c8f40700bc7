"""Every page's operation, without a browser."""

import json

import plotly.graph_objects as go
import pytest

from dashboard.features.catalogue import ANALYSIS_PAGES
from dashboard.files.scenario_file import document
from dashboard.wording.language import LANGUAGES, using_language
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.solving import SolveRequest, solve_section


def replies(section, inputs, scenario=None):
    """The reply for each tab in turn."""
    request = {"section": section, "inputs": inputs, "selected": 0, "tab": None}
    request |= {"needed": scenario or {}, "quick": True}
    first = solve_section(SolveRequest(**request))
    others = [
        solve_section(SolveRequest(**request | {"tab": tab["key"]}))
        for tab in first.get("tabs", [])[1:]
    ]
    return [first, *others]


def figures(reply):
    return [block["figure"] for block in reply["main"] + reply["panel"] if block["kind"] == "chart"]


def sliders(parts):
    for part in parts:
        if getattr(part, "stops", None):
            yield part
        if isinstance(children := getattr(part, "children", None), list):
            yield from sliders(children)


def with_value(inputs, steps, value):
    step = 0 if steps[0] == "#" else int(steps[0]) if steps[0].isdigit() else steps[0]
    changed = inputs.copy()
    changed[step] = with_value(inputs[step], steps[1:], value) if steps[1:] else value
    return changed


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize("name", EXAMPLES)
def test_every_chart_of_every_example_is_a_valid_figure(name, code):
    with using_language(code):
        scenario = document(EXAMPLES[name].scenario())
        found = [
            reply
            for key in ANALYSIS_PAGES
            if key in scenario
            for reply in replies(key, scenario[key], scenario)
        ]
    drawn = {json.dumps(figure, allow_nan=False) for reply in found for figure in figures(reply)}
    assert len(drawn) >= 3
    for figure in drawn:
        assert go.Figure(json.loads(figure)).data


@pytest.mark.parametrize("section", ANALYSIS_PAGES)
def test_both_ends_of_every_slider_give_an_answer_or_a_reason(section):
    scenarios = [document(example.scenario()) for example in reversed(EXAMPLES.values())]
    bases = [scenario[section] for scenario in scenarios if section in scenario]
    if section == "bays":
        life = {"family": "gamma", "mean": 30, "sd": 9}
        group = bases[0]["groups"][0] | {"availability": None, "uptime": life, "downtime": life}
        bases.append({"groups": [group]})
    if section == "repair":
        bases.append(bases[0] | {"repair_time": {"cv": 0.5}})
    around = next(scenario for scenario in scenarios if section in scenario)
    for slider in sliders(ANALYSIS_PAGES[section].form()):
        steps, tried = slider.path.split("."), 0
        for inputs in bases:
            try:
                doc = around | {section: inputs}
                ends = [with_value(doc, steps, slider.stops[end]) for end in (0, -1)]
            except KeyError:
                continue
            for reply in (reply for end in ends for reply in replies(section, end[section], end)):
                json.dumps(reply, allow_nan=False)
                assert reply.get("faults") or reply["answer"]["sentence"]
                tried += 1
            break
        assert tried, slider.path


def test_the_structure_stays_readable_with_100_elements_and_1000_visits():
    elements = [
        {
            "id": f"E{row}",
            "life": {"family": "gamma", "mean": mean, "sd": mean / 2},
            "severity": 0.25,
            "cost": 1,
        }
        for row, mean in enumerate([0.5, *range(20, 2000, 20)])
    ]
    reply = replies("cycle", {"elements": elements})[0]
    figure = figures(reply)[0]
    assert figure["layout"]["height"] < 700
    assert max(len(trace["x"]) for trace in figure["data"]) <= 80
