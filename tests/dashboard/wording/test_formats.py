import datetime
import pickle

import pytest

from dashboard.wording.formats import DOWN, Dated, availability, exact, number, usage
from dashboard.wording.language import using_language


@pytest.mark.parametrize(
    ("shown", "text"),
    [
        (lambda: number(1.60004, against=[1.6]), "1.60004"),
        (lambda: number(70.959, 4, rounding=DOWN), "70.95"),
        (lambda: number(9.763e-6), "9.76e-6"),
        (lambda: number(102428.4), "102,428"),
        (lambda: availability(0.989996, 0.99), "98.9996\xa0%"),
        (lambda: availability(1 - 2.7e-9), "99.99999973\xa0%"),
    ],
)
def test_rounding_never_crosses_a_limit(shown, text):
    assert shown() == text


def test_polish_has_its_own_marks_and_plurals():
    with using_language("pl"):
        assert exact(12345.5) == "12\xa0345,5"
        counted = [usage(exact(count), "cycle") for count in (1, 3, 12, 22, 2.5)]
    assert counted == ["1 cykl", "3 cykle", "12 cykli", "22 cykle", "2,5 cyklu"]


def test_worded_values_come_back_whole_from_another_process():
    with using_language("pl"):
        worded = [Dated(datetime.date(2025, 10, 3)), exact(2.5)]
    again = pickle.loads(pickle.dumps(worded))
    assert again == ["3 paź 2025", "2,5"]
    assert [one.value for one in again] == [datetime.date(2025, 10, 3), 2.5]
