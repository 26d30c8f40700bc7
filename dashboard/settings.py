"""The RAMPLAN_* settings, read from the environment and checked."""

import importlib.util
import os

import platformdirs
import sqlalchemy as sa

from dashboard.wording.problems import InputError


def database_url() -> sa.URL:
    text = os.environ.get("RAMPLAN_DATABASE_URL")
    if not text:
        path = platformdirs.user_data_path("ramplan", appauthor=False) / "ramplan.db"
        return sa.URL.create("sqlite", database=str(path))
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        url = sa.URL.create("unreadable")
    if url.drivername == "sqlite" and url.database not in (None, "", ":memory:"):
        return url
    if url.drivername not in ("postgres", "postgresql", "postgresql+psycopg"):
        # The value is not repeated: it can hold a password.
        raise InputError(
            "RAMPLAN_DATABASE_URL must be postgresql://USER:PASSWORD@HOST/NAME or sqlite:///PATH."
        )
    if not importlib.util.find_spec("psycopg"):
        raise InputError("PostgreSQL needs its driver: install ramplan[postgresql].")
    return url.set(drivername="postgresql+psycopg")
