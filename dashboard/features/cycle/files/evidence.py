"""A fitted life's evidence as one cell, so that it survives a trip through a spreadsheet."""

from pydantic import ValidationError

from dashboard.files.tables import InputTable
from dashboard.wording.formats import listed
from dashboard.wording.language import _
from models.cycle import Element
from models.evidence import Evidence


def evidence_cell(element: Element) -> str | None:
    return element.evidence.model_dump_json(exclude_none=True) if element.evidence else None


def with_evidence(table: InputTable, elements: list[Element], cells: list[str]) -> list[Element]:
    """Give each element the evidence in its cell.

    A damaged cell, or one beside an edited life, is dropped with a warning.
    """
    found, lost = [], []
    for element, cell in zip(elements, cells, strict=True):
        if not cell:
            found.append(element)
        elif (evidence := _read(cell)) and evidence.vouches_for(element.life):
            found.append(element.model_copy(update={"evidence": evidence}))
        else:
            found.append(element.model_copy(update={"source": None}))
            lost.append(element.name or element.id)
    if lost:
        table.warn(
            _(
                "The life or its records were edited, so it now counts as typed, with no cautious "
                "limit: {names}.",
                names=listed(lost),
            )
        )
    return found


def _read(cell: str) -> Evidence | None:
    try:
        return Evidence.model_validate_json(cell)
    except ValidationError:
        return None
