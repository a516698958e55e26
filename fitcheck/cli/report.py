"""`fitcheck report`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING

import click

from fitcheck.cli.options import policy_option, with_workspace
from fitcheck.cli.output import status_of, tell
from fitcheck.engine.errors import InputError

if TYPE_CHECKING:
    from fitcheck.workspace import Workspace

_FORMS = {".pdf": "pdf", ".html": "html", ".htm": "html"}


@click.command("report")
@click.argument("subject", metavar="DESIGN|ID")
@click.option("-o", "--output", required=True, type=click.Path(), metavar="FILE", help="A .pdf or an .html file.")
@click.option("--units", type=click.Choice(["si", "us"]), default="si", help="us shows inch, lbf and psi.")
@click.option("--drawing", metavar="NUMBER", help="The drawing number, for a design file. A record has its own.")
@policy_option
@with_workspace
def command(workspace: Workspace, subject: str, output: str, units: str, drawing: str | None) -> None:
    """Write the calculation report of a design or a record.

    A record is named ID or ID@VERSION. Its report shows what was stored, with its history. The report is written
    whatever the verdict; the exit status is 1 if that is fail or incomplete.

    \b
    Example:
      fitcheck report gear.toml -o gear.pdf
      fitcheck report GB-100@2 -o gear.html --units us
    """
    from fitcheck.files.output import write_file
    from fitcheck.workspace.reporting import reported

    form = _FORMS.get(Path(output).suffix.lower())
    if form is None:
        raise InputError("the name must end in .pdf or .html.", origin=output)
    found = reported(workspace, subject, drawing)
    written = found.written(form, units)
    write_file(output, written.data, [subject])
    verdict = found.assessment["verdict"]
    tell("\n".join([*written.notices, f"Wrote {output}: {verdict}, {found.subject.mark.lower()}."]))
    click.get_current_context().exit(status_of(verdict))
