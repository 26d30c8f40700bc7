import datetime
import io
import zipfile

from python_calamine import CalamineWorkbook

from dashboard.files.writing import csv_file, workbook
from dashboard.wording.formats import Dated, number
from dashboard.wording.language import using_language
from dashboard.wording.table import Table

DAY = datetime.date(2025, 4, 3)


def test_csv_disarms_formulas_and_keeps_negative_numbers():
    with using_language("pl"):
        content = csv_file(["=a", "b"], [["@SUM(A1)", number(-1234.5678)], [" +1", Dated(DAY)]])
    assert content.decode() == "\ufeff'=a;b\r\n'@SUM(A1);-1234,5678\r\n' +1;2025-04-03\r\n"


def test_a_workbook_holds_real_numbers_and_dates_and_no_formula():
    table = Table("a/b", ["x", "y", "z"], [["=1+1", number(1234.5678), Dated(DAY)]])
    content = workbook([table, table])
    book = CalamineWorkbook.from_filelike(io.BytesIO(content))
    assert book.sheet_names == ["ab", "ab 2"]
    assert book.get_sheet_by_index(0).to_python()[1] == ["=1+1", 1234.5678, DAY]
    assert b"<f>" not in zipfile.ZipFile(io.BytesIO(content)).read("xl/worksheets/sheet1.xml")
