"""The texts that the browser's own code needs."""

from dashboard.widgets.component import Json
from dashboard.wording.language import _


def browser_words() -> Json:
    return {
        "add": _("Add"),
        "addRow": _("Add a row"),
        "chooseRows": _("First click the rows to delete."),
        "answerFirst": _("Answer the marked questions first."),
        "codes": _("What each status or kind of work means"),
        "columns": _("Columns"),
        "howRead": _("How it was read…"),
        "leftOut": _("Download the rows left out"),
        "otherColumns": _("Other columns that can be read"),
        "reading": _("Reading the file…"),
        "settings": _("Reading"),
        "tickAll": _("Tick all"),
        "useFile": _("Use this file"),
        "close": _("Close"),
        "days": _("d"),
        "discard": _("The present scenario has unsaved changes. Open the other one anyway?"),
        "edited": _("unsaved changes"),
        "fileTooLarge": _("The file is too large: the limit is {megabytes} MB."),
        "noRows": _("No rows"),
        "notKept": _("This scenario is too large for the tab to keep: a reload would lose it."),
        "remove": _("Remove"),
        "removeNote": _("Remove this note"),
        "removeRows": _("Delete rows"),
        "retry": _("Try again"),
        "row": _("Row"),
        "showAll": _("Show all {count} rows"),
        "slider": _("{name}: slider"),
        "stale": _("The results below are out of date."),
        "strayColumns": _("These columns are not known and were left out: {names}."),
        "tooLarge": _("The server refused this as too large."),
        "tooManyRows": _("Nothing was pasted: the table holds at most {most} rows."),
        "tooWide": _("Nothing was pasted: the cells reach past the table's last column."),
        "unreachable": _("The server cannot be reached. Your work is kept in this tab."),
        "unreadable": _("The browser could not read this file."),
        "which": _("Which do you mean?"),
        "working": _("Working…"),
        "years": _("yr"),
        "plotly": {
            "Download plot as a PNG": _("Download as a picture"),
            "Zoom in": _("Zoom in"),
            "Zoom out": _("Zoom out"),
            "Autoscale": _("Show everything"),
        },
    }
