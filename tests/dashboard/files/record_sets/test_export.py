from dataclasses import asdict, replace

import pytest
from numpy.testing import assert_equal
from python_calamine import CalamineWorkbook

from dashboard.files.record_sets import export, read_record_set
from dashboard.files.tables import Options
from dashboard.files.tables.grid import objects
from dashboard.wording.language import LANGUAGES, using_language

ORDERS = b"""Order,Tram,Date,Odometer [miles],Component,Work,Cost [EUR],Downtime [min]
007,01,2025-03-01 10:20:31,1001,Door,failure,0.1,7
,01,2025-03-02,,,failure,,
9,=B,2025-03-03,,Total,inspection,-3,0
10,=B,2025-03-04,,Door,planned,1234567.89,
11,=B,2025-03-05,,Door,planned,1,
"""
TEXTS = ["=1+1", "<r>&</r>", "two\nlines", "_x0041_", "'-Razem"]


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_export_reads_back_as_the_same_records_over_several_sheets(
    language, monkeypatch, tmp_path
):
    records = read_record_set(ORDERS, Options()).value.records
    orders = replace(records.orders, texts=objects(TEXTS)).where([0, 1, 2, 3, 4] * 3)
    records = replace(records, orders=orders)
    monkeypatch.setattr(export, "SHEET_ROWS", 7)
    with using_language(language):
        content = export.export_workbook(records, records, [("Log", ["Who"], [["=me"]])])
    assert_equal(asdict(read_record_set(content, Options()).value.records), asdict(records))
    (tmp_path / "out.xlsx").write_bytes(content)
    book = CalamineWorkbook.from_path(tmp_path / "out.xlsx")
    assert book.sheet_names[2] == f"{book.sheet_names[0]} 3"
    assert book.get_sheet_by_name("Log").to_python() == [["Who"], ["=me"]]


def test_a_spoilt_cell_is_named():
    records = read_record_set(ORDERS, Options()).value.records
    spoilt = replace(records, orders=replace(records.orders, costs=objects([1, "dear", 1, 1, 1])))
    error = read_record_set(export.export_workbook(spoilt, records, []), Options()).error
    assert "row 3, “dear”" in error
