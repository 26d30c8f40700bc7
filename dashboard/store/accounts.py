"""Users, with their roles, passwords and API tokens."""

import hashlib
import re
import secrets

import sqlalchemy as sa
from argon2 import PasswordHasher

from dashboard.access import Caller, Role
from dashboard.store.database import Database
from dashboard.store.schema import sign_ins, users
from dashboard.wording.language import _
from dashboard.wording.problems import InputError

PASSWORD_LENGTHS = range(10, 501)

hasher = PasswordHasher()


def digest(text: str) -> str:
    """A fast hash. It is enough for a random token, which cannot be guessed as a password can."""
    return hashlib.sha256(text.encode(errors="replace")).hexdigest()


def plain_name(name: str) -> str:
    """The name as it is stored, in lower case. Empty if this cannot be a name."""
    lowered = name.strip().lower()
    return lowered if re.fullmatch(r"[\w.@\\-]{1,100}", lowered) else ""


def add(database: Database, name: str, role: str, password: str | None) -> None:
    if not plain_name(name):
        raise InputError("A name has 1 to 100 letters, digits and the signs . _ - @ \\")
    hashed = None if password is None else _hashed(password)
    try:
        with database.writing() as connection:
            connection.execute(
                users.insert().values(name=plain_name(name), role=role, password_hash=hashed)
            )
    except sa.exc.IntegrityError:
        raise InputError(f"The user “{name}” exists already.") from None


def listing(database: Database) -> list[dict[str, object]]:
    with database.reading() as connection:
        return [
            {
                "name": row.name,
                "role": row.role,
                "password": bool(row.password_hash),
                "token": bool(row.token_hash),
            }
            for row in connection.execute(users.select().order_by(users.c.name))
        ]


def remove(database: Database, name: str) -> None:
    with database.writing() as connection:
        _change(connection, name, users.delete())


def set_role(database: Database, name: str, role: str) -> None:
    with database.writing() as connection:
        _change(connection, name, users.update().values(role=role))


def set_password(database: Database, name: str, password: str) -> None:
    """Set the password, and end the user's sign-ins and their token."""
    change = users.update().values(password_hash=_hashed(password), token_hash=None)
    with database.writing() as connection:
        _change(connection, name, change)
        connection.execute(sign_ins.delete().where(sign_ins.c.name == plain_name(name)))


def new_token(database: Database, name: str) -> str:
    """Make an API token, in place of the user's earlier one."""
    token = f"ramplan_{secrets.token_urlsafe(32)}"
    with database.writing() as connection:
        _change(connection, name, users.update().values(token_hash=digest(token)))
    return token


def by_name(database: Database, name: str) -> Caller | None:
    return _matching(database, users.c.name == plain_name(name))


def by_token(database: Database, token: str) -> Caller | None:
    return _matching(database, users.c.token_hash == digest(token))


def _matching(database: Database, condition: sa.ColumnElement[bool]) -> Caller | None:
    with database.reading() as connection:
        row = connection.execute(sa.select(users.c.name, users.c.role).where(condition)).first()
    return Caller(row.name, Role[row.role.upper()]) if row else None


def _change(connection: sa.Connection, name: str, change: sa.Update | sa.Delete) -> None:
    if not connection.execute(change.where(users.c.name == plain_name(name))).rowcount:
        raise InputError(f"There is no user “{name}”. See: ramplan user list")


def _hashed(password: str) -> str:
    if len(password) not in PASSWORD_LENGTHS:
        least, most = PASSWORD_LENGTHS[0], PASSWORD_LENGTHS[-1]
        raise InputError(_("A password has {least} to {most} characters.", least=least, most=most))
    return hasher.hash(password)
