import pytest

from dashboard.features.schedule.files.tasks import TEMPLATES, read_tasks
from dashboard.files.tables import Options
from dashboard.files.writing import workbook
from dashboard.wording.language import using_language


def read(text):
    return read_tasks(text.encode(), Options())


@pytest.mark.parametrize("language", ["en", "pl"])
def test_the_template_reads_back(language):
    with using_language(language):
        found = read_tasks(workbook([TEMPLATES["tasks"]()]), Options()).value
    assert found["unit"] == "km"
    assert [one.get("every_use") for one in found["tasks"]] == [5000, 20_000, None]
    assert (found["tasks"][1]["hours"], found["tasks"][1]["includes"]) == (6.5, "P1")


def test_units_are_converted_and_no_interval_is_stretched():
    found = read(
        "Kod;Nazwa;Okres [miesiące];Przebieg [tys. km];Czas [min];Obejmuje\n"
        "A;Mały;1;7,5;90;\nB;Duży;6;;240;mały\n"
    )
    assert found.value["tasks"] == [
        {"id": "A", "name": "Mały", "every_days": 30, "every_use": 7500, "hours": 1.5},
        {"id": "B", "name": "Duży", "every_days": 182, "hours": 4, "includes": "A"},
    ]


@pytest.mark.parametrize(
    ("row", "said"),
    [
        ("B,,2,", "how often"),
        ("B,often,2,", "Every so many days"),
        ("A,60,2,", "used twice"),
        ("B,60,2,Z", "“Z”"),
        ("B,60,,", "Time in a bay"),
    ],
)
def test_one_bad_row_refuses_the_file_by_its_number(row, said):
    reading = read(f"id,days,hours,includes\nA,30,1,\n{row}\nC,90,3,A\n")
    assert reading.value is None
    assert reading.error.startswith("Row 3")
    assert said in reading.error
