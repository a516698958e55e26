"""The web app's accounts, their sessions and API tokens, and recent logins."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"

KEY = sa.Text().with_variant(sa.Text(collation="C"), "postgresql")


def upgrade() -> None:
    op.create_table(
        "accounts",
        sa.Column("account_key", KEY, primary_key=True),
        sa.Column("name", sa.Text, nullable=False),
        sa.Column("role", sa.Text, nullable=False),
        sa.Column("active", sa.Boolean, nullable=False),
        sa.Column("password_hash", sa.Text, nullable=False),
        sa.Column("created", KEY, nullable=False),
    )
    op.create_table(
        "credentials",
        sa.Column("digest", KEY, primary_key=True),
        sa.Column("id", KEY, nullable=False),
        sa.Column("account_key", KEY, sa.ForeignKey("accounts.account_key"), nullable=False),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("label", sa.Text),
        sa.Column("created", KEY, nullable=False),
        sa.Column("expires", KEY, nullable=False),
        sa.Index("credentials_by_account", "account_key"),
    )
    op.create_table(
        "login_attempts",
        sa.Column("id", KEY, primary_key=True),
        sa.Column("name_digest", KEY, nullable=False),
        sa.Column("address", KEY, nullable=False),
        sa.Column("time", KEY, nullable=False),
    )
