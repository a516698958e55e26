"""`fitcheck serve`."""

from __future__ import annotations

from typing import TYPE_CHECKING

import click

from fitcheck.cli.options import with_workspace
from fitcheck.cli.output import tell
from fitcheck.engine.errors import InputError

if TYPE_CHECKING:
    from fitcheck.workspace import Workspace


def require_web_extra() -> None:
    from importlib.util import find_spec

    if not all(map(find_spec, ("argon2", "fastapi", "python_multipart", "uvicorn"))):
        raise InputError('this command needs the extra "web". In the folder of fitcheck, run: pip install ".[web]"')


@click.command("serve")
@click.option("--host", default="127.0.0.1", show_default=True, metavar="ADDRESS", help="The address to listen on.")
@click.option("--port", type=click.IntRange(0, 65535), default=8000, show_default=True, help="0 takes any free port.")
@click.option("--url", "urls", multiple=True, metavar="URL", help="The address that users type. May be repeated.")
@click.option(
    "--proxy",
    "proxies",
    multiple=True,
    metavar="ADDRESS",
    help="A reverse proxy on another machine, whose X-Forwarded-For is believed. May be repeated.",
)
@with_workspace
def command(workspace: Workspace, host: str, port: int, urls: tuple[str, ...], proxies: tuple[str, ...]) -> None:
    """Run the web app and its API, until Ctrl+C.

    On this machine alone, look-ups and checks need no login. With --url, or with another --host, everything does.
    Behind a reverse proxy, always give --url.

    \b
    Example:
      fitcheck serve
      fitcheck serve --port 8001 --url https://fitcheck.example.com
    """
    require_web_extra()
    from fitcheck.web.server import serve
    from fitcheck.web.settings import Settings

    serve(workspace, Settings(host, urls), port, proxies, tell)
