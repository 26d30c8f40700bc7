"""The RAMPLAN_* settings, read from the environment and checked."""

import importlib.util
import ipaddress
import logging
import os
import re
from dataclasses import dataclass
from functools import cache

import platformdirs
import sqlalchemy as sa

from dashboard.wording.problems import InputError

_NAMES = ("DATABASE_URL", "GUESTS", "PREFIX", "PROXIES", "SSO_HEADER")
# Kubernetes sets these for a service called ramplan, ramplan-db and so on.
_KUBERNETES_VARIABLE = re.compile(
    r"RAMPLAN_(\w+_)?(SERVICE_HOST=|SERVICE_PORT(_\w+)?=|PORT=(tcp|udp|sctp)://"
    r"|PORT_\d+_(TCP|UDP|SCTP)(_PROTO|_PORT|_ADDR)?=)"
)
# The options of a PostgreSQL URL whose value may hold an @.
_TEXT_OPTION = re.compile(
    r"[?&](user|password|host|dbname|application_name|options|passfile|ssl\w+)=[^&]*"
)
_log = logging.getLogger("ramplan")


@dataclass(frozen=True)
class Settings:
    """How a server is set up. `personal` is one person's tool on loopback, with no sign-in."""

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
    """Read and check all settings.

    One that only a shared server needs makes even a server on loopback ask for a sign-in.
    """
    refuse_unknown_settings()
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
    if not personal:
        _warn_of_unused_database()
    return Settings(personal, guests == "on", prefix(), proxies, header)


def refuse_unknown_settings() -> None:
    """Stop at a misspelt setting, whose default would otherwise apply unnoticed."""
    known = [f"RAMPLAN_{one}" for one in _NAMES]
    for name, value in os.environ.items():
        is_unknown = name.startswith("RAMPLAN_") and name not in known
        if is_unknown and not _KUBERNETES_VARIABLE.match(f"{name}={value}"):
            raise InputError(f"{name} is no setting. The settings are: {', '.join(known)}.")


def _warn_of_unused_database() -> None:
    """Warn if the host offers a database and we use a file. It may be another program's."""
    if os.environ.get("DATABASE_URL") and not os.environ.get("RAMPLAN_DATABASE_URL"):
        _log.warning(
            "DATABASE_URL is set, but Ramplan reads only RAMPLAN_DATABASE_URL. Accounts and "
            "scenarios go to %s, and are lost if this host's disk does not last. "
            "Set RAMPLAN_DATABASE_URL to the database that you want.",
            database_url().database,
        )


def prefix() -> str:
    """The path that the application is served under, with no slash at its end."""
    path = os.environ.get("RAMPLAN_PREFIX", "").removesuffix("/")
    if not re.fullmatch(r"(/[A-Za-z0-9_-][A-Za-z0-9._-]*)*", path):
        raise InputError("RAMPLAN_PREFIX must be a path such as /ramplan.")
    return path


def address(page: str) -> str:
    """Where the browser finds one of our paths."""
    return f"{prefix()}/{page}"


def database_url() -> sa.URL:
    """The configured database. No error repeats the value, which can hold a password."""
    text = os.environ.get("RAMPLAN_DATABASE_URL")
    if not text:
        path = platformdirs.user_data_path("ramplan", appauthor=False) / "ramplan.db"
        return sa.URL.create("sqlite", database=str(path))
    return _checked_url(text)


@cache
def _checked_url(text: str) -> sa.URL:
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        url = sa.URL.create("unreadable")
    names_a_server = url.host or url.port or url.username or url.password
    names_a_file = url.database not in (None, "", ":memory:") and not names_a_server
    if url.drivername == "sqlite" and names_a_file:
        return url
    if url.drivername not in ("postgres", "postgresql", "postgresql+psycopg"):
        raise InputError(
            "RAMPLAN_DATABASE_URL must be postgresql://USER:PASSWORD@HOST/NAME or sqlite:///PATH."
        )
    if _has_stray_at_sign(text, url):
        raise InputError(
            "RAMPLAN_DATABASE_URL has an @ besides the one before the host. "
            "In a password or a name, write @ as %40."
        )
    if not importlib.util.find_spec("psycopg"):
        raise InputError("PostgreSQL needs its driver: install ramplan[postgresql].")
    return url.set(drivername="postgresql+psycopg")


def _has_stray_at_sign(text: str, url: sa.URL) -> bool:
    """Whether the URL may be split at the wrong @, which puts part of a password in the log."""
    rest = text.partition("://")[2]
    if url.username is not None:
        # A user's name may hold an @. A password ends at the first.
        start = len(url.username) if url.password is None else rest.index(":")
        end = rest.index("@", start)
        if _TEXT_OPTION.search(rest[:end]):
            return True
        rest = rest[end + 1 :]
    return "@" in _TEXT_OPTION.sub("", rest)
