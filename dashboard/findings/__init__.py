"""Results put into words and tables, once, for every page and report."""
