import io
import math
import zipfile

from dashboard.files.tables import ColumnRole, Options, read_table
from dashboard.files.tables.dates import iso

ROLES = [
    ColumnRole("name", "Name", ["name", "część"]),
    ColumnRole("time", "Time", ["time", "czas pracy"]),
    ColumnRole("date", "Date", ["date", "data"]),
]
CLEAN = "Część,Czas pracy [h]\nŁożysko,1234.5\nKoło,7\n"
TOTAL = "The row is a total."
PARTS = [("Łożysko", 1234.5), ("Koło", 7)]


def parts(table):
    table.require("time")
    times = table.needed_numbers("time")
    return list(zip(table.text("name")[table.kept], times[table.kept], strict=True))


def read(content, build=parts, **options):
    content = content.encode() if isinstance(content, str) else content
    return read_table(content, Options(**options), ROLES, build)


def questions(reading):
    return {each.option: each.question for each in reading.settings if each.question}


def rejected_rows(reading):
    return {row: gone.reason for gone in reading.rejected_rows for row in gone.rows}


def dates(cells, **options):
    def build(table):
        return [None if math.isnan(day) else iso(day) for day in table.dates("date")]

    return read("name\tdate\n" + "".join(f"x\t{cell}\n" for cell in cells), build, **options)


def edited(content, part, old, new):
    file = io.BytesIO()
    with (
        zipfile.ZipFile(io.BytesIO(content)) as source,
        zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target,
    ):
        assert old in source.read(part)
        for name in source.namelist():
            data = source.read(name)
            target.writestr(name, data.replace(old, new) if name == part else data)
    return file.getvalue()


def texts(table):
    return list(zip(table.text("name")[table.kept], table.text("time")[table.kept], strict=True))


def said(reading):
    return " ".join(reading.warnings)


def warned(reading, words):
    return any(words in warning for warning in reading.warnings)
