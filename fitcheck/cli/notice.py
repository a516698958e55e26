"""Telling the user of newer built-in data, in each command that reads the catalog and at no cost to the others."""

from __future__ import annotations

import click

from fitcheck.catalog.revision import Catalog
from fitcheck.cli.output import tell
from fitcheck.engine.policy import Policy
from fitcheck.workspace import Workspace


class NoticingWorkspace(Workspace):
    _looked = False

    def standards(self) -> tuple[Catalog, Policy]:
        found = super().standards()
        if not self._looked:
            self._looked = True
            context = click.get_current_context(silent=True)
            if context and context.info_name != "adopt" and self.has_newer_builtin:
                tell(
                    "Note: this fitcheck brings newer built-in data than the catalog in use. "
                    "`fitcheck catalog adopt --dry-run` shows what would change."
                )
        return found
