"""One module per page: its layout, and the thin operations behind it."""
