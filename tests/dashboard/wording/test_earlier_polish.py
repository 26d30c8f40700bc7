"""Files and scenarios that hold the first release's Polish words are still understood."""

import pytest

from dashboard.features.cycle.files.elements import read_elements
from dashboard.features.parts.files import read_parts
from dashboard.files.tables import Options
from dashboard.workspace.examples import EXAMPLES
from dashboard.workspace.left_over.marks import left_over
from tests.dashboard.files.records_helpers import F, S, lives, read


@pytest.mark.parametrize(
    "headers", ["Koszt uszkodzenia;Zastępcze", "Koszt awarii;Wartości tymczasowe"]
)
def test_a_table_of_elements_keeps_its_failure_costs_and_placeholders(headers):
    text = (
        f"ID;Rozkład trwałości;Średnia trwałość [dni];Poziom strat;Koszt;{headers}\n"
        "MD;wykładniczy;90;0,5;240;900;tak"
    )
    (element,) = read_elements(text.encode(), Options()).value["elements"]
    assert (element["failure_cost"], element["assumed"]) == (900, True)


@pytest.mark.parametrize(
    "headers",
    [
        "Nadpisane współczynniki;Prognoza [FIT]",
        "Współczynniki wpisane ręcznie;Oszacowanie [FIT]",
    ],
)
def test_a_parts_list_keeps_its_overrides_and_its_prediction_is_no_input(headers):
    reading = read_parts(
        f"Oznaczenie;Rodzaj;{headers}\nF1;Bezpiecznik;pi_E=3;30".encode(), Options()
    )
    (item,) = reading.value["items"]
    assert item["factors"] == {"pi_E": 3}
    assert not any("FIT" in warning for warning in reading.warnings)


def test_a_stored_example_is_known_by_its_earlier_name_and_note():
    cycle = EXAMPLES["tram"].scenario().model_dump(mode="json", exclude_defaults=True)["cycle"]
    cycle["note"] = (
        "Tramwaj z publikacji. Jej wyniki wychodzą tylko wtedy, gdy dla BO, SS, MD i PR przyjąć "
        "rozkład normalny zamiast dopasowanego lognormalnego. Porównaj oba warianty."
    )
    found = left_over({"name": "Tramwaj jak w publikacji", "cycle": cycle}, "cycle")
    assert (found.is_example, found.has_note) == (True, True)


def test_a_column_headed_as_the_dialog_names_it_marks_lives_without_a_failure():
    reading = read("Element;Czas [dni];Bez awarii (tak/nie)\nB;10;nie\nB;20;tak")
    assert lives(reading) == {"B": [(10, F), (20, S)]}
