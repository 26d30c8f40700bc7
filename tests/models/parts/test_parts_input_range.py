"""Any valid list gives finite results that hang together."""

import json
import random

import pytest

from models.parts import Parts, solve_parts
from models.parts.curves import totals
from models.parts.families import FAMILIES
from models.parts.handbook import ENVIRONMENTS


def within(rng, low, high):
    """Either end, or any order of magnitude above the lower."""
    return rng.choice([low, high, low + (high - low) * 10 ** rng.uniform(-12, 0), low + 5e-324])


def any_item(rng, family):
    item = {"ref": "X", "kind": family.kind, "method": rng.choice(["stress", "stress", "count"])}
    for one in family.inputs:
        # What has no effect may be left out.
        if (one.needed and one.applies(item, item["method"] == "count")) or rng.random() < 0.5:
            choices = list(one.choices or ())
            item[one.key] = rng.choice(choices) if choices else within(rng, *one.limits)
    overridden = [key for key in family.factor_keys if rng.random() < 0.15]
    return item | {
        "quantity": rng.choice([1, 10_000_000]),
        "factors": {key: within(rng, 1e-12, 1e12) for key in overridden},
        "repair_hours": rng.choice([None, within(rng, 0, 1e6)]),
    }


@pytest.mark.parametrize("kind", FAMILIES)
def test_results_are_finite_and_curves_agree_with_them(kind):
    rng, family = random.Random(kind), FAMILIES[kind]
    for _ in range(25):
        items = [any_item(rng, family) for _ in range(3)]
        parts = Parts(environment="GB", items=[*items, items[0]])
        shifts = [-100, 100, rng.uniform(-100, 100)]
        conditions = [(place, rng.choice(shifts)) for place in (*ENVIRONMENTS, "CL")]
        for (place, shift), curve in zip(conditions, totals(parts, conditions), strict=True):
            changes = {"environment": place, "temperature_shift": shift}
            results = solve_parts(parts.model_copy(update=changes))
            assert curve == (pytest.approx(results.rate, rel=1e-9, abs=1e-300), results.complete)
            json.dumps(results.model_dump(), allow_nan=False)
            assert 0 <= results.reliability <= 1
            assert 0 <= (results.inherent_availability or 0) <= 1
            for item in results.items:
                assert set(item.factors) == set(family.factor_keys)
                assert all((value or 0) >= 0 for value in (item.rate, *item.factors.values()))
