"""Approvals, the version that awaits one, and which scenario a copy came from."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.add_column("scenarios", sa.Column("awaiting", sa.Integer))
    op.add_column("scenarios", sa.Column("in_force", sa.Integer))
    op.add_column("scenarios", sa.Column("copied_from", sa.String(16)))
    op.create_table(
        "approvals",
        sa.Column("scenario", sa.String(16), primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("version", sa.Integer, nullable=False),
        sa.Column("decision", sa.String(16), nullable=False),
        sa.Column("approver", sa.Text, nullable=False),
        sa.Column("made_at", sa.DateTime, nullable=False),
        sa.Column("note", sa.Text, nullable=False),
        sa.Column("language", sa.String(8)),
        sa.Column("results", sa.Text),
        sa.Column("pdf", sa.LargeBinary),
        sa.ForeignKeyConstraint(["scenario", "version"], ["versions.scenario", "versions.number"]),
    )
