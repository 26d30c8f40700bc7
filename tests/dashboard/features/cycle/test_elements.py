import pytest

from dashboard.features.cycle.files.elements import elements_table, read_elements
from dashboard.files.tables import Options
from dashboard.files.writing import csv_file, workbook
from dashboard.wording.language import LANGUAGES, using_language
from dashboard.workspace.examples import EXAMPLES
from models.cycle import Cycle

HEADER = "ID,Name,Family,Mean,SD,Severity,Cost\n"


def read(text, encoding="utf-8"):
    return read_elements(text.encode(encoding), Options())


def test_a_polish_sheet_with_a_title_units_and_colours_is_read():
    text = (
        "Elementy tramwaju\n\n"
        "NAZWA;Rozkład;Średnia (tys. km);Odchylenie [km];Poziom strat;Koszt [zł]\n"
        "Łożysko;Weibulla;12,5;4 000;żółty;1 250,50\nRazem;;;;;1 250,50\n"
    )
    reading = read(text, "cp1250")
    assert (reading.value["unit"], reading.value["cost_unit"]) == ("km", "zł")
    life = {"family": "weibull", "mean": 12500, "sd": 4000}
    assert reading.value["elements"] == [
        {
            "id": "Łożysko",
            "name": "Łożysko",
            "hazard": "",
            "life": life,
            "severity": 0.5,
            "cost": 1250.5,
        }
    ]
    assert [list(group.rows) for group in reading.rejected_rows] == [[5]]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("B,b,gamma,soon,5,0.5,1", "Row 3, Mean life: Must be a number"),
        ("B,b,gamma,50,,0.5,1", "Row 3, Deviation: This family needs"),
        ("B,b,cauchy,50,5,0.5,1", "Row 3, Life family: Must be one of"),
        ("B,b,gamma,50,5,,1", "Row 3, Severity: A value is needed"),
        ("A,b,gamma,50,5,0.5,1", "Row 3: The ID “A” is used twice"),
    ],
)
def test_one_bad_row_refuses_the_file_and_is_named(row, message):
    reading = read(f"{HEADER}A,a,gamma,50,5,0.5,1\n{row}\n")
    assert reading.value is None
    assert message in reading.error


@pytest.mark.parametrize("code", LANGUAGES)
@pytest.mark.parametrize(
    "write", [lambda table: workbook([table]), lambda table: csv_file(table.columns, table.rows)]
)
def test_a_downloaded_table_reads_back_unchanged(write, code):
    data = EXAMPLES["tram"].scenario().cycle.model_dump(exclude_none=True)
    for element, name in zip(
        data["elements"], ["=1+1", "<b>x</b>", '#read("a")', "<r>x</r>", "007"], strict=False
    ):
        element["name"] = name
    data["elements"][0] |= {
        "life": {"family": "weibull", "shape": 2.5, "scale": 99},
        "assumed": True,
        "current": 91.5,
        "failure_cost": 0,
    }
    cycle = Cycle.model_validate(data | {"unit": "hour", "cost_unit": "PLN"})
    with using_language(code):
        content = write(elements_table(cycle))
    found = Cycle.model_validate(read_elements(content, Options()).value)
    assert (found.elements, found.unit, found.cost_unit) == (cycle.elements, "hour", "PLN")


@pytest.mark.parametrize(
    "headers", ["Current interval [weeks],Failure cost [PLN]", "Obecny okres (tyg.),Koszt awarii"]
)
def test_todays_intervals_are_converted_and_may_be_missing(headers):
    rows = "A,exponential,2,0.5,1,3,700\nB,exponential,1,0.5,1,,\n"
    first, second = read(f"ID,Family,Mean [years],Severity,Cost [PLN],{headers}\n{rows}").value[
        "elements"
    ]
    assert (first["life"]["mean"], first["current"], first["failure_cost"]) == (730, 21, 700)
    assert not second.keys() & {"current", "failure_cost"}


@pytest.mark.parametrize(
    ("headers", "message"),
    [
        ("Mean [days],Cost [min],Failure cost [PLN]", "must be in one unit: Cost [min], Failure"),
        ("Mean [days],Cost,Current [km]", "must be in one unit: Mean [days], Current [km]"),
        ("Mean [years],Cost,Current", "unclear: Current."),
        ("Mean,Cost,Current [months]", "unclear: Mean."),
        ("Mean [days],Cost,Current [shifts]", "unclear: Current [shifts]."),
    ],
)
def test_units_that_clash_or_are_unclear_are_refused(headers, message):
    assert message in read(f"ID,Family,Severity,{headers}\nA,exponential,0.5,9,9,9\n").error


def test_no_element_is_left_out_of_a_cycle():
    start = "id,name,family,mean,severity,cost\nA,a,exponential,9,0.25,1\n"
    named_like_a_sum = read_elements(f"{start}Total brake,,exponential,9,0.5,1".encode(), Options())
    assert [one["id"] for one in named_like_a_sum.value["elements"]] == ["A", "Total brake"]
    rest = "".join(f"C{row},c,exponential,9,0.25,1\n" for row in range(9))
    too_wide = read_elements(f"{start}B,b,exponential,9,5,0.5,1\n{rest}".encode(), Options())
    assert too_wide.value is None
    assert "Row 3" in too_wide.error


def test_every_bad_row_is_named_at_once():
    rows = [f"E{row},e,gamma,soon{row},5,0.5,1" for row in range(2, 32)]
    rows += ["A,a,gamma,50,5,,1", "A,a,gamma,50,5,,1"]
    lines = read(HEADER + "\n".join(rows)).error.splitlines()
    assert [line.partition(",")[0] for line in lines[:30]] == [f"Row {n}" for n in range(2, 32)]
    assert lines[30].startswith("Rows 32, 33, Severity")
    assert lines[31].startswith("Row 33: The ID")


@pytest.mark.parametrize("error", ["#REF!", "#DZIEL/0!", "#N/A"])
@pytest.mark.parametrize("row", ["A,{},gamma,50,5,0.5,1,", "A,a,gamma,50,5,0.5,1,{}"])
def test_an_error_cell_is_named_even_where_any_text_or_none_would_do(row, error):
    reading = read(f"{HEADER.strip()},Failure cost\n{row.format(error)}\n")
    assert reading.error.startswith("Row 2, ")
    assert error in reading.error


def test_no_under_assumed_means_no():
    rows = "".join(f"{mark},a,gamma,50,5,0.5,1,{mark}\n" for mark in ("yes", "no", "NIE", "0"))
    elements = read(f"{HEADER.strip()},Assumed\n{rows}").value["elements"]
    assert [one.get("assumed") for one in elements] == [True, None, None, None]


def test_units_currency_and_percent_in_cells_are_read():
    rows = "A;gamma;2 years;6 months;12,5%;90 zł;100 PLN;\nB;gamma;18 months;73 days;1;5 zł;;\n"
    section = read(f"ID;Family;Mean;SD;Severity;Cost;Failure cost;Current\n{rows}").value
    assert (section["unit"], section["cost_unit"]) == ("day", "zł")
    found = [
        (one["life"]["mean"], one["life"]["sd"], one["severity"], one["cost"])
        for one in section["elements"]
    ]
    assert found == [pytest.approx((730, 182.5, 0.125, 90)), pytest.approx((547.5, 73, 1, 5))]


@pytest.mark.parametrize(
    ("cost", "rows", "cell"),
    [
        ("Cost", "A,exp,170 zł,1,9", "170 zł"),
        ("Cost", "A,exp,170,1 km,9", "1 km"),
        ("Cost", "A,exp,170,1,50%", "50%"),
        ("Cost [points]", "A,exp,170,1,9 zł", "9 zł"),
        ("Cost", "A,exp,9,1,9 zł\nB,exp,9,1,8 zł\nC,exp,9,1,7 €", "7 €"),
        ("Cost", "A,exp,9 km,1,9\nB,exp,8 km,1,9\nC,exp,7 days,1,9", "7 days"),
    ],
)
def test_a_cell_whose_unit_does_not_suit_its_column_is_named(cost, rows, cell):
    assert f"“{cell}”" in read(f"ID,Family,Mean,Severity,{cost}\n{rows}\n").error


def test_a_borrowed_unit_is_said():
    reading = read(f"{HEADER}A,a,gamma,2 years,1,0.5,1\n")
    assert reading.value["elements"][0]["life"]["sd"] == 365
    assert "“SD” names no unit, so it was read in that of “Mean”." in reading.warnings


def fitted_cycle():
    life = {"family": "weibull", "shape": 2.5, "scale": 100.0}
    shares = [{"age": 1.2345678 * rank, "share": rank / 101} for rank in range(1, 101)]
    evidence = {"failures": 30, "longest": 150, "fitted_as": life, "failed_shares": shares}
    plain = {"id": "A", "life": life, "severity": 0.5, "cost": 60}
    full = plain | {
        "id": "B",
        "at_most": 90,
        "max_failures_per_year": 0.5,
        "after_failure": "repaired",
        "inspection": {"warning_time": 20, "cost": 5},
        "source": "faults.csv",
        "evidence": evidence | {"life_bounds": [{"share": 0.6, "lower": 80}]},
    }
    return Cycle(elements=[plain, full])


@pytest.mark.parametrize("language", LANGUAGES)
def test_limits_inspection_and_evidence_survive_a_download(language):
    cycle = fitted_cycle()
    with using_language(language):
        table = elements_table(cycle)
        files = [workbook([table]), csv_file(table.columns, table.rows)]
    for content in files:
        reading = read_elements(content, Options())
        assert Cycle(**reading.value).elements == cycle.elements
        assert not reading.warnings


@pytest.mark.parametrize(("old", "new"), [(b",2.5,100,", b",2.5,300,"), (b"longest", b"long")])
def test_evidence_beside_an_edited_life_or_damaged_is_dropped_with_a_warning(old, new):
    table = elements_table(fitted_cycle())
    reading = read_elements(csv_file(table.columns, table.rows).replace(old, new), Options())
    assert not {"evidence", "source"} & reading.value["elements"][1].keys()
    assert "counts as typed, with no cautious limit: B." in reading.warnings[0]


def test_polish_limits_are_read_in_their_own_units():
    header = "Nazwa;Rozkład;Średnia [dni];Straty;Koszt;Resurs [lata];Po awarii;Limit awarii na rok"
    (one,) = read(f"{header}\nKoło;exp;900;0,5;60;2;naprawa;0,5\n").value["elements"]
    found = (one["at_most"], one["after_failure"], one["max_failures_per_year"])
    assert found == (730, "repaired", 0.5)


def test_a_prescribed_limit_in_km_beside_lives_in_days_is_refused():
    text = "ID,Family,Mean [days],Severity,Cost,Prescribed limit [km]\nA,exp,90,0.5,1,20000\n"
    assert "must be in one unit" in read(text).error
