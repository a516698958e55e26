"""The options that mean the same in every command."""

from __future__ import annotations

import os
from collections.abc import Callable
from functools import wraps
from typing import Any

import click

Command = Callable[..., Any]


def _setting(name: str, value: str | None) -> str | None:
    """The command's own option, else the one before the command's name, else the environment's."""
    return value or click.get_current_context().find_root().params.get(name) or os.getenv(f"FITCHECK_{name.upper()}")


def with_workspace(command: Command) -> Command:
    """Add --db and --user, and hand the command a `workspace`. A --policy option of the command goes into it."""

    @click.option("--db", metavar="FILE|URL", help="The database. Also FITCHECK_DB; else a file in your data folder.")
    @click.option("--user", metavar="NAME", help="Who acts. Also FITCHECK_USER; else your login name.")
    @wraps(command)
    def run(db: str | None, user: str | None, trial_policy: str | None = None, **arguments: Any) -> Any:
        from fitcheck.cli.notice import NoticingWorkspace

        workspace = NoticingWorkspace(_setting("db", db) or None, _setting("user", user) or None, policy=trial_policy)
        return command(workspace=workspace, **arguments)

    return run


def format_option(*others: str) -> Callable[[Command], Command]:
    """--format, handed over as `form`: "text", "json" or one of `others`."""
    choices = click.Choice(["text", "json", *others], case_sensitive=False)
    return click.option("--format", "form", type=choices, default="text", help="How to give the result.")


policy_option = click.option(
    "--policy", "trial_policy", type=click.Path(), metavar="FILE", help="Try this policy, without storing it."
)
design_argument = click.argument("design", type=click.Path())
