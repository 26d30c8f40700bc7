import json

import pytest

from models import Scenario
from models.base import Document
from models.formats import lowest_format, since
from tests.machine import SAMPLES


class Inner(Document):
    old: int = 0
    careful: bool = since(2, True)
    newest: int | None = since(3)


class Outer(Document):
    rows: list[Inner]
    named: dict[str, Inner]


def sample(format):
    return json.loads((SAMPLES / f"format-{format}.json").read_bytes())


@pytest.mark.parametrize(
    ("keys", "written", "format"),
    [
        ({"careful": True, "newest": None}, {}, 1),
        ({"careful": False}, {"careful": False}, 2),
        ({"newest": 0}, {"newest": 0}, 3),
    ],
)
def test_a_later_key_counts_and_is_written_only_off_its_default(keys, written, format):
    inner = Inner(**keys)
    assert inner.model_dump() == {"old": 0} | written
    assert lowest_format(Outer(rows=[Inner(), inner], named={})) == format
    assert lowest_format(Outer(rows=[], named={"a": inner})) == format


@pytest.mark.parametrize("stated", [1, 2])
@pytest.mark.parametrize("needed", [1, 2])
def test_a_scenario_is_read_under_any_format_and_written_with_the_lowest(needed, stated):
    scenario = Scenario.model_validate(sample(needed) | {"format": stated})
    assert json.loads(scenario.model_dump_json())["format"] == needed


def test_a_format_1_component_gains_no_key_even_as_null():
    written = Scenario.model_validate(sample(1)).model_dump()["failures"]["components"][0]
    assert not written.keys() & {"late_entries", "watched_from", "intervals", "turnbull"}
    assert "ages" not in written["kaplan_meier"]


def test_a_format_2_file_opens_whole():
    written = Scenario.model_validate(sample(2)).model_dump(mode="json", exclude_none=True)
    assert written == sample(2)
