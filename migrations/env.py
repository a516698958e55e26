"""Alembic's entry. fitcheck hands it a connection that holds the write lock, and commits or rolls back the whole."""

from alembic import context

context.configure(connection=context.config.attributes["connection"], transactional_ddl=True)
context.run_migrations()
