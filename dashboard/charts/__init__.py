"""Results put into pictures, once, for every page and report."""
