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
    # The numbers of the versions that await approval and that are in force.
    sa.Column("awaiting", sa.Integer),
    sa.Column("in_force", sa.Integer),
    sa.Column("copied_from", sa.String(16)),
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

# Rows are only ever added. A version that was returned has no language, results or PDF.
approvals = sa.Table(
    "approvals",
    metadata,
    sa.Column("scenario", sa.String(16), primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("version", sa.Integer, nullable=False),
    sa.Column("decision", sa.String(16), nullable=False),
    sa.Column("approver", sa.Text, nullable=False),
    sa.Column("made_at", UtcTime, nullable=False),
    sa.Column("note", sa.Text, nullable=False),
    sa.Column("language", sa.String(8)),
    sa.Column("results", sa.Text),
    sa.Column("pdf", sa.LargeBinary),
    sa.ForeignKeyConstraint(["scenario", "version"], ["versions.scenario", "versions.number"]),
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

# `key` is the name as it is compared. `revision` rises with every change, and every change
# first updates it, which makes writers of one set take turns.
record_sets = sa.Table(
    "record_sets",
    metadata,
    sa.Column("id", sa.String(16), primary_key=True),
    sa.Column("key", sa.String(64), nullable=False, unique=True),
    sa.Column("name", sa.Text, nullable=False),
    sa.Column("revision", sa.BigInteger, nullable=False),
    sa.Column("latest_import", sa.Integer, nullable=False),
    sa.Column("changed_at", UtcTime, nullable=False),
    sa.Column("options", sa.JSON, nullable=False),
)


def _of_a_set() -> sa.Column[str]:
    owner = sa.ForeignKey("record_sets.id", ondelete="CASCADE")
    return sa.Column("record_set", sa.String(16), owner, primary_key=True)


record_imports = sa.Table(
    "record_imports",
    metadata,
    _of_a_set(),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("author", sa.Text, nullable=False),
    sa.Column("made_at", UtcTime, nullable=False),
    sa.Column("file_name", sa.Text, nullable=False),
    sa.Column("counts", sa.JSON, nullable=False),
    sa.Column("options_before", sa.JSON, nullable=False),
    sa.Column("undone_by", sa.Text),
    sa.Column("undone_at", UtcTime),
)

# What each import changed, in the format of `records.chunks`.
record_chunks = sa.Table(
    "record_chunks",
    metadata,
    _of_a_set(),
    sa.Column("import_number", sa.Integer, primary_key=True),
    sa.Column("part", sa.Integer, primary_key=True),
    sa.Column("content", sa.LargeBinary, nullable=False),
)

record_corrections = sa.Table(
    "record_corrections",
    metadata,
    _of_a_set(),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("kind", sa.String(16), nullable=False),
    sa.Column("subject", sa.Text, nullable=False),
    sa.Column("targets", sa.JSON, nullable=False),
    sa.Column("before", sa.JSON, nullable=False),
    sa.Column("after", sa.JSON, nullable=False),
    sa.Column("latest_import", sa.Integer, nullable=False),
    sa.Column("note", sa.Text, nullable=False),
    sa.Column("author", sa.Text, nullable=False),
    sa.Column("made_at", UtcTime, nullable=False),
    sa.Column("taken_back_by", sa.Text),
    sa.Column("taken_back_at", UtcTime),
)
