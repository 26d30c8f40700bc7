import pytest
from pydantic import ValidationError

from models import Scenario

LIFE = {"family": "exponential", "mean": 100}
ELEMENT = {"id": "a", "life": LIFE, "severity": 0.25, "cost": 1}
GROUP = {"jobs": 6, "window": 3.8, "job_time": 2.5, "availability": 0.6}
RATES = {"lambda12": 1e-5, "lambda23": 1e-6, "mu21": 1, "mu31": 1, "mu32": 1, "c": 0.5}


def repair(**changes):
    return {"repair": RATES | changes}


def cycle(**changes):
    return {"cycle": {"elements": [ELEMENT]} | changes}


def elements(count, **changes):
    return [ELEMENT | {"id": str(row)} | changes for row in range(count)]


def life(**given):
    return cycle(elements=elements(1, life=given))


def group(**changes):
    return {"bays": {"groups": [GROUP | changes]}}


def refusal(scenario):
    with pytest.raises(ValidationError) as caught:
        Scenario.model_validate(scenario)
    (error,) = caught.value.errors()
    return error


@pytest.mark.parametrize(
    ("scenario", "field"),
    [
        ({"format": 3, "unknown": 1}, "format"),
        ({"name": "x" * 201}, "name"),
        ({"name": "a\x00"}, "name"),
        (repair(lamda13=1), "repair.lamda13"),
        (repair(lambda12=-1), "repair.lambda12"),
        (repair(lambda12=1e-13), "repair.lambda12"),
        (repair(lambda23=1.1e6), "repair.lambda23"),
        (repair(mu21=0), "repair.mu21"),
        *[(repair(c=c), "repair.c") for c in (1.01, 1e-13, "0.5", True, float("nan"), 10**400)],
        (repair(required=0), "repair.required"),
        (repair(times=[-1]), "repair.times.0"),
        (repair(times=[1] * 1001), "repair.times"),
        (cycle(elements=[]), "cycle.elements"),
        (cycle(elements=elements(2001)), "cycle.elements"),
        (cycle(elements=[ELEMENT] * 2), "cycle.elements.1.id"),
        (cycle(elements=elements(1, severity=0.2)), "cycle.elements.0.severity"),
        (cycle(step=400 / 200_001), "cycle.step"),
        (cycle(step=400 / 200_000, elements=elements(1001)), "cycle.step"),
        (cycle(tolerable=[1.6, 1.4]), "cycle.tolerable.0"),
        (cycle(scale=[{"value": 0.25, "colour": "red"}] * 2), "cycle.scale.1.value"),
        (life(family="gamma", sd=1), "cycle.elements.0.life.mean"),
        (life(family="gamma", mean=1), "cycle.elements.0.life.sd"),
        (life(family="gamma", mean=1, sd=1e5), "cycle.elements.0.life.sd"),
        (life(family="gamma", shape=2, scale=1), "cycle.elements.0.life.shape"),
        (life(family="weibull", shape=2), "cycle.elements.0.life.scale"),
        (life(family="weibull", shape=2, scale=1, mean=1), "cycle.elements.0.life.shape"),
        ({"bays": {"groups": [GROUP] * 51}}, "bays.groups"),
        *[(group(jobs=jobs), "bays.groups.0.jobs") for jobs in (0, 1.5, 100_001)],
        (group(window=0), "bays.groups.0.window"),
        (group(installed=5001), "bays.groups.0.installed"),
        (group(installed=2, installed_availabilities=[1]), "bays.groups.0.installed"),
        (group(availability=None, uptime=LIFE), "bays.groups.0.availability"),
        (group(structure="parallel", min_working=2), "bays.groups.0.min_working"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_bad_input_is_refused_at_its_field(scenario, field):
    error = refusal(scenario)
    assert ".".join(map(str, [*error["loc"], *error.get("ctx", {}).get("at", ())])) == field


@pytest.mark.parametrize("count", [1, 2000])
def test_the_step_that_a_refusal_suggests_is_accepted(count):
    many = elements(count, life=LIFE | {"mean": 123_456})
    step = refusal(cycle(elements=many))["ctx"]["least"]
    assert Scenario.model_validate(cycle(elements=many, step=step)).cycle.step == step
