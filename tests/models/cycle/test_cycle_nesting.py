import numpy as np
import pytest
from numpy.testing import assert_array_equal

from models.cycle import nesting


@pytest.mark.parametrize("gathered", [0, 5000])
@pytest.mark.parametrize("count", [1, 2, 3, 15, 16, 17, 120])
def test_the_least_value_at_a_multiple_matches_the_plain_loop(count, gathered, monkeypatch):
    monkeypatch.setattr(nesting, "_GATHERED_VALUES", gathered)
    values = np.random.default_rng(count).random(count)
    for size in range(1, count + 4):
        plain = [values[step - 1 :: step].min(initial=np.inf) for step in range(1, size + 1)]
        assert_array_equal(nesting.least_multiple(values, size), plain)


@pytest.mark.parametrize("cap", [None, 2])
@pytest.mark.parametrize("block", [1, 2, 3, 10])
def test_working_in_blocks_changes_nothing(block, cap, monkeypatch):
    rng = np.random.default_rng(block)
    sizes = sorted(rng.integers(10, 400, 11).tolist())
    tables = [rng.random(size) + 30 / np.arange(1, size + 1) for size in sizes]
    whole = nesting.cheapest_nesting(tables.__getitem__, sizes, cap)
    asked = []

    def prices(index):
        asked.append(index)
        return tables[index]

    monkeypatch.setattr(nesting, "_KEPT_VALUES", block * max(sizes))
    blocked = nesting.cheapest_nesting(prices, sizes, cap)
    assert len(asked) > len(sizes), "some tables should have been worked out twice"
    assert blocked.steps == whole.steps
    assert_array_equal(blocked.total_by_base, whole.total_by_base)


def test_a_tie_goes_to_the_longer_interval():
    sizes = [4, 11, 30]
    assert nesting.cheapest_nesting(lambda index: np.ones(sizes[index]), sizes).steps == [4, 8, 24]
