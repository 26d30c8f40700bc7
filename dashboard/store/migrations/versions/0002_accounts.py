"""Accounts, sign-ins, the sign-in throttle and the secret key."""

import secrets

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "users",
        sa.Column("name", sa.String(100), primary_key=True),
        sa.Column("role", sa.String(16), nullable=False),
        sa.Column("password_hash", sa.Text),
        sa.Column("token_hash", sa.String(64), unique=True),
    )
    op.create_table(
        "sign_ins",
        sa.Column("key_hash", sa.String(64), primary_key=True),
        sa.Column(
            "name", sa.String(100), sa.ForeignKey("users.name", ondelete="CASCADE"), nullable=False
        ),
        sa.Column("started_at", sa.DateTime, nullable=False),
    )
    op.create_table(
        "attempts",
        sa.Column("id", sa.String(32), primary_key=True),
        sa.Column("name_hash", sa.String(64), nullable=False),
        sa.Column("address", sa.Text, nullable=False),
        sa.Column("made_at", sa.DateTime, nullable=False),
    )
    keys = op.create_table(
        "secret_keys",
        sa.Column("purpose", sa.String(16), primary_key=True),
        sa.Column("value", sa.Text, nullable=False),
    )
    op.bulk_insert(keys, [{"purpose": "cookies", "value": secrets.token_hex(32)}])
