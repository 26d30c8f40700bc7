import json
import random

import pytest

from dashboard.features.repair.analysis import REPAIR
from dashboard.features.repair.charts.availability import availability_by_split
from dashboard.features.repair.examples import COSTS, TRAFFIC, motorway_plaza
from dashboard.features.repair.terms import AIMS
from dashboard.ui import blocks
from models.repair import Repair


def solved(**changes):
    return REPAIR.solved(Repair(**motorway_plaza() | changes))


def said(**changes):
    return REPAIR.answer(solved(**changes))


@pytest.mark.parametrize(("c", "align"), [(0.5, "left"), (0.99, "right")])
def test_the_present_splits_label_stands_under_the_higher_side_of_the_curve(c, align):
    label = availability_by_split(solved(c=c)).labels[-1]
    assert (label.side, label.align) == ("below", align)


def test_the_cheapest_split_is_rounded_to_one_that_meets_the_target():
    assert "C = 61.4 %: 310,687 PLN a year" in said().detail.replace("\xa0", " ")
    assert solved(c=0.614).results.met
    assert not solved(c=0.613).results.met


@pytest.mark.parametrize(
    ("required", "grade", "verdict", "status"),
    [
        (0.984, "C", "Both targets met", "good"),
        (0.984, "B", "Service quality not met", "bad"),
        (0.999, "C", "Availability not met", "bad"),
        (0.999, "B", "Neither target met", "bad"),
        (None, "C", "Service quality met", "good"),
        (None, "B", "Service quality not met", "bad"),
    ],
)
def test_the_verdict_names_what_fails(required, grade, verdict, status):
    found = said(required=required, traffic=TRAFFIC | {"required_grade": grade}).verdict
    assert (found, found.status) == (verdict, status)


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"lanes_degraded": 6}, "with a booth out: 9."),
        ({"lanes_degraded": 6}, "Vehicles added an hour: 57.1."),
        ({"required_share": 0.999}, "More lanes will not help"),
        ({"service_seconds": 60}, "service alone takes too long"),
        ({"arrivals": 1e5}, "more than 200 lanes"),
        ({"required_grade": "B", "required_share": 0.985}, "At the cheapest C, service quality"),
    ],
)
def test_poor_service_comes_with_its_reason(change, words):
    answer = said(traffic=TRAFFIC | change)
    assert words in " ".join([answer.detail, *answer.warnings])


def test_a_verdict_that_the_spread_reverses_is_flagged():
    answer = said(required=0.986, repair_time={"cv": 0.3})
    assert answer.verdict == "Availability not met"
    assert "exponential ones reverse it" in answer.warnings[0]


def plain(text):
    return text.replace("\xa0", " ")


def test_the_answer_says_what_the_optimum_gives_up():
    assert plain(said().detail).startswith(
        "Against today's 80 %, a year has 0.479 h more full service, "
        "but 3.18 h more time down and 23,720 PLN more cost."
    )


def test_full_restoration_comes_with_what_stopgaps_would_save():
    detail = plain(said(mu21=0.02, mu32=2, c=1, required=None).detail)
    # 8760·λ23 / (λ23 + C·μ31 + (1 − C)·μ32)
    assert "(C = 95 %), time down would fall from 108 h to 18.4 h a year" in detail
    assert "no faster than restoring the system" in detail


@pytest.mark.parametrize("aim", ["least_down", "least_cost"])
def test_the_aim_drives_the_headline_the_chart_the_table_and_the_comparison(aim):
    found = solved(aim=aim)
    assert "put 61.4 % of repair effort" in plain(REPAIR.answer(found).sentence)
    assert plain(REPAIR.main.chart(found).labels[0].text) == "Optimum 61.4 %"
    table = REPAIR.key_table(found)
    assert table.rows[table.strong[0]][1] == REPAIR.measures(found)[0].shown == "61.4"


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ({"required": None}, "warning", "never restore full service"),
        ({"required": 0.999}, "bad", "your aim is set aside"),
        (
            {"traffic": TRAFFIC | {"required_grade": "B", "required_share": 0.985}},
            "warning",
            "At the optimum C, service quality is not met.",
        ),
    ],
)
def test_advice_that_misses_a_target_is_not_green(changes, status, words):
    answer = said(aim="least_down", **changes)
    assert answer.verdict.status == status
    assert words in " ".join([answer.sentence, answer.detail, *answer.warnings])


def any_inputs(seed):
    draw = random.Random(seed)

    def size(low, high):
        return draw.choice([low, high, *(low * (high / low) ** draw.random() for _ in range(4))])

    def rate():
        return size(1e-12, 1e6) if seed % 2 else size(1e-4, 10)

    lanes = round(size(1, 200))
    repair = Repair(
        **{name: rate() * (draw.random() > 0.15) for name in ("lambda12", "lambda23", "lambda13")},
        **{name: rate() for name in ("mu21", "mu31", "mu32")},
        c=draw.choice([0, size(1e-12, 1), draw.random(), draw.random()]),
        required=draw.choice([None, size(1e-300, 1), draw.random(), 1 - size(1e-16, 0.5)]),
        times=[0, size(1e-290, 1e15), size(1e-3, 1e3)],
        repair_time=draw.choice(
            [
                None,
                *(
                    {"family": name, "cv": size(0.1, 3)}
                    for name in ("lognormal", "weibull", "gamma")
                ),
            ]
        ),
        costs={name: draw.choice([0, size(1e-9, 1e15)]) for name in COSTS},
        traffic={
            "lanes": lanes,
            "lanes_degraded": draw.choice([None, draw.randint(0, lanes)]),
            "arrivals": size(0.001, 1e6),
            "service_seconds": size(0.001, 1e6),
            "required_grade": draw.choice("ABCDE"),
            "required_share": size(1e-3, 1),
        },
    )
    return repair.model_copy(update={"aim": draw.choice(list(AIMS))})


@pytest.mark.parametrize("seed", range(60))
def test_any_input_gives_finite_consistent_results_and_every_panel(seed):
    found = REPAIR.solved(any_inputs(seed))
    repair, results = found.inputs, found.results
    panels = [
        blocks.panel(panel, found)
        for panel in (REPAIR.main, *REPAIR.panels)
        if panel.applies(found)
    ]
    json.dumps([results.model_dump(), blocks.answer(REPAIR.answer(found)), panels], allow_nan=False)
    for states in [results.steady, *results.transient]:
        shares = states.model_dump().values()
        assert min(shares) >= 0
        assert sum(shares) == pytest.approx(1, abs=1e-14)
    assert results.aims.full_service.availability >= results.steady.full * (1 - 1e-9)
    assert REPAIR.answer(found).detail.count(". ") <= 1
    if results.met:
        assert any(low <= repair.c <= high for low, high in results.c_ranges)
    if results.met is not False:
        assert results.cheapest.yearly_cost <= results.costs.now.yearly_cost * (1 + 1e-9)
        assert results.aims.least_down.hours_down <= results.now.hours_down * (1 + 1e-9)
    for c in {results.cheapest.c, results.best.c} if results.cheapest else ():
        applied = REPAIR.solve(Repair(**repair.model_dump(exclude={"aim"}) | {"c": c}))
        assert applied.met is not False
