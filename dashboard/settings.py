"""The RAMPLAN_* settings, read from the environment and checked."""

import importlib.util
import ipaddress
import os
import re
from dataclasses import dataclass

import platformdirs
import sqlalchemy as sa

from dashboard.wording.problems import InputError

_NAMES = ("DATABASE_URL", "GUESTS", "PREFIX", "PROXIES", "SSO_HEADER")


@dataclass(frozen=True)
class Settings:
    """`personal` is one person's tool on loopback, with no sign-in."""

    personal: bool
    guests: bool
    prefix: str
    proxies: tuple[ipaddress.IPv4Network | ipaddress.IPv6Network, ...]
    sso_header: str

    def is_proxy(self, address: str) -> bool:
        try:
            peer = ipaddress.ip_address(address)
        except ValueError:
            return False
        return any((getattr(peer, "ipv4_mapped", None) or peer) in one for one in self.proxies)


def read_settings(*, on_loopback: bool = False) -> Settings:
    """A setting that only a shared server needs makes even a loopback one ask for a sign-in."""
    for name in os.environ:
        if name.startswith("RAMPLAN_") and name.removeprefix("RAMPLAN_") not in _NAMES:
            known = ", ".join(f"RAMPLAN_{one}" for one in _NAMES)
            raise InputError(f"{name} is no setting. The settings are: {known}.")
    database_url()
    guests = os.environ.get("RAMPLAN_GUESTS", "").lower() or "on"
    if guests not in ("on", "off"):
        raise InputError("RAMPLAN_GUESTS must be on or off.")
    try:
        listed = os.environ.get("RAMPLAN_PROXIES", "").replace(",", " ").split()
        proxies = tuple(ipaddress.ip_network(one) for one in listed)
    except ValueError:
        raise InputError(
            "RAMPLAN_PROXIES must list addresses or networks, such as 127.0.0.1,10.1.0.0/24."
        ) from None
    header = os.environ.get("RAMPLAN_SSO_HEADER", "")
    if not re.fullmatch(r"[A-Za-z0-9-]*", header):
        raise InputError("RAMPLAN_SSO_HEADER must be a header's name, such as X-Remote-User.")
    if header and not proxies:
        raise InputError(
            "RAMPLAN_SSO_HEADER needs RAMPLAN_PROXIES: the addresses it is believed from."
        )
    personal = on_loopback and guests == "on" and not proxies
    return Settings(personal, guests == "on", prefix(), proxies, header)


def prefix() -> str:
    path = os.environ.get("RAMPLAN_PREFIX", "").removesuffix("/")
    if not re.fullmatch(r"(/[A-Za-z0-9_-][A-Za-z0-9._-]*)*", path):
        raise InputError("RAMPLAN_PREFIX must be a path such as /ramplan.")
    return path


def address(page: str) -> str:
    """Where the browser finds one of our paths."""
    return f"{prefix()}/{page}"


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
