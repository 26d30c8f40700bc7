"""Element tables in and out, and the calendar as an iCalendar file."""
