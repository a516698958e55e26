"""The options that mean the same in every command."""

from __future__ import annotations

from collections.abc import Callable
from functools import wraps
from typing import Any

import click

Command = Callable[..., Any]


def _setting(name: str, value: str | None) -> str | None:
    """The command's own option, else the one before the command's name. A workspace reads the environment's."""
    return value if value is not None else click.get_current_context().find_root().params.get(name)


def with_workspace(command: Command) -> Command:
    """Add --db and --user, and hand the command a `workspace`. A --policy option of the command goes into it."""

    @click.option("--db", metavar="FILE|URL", help="The database. Also FITCHECK_DB; else a file in your data folder.")
    @click.option("--user", metavar="NAME", help="Who acts. Also FITCHECK_USER; else your login name.")
    @wraps(command)
    def run(db: str | None, user: str | None, trial_policy: str | None = None, **arguments: Any) -> Any:
        from fitcheck.cli.notice import NoticingWorkspace

        with NoticingWorkspace(_setting("db", db), _setting("user", user), policy=trial_policy) as workspace:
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
