"""The tables as they are today. A change here needs a migration, and a test checks that."""

import datetime

import sqlalchemy as sa

metadata = sa.MetaData()


class UtcTime(sa.TypeDecorator[datetime.datetime]):
    """A time in UTC, stored without a zone, which SQLite would drop and PostgreSQL convert."""

    impl = sa.DateTime
    cache_ok = True

    def process_bind_param(
        self, value: datetime.datetime | None, dialect: sa.Dialect
    ) -> datetime.datetime | None:
        return value and value.astimezone(datetime.UTC).replace(tzinfo=None)

    def process_result_value(
        self, value: datetime.datetime | None, dialect: sa.Dialect
    ) -> datetime.datetime | None:
        return value and value.replace(tzinfo=datetime.UTC)


def now() -> datetime.datetime:
    return datetime.datetime.now(datetime.UTC)


scenarios = sa.Table(
    "scenarios",
    metadata,
    sa.Column("id", sa.String(16), primary_key=True),
    sa.Column("latest", sa.Integer, nullable=False),
    sa.Column("deleted", sa.Boolean, nullable=False),
)

# Rows are only ever added.
versions = sa.Table(
    "versions",
    metadata,
    sa.Column("scenario", sa.String(16), sa.ForeignKey("scenarios.id"), primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("author", sa.Text, nullable=False),
    sa.Column("saved_at", UtcTime, nullable=False),
    sa.Column("note", sa.Text, nullable=False),
    sa.Column("document", sa.Text, nullable=False),
)

# A password or token that is null lets nobody in.
users = sa.Table(
    "users",
    metadata,
    sa.Column("name", sa.String(100), primary_key=True),
    sa.Column("role", sa.String(16), nullable=False),
    sa.Column("password_hash", sa.Text),
    sa.Column("token_hash", sa.String(64), unique=True),
)

# A backup leaves out the tables that are `temporary`.
sign_ins = sa.Table(
    "sign_ins",
    metadata,
    sa.Column("key_hash", sa.String(64), primary_key=True),
    sa.Column(
        "name", sa.String(100), sa.ForeignKey("users.name", ondelete="CASCADE"), nullable=False
    ),
    sa.Column("started_at", UtcTime, nullable=False),
    info={"temporary": True},
)

attempts = sa.Table(
    "attempts",
    metadata,
    sa.Column("id", sa.String(32), primary_key=True),
    sa.Column("name_hash", sa.String(64), nullable=False),
    sa.Column("address", sa.Text, nullable=False),
    sa.Column("made_at", UtcTime, nullable=False),
    info={"temporary": True},
)

secret_keys = sa.Table(
    "secret_keys",
    metadata,
    sa.Column("purpose", sa.String(16), primary_key=True),
    sa.Column("value", sa.Text, nullable=False),
    info={"temporary": True},
)
