"""What the server keeps between requests."""

from functools import cache

from dashboard.settings import database_url
from dashboard.store.database import Database

_opened = cache(Database)


def configured() -> Database:
    """The database that the settings name, opened once in each process."""
    return _opened(database_url())
