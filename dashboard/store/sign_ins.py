"""Sign-ins and their throttle. Both are in the database, so they hold across workers and hosts."""

import datetime
import secrets
from functools import cache

import sqlalchemy as sa
from argon2.exceptions import VerificationError

from dashboard.access import Caller, Role
from dashboard.store.accounts import digest, hasher, plain_name
from dashboard.store.database import Database
from dashboard.store.schema import attempts, now, secret_keys, sign_ins, users
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

LIFETIME = datetime.timedelta(hours=12)
THROTTLE_MINUTES = 15
# One address cannot lock a user out everywhere, and many addresses cannot guess without end.
MOST_FOR_NAME_AT_ADDRESS, MOST_FOR_NAME, MOST_AT_ADDRESS = 5, 25, 100
# Every request asks this, and building the query takes longer than running it.
_SIGNED_IN = (
    sa.select(users.c.name, users.c.role)
    .join(sign_ins, sign_ins.c.name == users.c.name)
    .where(sign_ins.c.key_hash == sa.bindparam("key_hash"))
    .where(sign_ins.c.started_at >= sa.bindparam("oldest"))
)


class ThrottledError(InputError):
    pass


@cache
def secret_key(database: Database) -> str:
    with database.reading() as connection:
        query = sa.select(secret_keys.c.value).where(secret_keys.c.purpose == "cookies")
        return str(connection.execute(query).scalar_one())


def start(database: Database, name: str, password: str, address: str) -> str:
    """Sign the user in, and return the new sign-in's key."""
    name, key = plain_name(name), secrets.token_urlsafe(32)
    checked = check_password(database, name, password, address)
    with database.writing() as connection:
        # The password may have been changed while it was being checked.
        same = users.select().where(users.c.name == name, users.c.password_hash == checked)
        if not connection.execute(same.with_for_update()).first():
            raise _wrong()
        connection.execute(sign_ins.delete().where(sign_ins.c.started_at < now() - LIFETIME))
        connection.execute(
            sign_ins.insert().values(key_hash=digest(key), name=name, started_at=now())
        )
    return key


def end(database: Database, key: str) -> None:
    with database.writing() as connection:
        connection.execute(sign_ins.delete().where(sign_ins.c.key_hash == digest(key)))


def by_key(database: Database, key: str) -> Caller | None:
    with database.reading() as connection:
        live = {"key_hash": digest(key), "oldest": now() - LIFETIME}
        row = connection.execute(_SIGNED_IN, live).first()
    return Caller(row.name, Role[row.role.upper()]) if row else None


def check_password(database: Database, name: str, password: str, address: str) -> str:
    """Check a password under the throttle, and return the hash that it matched."""
    _count_attempt(database, name, address)
    with database.reading() as connection:
        stored = connection.scalar(sa.select(users.c.password_hash).where(users.c.name == name))
    try:
        # An unknown name takes as long to refuse as a wrong password.
        hasher.verify(stored or _unmatchable(), password)
    except VerificationError:
        raise _wrong() from None
    with database.writing() as connection:
        own = (attempts.c.name_hash == digest(name)) & (attempts.c.address == address)
        connection.execute(attempts.delete().where(own))
    return str(stored)


def _count_attempt(database: Database, name: str, address: str) -> None:
    """Record an attempt, and refuse it if there were too many.

    It is recorded before it is counted, so that guesses sent all at once see each other.
    """
    attempt, oldest = secrets.token_hex(16), now() - datetime.timedelta(minutes=THROTTLE_MINUTES)
    # Hashed, because people type their password into the name's box.
    row = {"id": attempt, "name_hash": digest(name), "address": address, "made_at": now()}
    with database.writing() as connection:
        connection.execute(attempts.delete().where(attempts.c.made_at < oldest))
        connection.execute(attempts.insert().values(row))
    named, there = attempts.c.name_hash == digest(name), attempts.c.address == address
    limits = [
        (named & there, MOST_FOR_NAME_AT_ADDRESS),
        (named, MOST_FOR_NAME),
        (there, MOST_AT_ADDRESS),
    ]
    count = sa.select(sa.func.count()).select_from(attempts)
    with database.writing() as connection:
        if all(
            connection.execute(count.where(which)).scalar_one() <= most for which, most in limits
        ):
            return
        connection.execute(attempts.delete().where(attempts.c.id == attempt))
    raise ThrottledError(
        _("Too many failed attempts. Try again in {count} minutes.", count=THROTTLE_MINUTES)
    )


@cache
def _unmatchable() -> str:
    return hasher.hash(secrets.token_hex(16))


def _wrong() -> InputError:
    return InputError(_("The name or the password is wrong."))
