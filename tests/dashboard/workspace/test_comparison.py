import copy

from dashboard.features.repair.terms import AIMS
from dashboard.files.scenario_file import checked, document
from dashboard.workspace.comparison import Case, inputs_table, overlays, results_table
from dashboard.workspace.examples import EXAMPLES

PUBLISHED = document(EXAMPLES["published"].scenario())


def cases(*docs):
    return [Case.of(str(at), checked(doc)) for at, doc in enumerate(docs)]


def test_only_the_inputs_that_differ_are_listed_whatever_the_order_of_rows():
    other = copy.deepcopy(PUBLISHED)
    del other["parts"], other["cycle"]["elements"][0]
    other["cycle"]["elements"].reverse()
    other["cycle"]["elements"][0]["cost"] = 121
    other["repair"]["c"] = 0.870001
    assert inputs_table(cases(PUBLISHED, other)).rows == [
        ["Repair", "Split\N{NO-BREAK SPACE}C [%]", "87", "87.0001"],
        ["Cycle", "Elements, BO", "present", "absent"],
        ["Cycle", "Elements, KM: Cost", "120", "121"],
        ["Parts", "All its inputs", "present", "absent"],
    ]


def test_a_change_is_judged_by_what_is_better_for_that_result():
    other = copy.deepcopy(PUBLISHED)
    other["repair"]["lambda12"] *= 2
    other["bays"]["groups"][0]["availability"] = 1
    rows = {row[0]: row[1:] for row in results_table(cases(PUBLISHED, other)).rows}
    assert rows["Required bays"] == ["9", "6", "−3, better"]
    assert (
        rows["Availability now [%]"][2].status
        == rows["Hours a year without full service"][2].status
        == "bad"
    )
    assert rows["Risk treatment index RT"] == ["2819.17", "2819.17", "same"]


def test_days_and_kilometres_are_not_compared():
    days = {"cycle": PUBLISHED["cycle"]}
    pair = cases(days, {"cycle": days["cycle"] | {"unit": "km"}})
    rows = {row[0]: row[1:] for row in results_table(pair).rows}
    assert (rows["Base interval [days]"], rows["Base interval [km]"]) == (
        ["53", "–", ""],
        ["–", "53", ""],
    )
    assert overlays(pair) == []


def test_a_computed_input_is_rounded_and_a_default_is_named():
    before = {"repair": PUBLISHED["repair"] | {"mu21": 0.1234567}}
    after = {"repair": PUBLISHED["repair"] | {"mu21": 1 / 6.9, "aim": "least_down"}}
    rows = {row[1].split()[0]: row[2:] for row in inputs_table(cases(before, after)).rows}
    assert rows["Booth"] == ["0.1234567", "0.144928"]
    assert rows["Aim"] == [AIMS["full_service"], AIMS["least_down"]]
