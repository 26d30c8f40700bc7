import json
import math
import random
import re

import numpy as np
import pytest

from dashboard.features.bays.analysis import BAYS
from dashboard.ui import blocks
from models.bays import Bays, curves

WORKSHOP = {"jobs": 6, "window": 3.8, "job_time": 2.5, "availability": 0.6}


def solved(*changes):
    return BAYS.solved(Bays(groups=[WORKSHOP | change for change in changes]))


def plain(text):
    return text.replace("\N{NO-BREAK SPACE}", " ")


def test_the_published_answer_shows_its_chance_and_is_not_green():
    answer = BAYS.answer(solved({}))
    assert (
        plain(answer.sentence)
        == "The method gives 9 bays for 6 vehicles in 3.8 h; finishing on time takes 15."
    )
    assert [plain(figure.text) for figure in answer.figures] == ["9", "48.3 %", "15", "60 %"]
    assert (plain(answer.verdict), answer.verdict.status) == ("Only 48.3 % on time", "warning")


@pytest.mark.parametrize(
    ("changes", "status", "words"),
    [
        ([{}], "warning", "settles for 41.7 %"),
        ([{"installed": 8}], "bad", "provide 15 bays"),
        ([{"installed": 14}], "warning", "enough for the method"),
        ([{"installed": 15}], "good", "provide 15 bays"),
        ([{"availability": 1}], "good", "also finishes on time"),
        ([{"confidence": 0.2}], "good", "higher target than yours"),
        ([{"structure": "parallel"}], "warning", "fewer bays than the jobs fit on"),
        ([{"job_time_cv": 1}], "warning", "never passes 22.7 %"),
        ([{"job_time": 4}], "bad", "cannot be split"),
        ([{"installed": 15}] * 2, "warning", "All groups finish on time in 93.3 %"),
        ([{"installed": 15, "confidence": 0.99}, {"installed": 30}], "warning", "in all"),
    ],
)
def test_the_verdict_and_its_reason(changes, status, words):
    answer = BAYS.answer(solved(*changes))
    assert answer.verdict.status == status
    assert words in plain(answer.detail)


def test_the_table_holds_the_real_gains():
    (table,) = BAYS.panel("finish").built_tables(solved({"availability": 0.5, "installed": 6}))
    gains = [row[table.columns.index("Gain [points]")].value for row in table.rows]
    assert gains == [None, pytest.approx(100 * (8 / 128 - 1 / 64)), 0]


def any_group(rng):
    def between(low, high):
        inside = math.exp(rng.uniform(math.log(low), math.log(high)))
        return rng.choice([low, high, *[inside] * 5])

    def share():
        return rng.choice([0, 1, between(1e-300, 1), rng.random(), rng.random()])

    def life():
        mean = between(1e-6, 1e12)
        family = rng.choice(["exponential", "normal", "lognormal", "weibull", "gamma"])
        return {"family": family, "mean": mean, "sd": mean * between(0.01, 100)}

    cv, window = rng.choice([0, between(1e-300, 10), between(0.05, 10)]), between(0.001, 1e6)
    job_time = rng.choice([between(0.001, 1e6), max(window * between(0.01, 1), 0.001)])
    lives = {"availability": None, "uptime": life(), "downtime": life()}
    listed = [share() for _ in range(rng.randint(1, 9))]
    installed = rng.choice([0, round(between(1, 5000))])
    return {
        "jobs": round(between(1, 1000 if cv else 100_000)),
        "window": window,
        "job_time": job_time,
        "job_time_cv": cv,
        "confidence": between(0.01, 0.999999),
        "efficiency": between(1e-3, 1),
        **rng.choice([{"availability": share()}, {"availability": share()}, lives]),
        **rng.choice([{}, {}, {"structure": "parallel"}, {"min_working": round(between(1, 5000))}]),
        **rng.choice([{}, {"installed": installed}, {"installed_availabilities": listed}]),
    }


@pytest.mark.parametrize("seed", range(150))
def test_any_input_gives_finite_results_findings_and_charts(seed):
    rng = random.Random(seed)
    case = solved(*(any_group(rng) for _ in range(rng.choice([1, 1, 2]))))
    panels = [blocks.panel(panel, case) for panel in [BAYS.main, *BAYS.panels]]
    answer = BAYS.answer(case)
    json.dumps([case.results.model_dump(), blocks.answer(answer), panels], allow_nan=False)
    assert answer.detail
    assert len(re.findall(r"\.(?: |$)", answer.detail)) <= 2
    assert answer.steps
    for group, found in zip(case.inputs.groups, case.results.groups, strict=True):
        assert (found.bays_for_confidence is None) == (found.finish_obstacle is not None)
        chance = found.finish_chance or 0
        assert 0 <= chance <= found.finish_ceiling <= 1
        assert (found.one_more_bay.finish_chance or 0) >= chance - 1e-12
        assert answer.verdict.status != "good" or chance >= group.confidence - 1e-12
        assert np.all(np.diff(curves.chance_by_bays(group, found)[1]) >= -1e-12)
