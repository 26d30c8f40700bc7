"""What the server keeps between requests."""

from functools import cache

from dashboard.settings import database_url
from dashboard.store.database import Database

_opened = cache(Database)


def configured() -> Database:
    return _opened(database_url())
