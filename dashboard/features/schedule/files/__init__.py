"""Tasks and vehicles in; the work list, the workbook and the iCalendar file out."""
