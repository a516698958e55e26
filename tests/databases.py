"""A pytest plugin with fresh databases: SQLite files, and a real PostgreSQL that it starts on loopback.

`database` is an address of each kind in turn, `postgres_database` one of PostgreSQL, and `workspace` a workspace on
`database` that acts as "designer".
"""

import os
import secrets
import shutil
import socket
import sqlite3
import subprocess
import tempfile
from contextlib import closing, contextmanager
from pathlib import Path

import pytest

from fitcheck.workspace import Workspace

PASSWORD = "s3cret-of-the-tests"
_FILLED = "filled"


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def postgres_programs():
    """The folder of PostgreSQL's programs, or None."""
    found = shutil.which("initdb") or max(Path("/usr/lib/postgresql").glob("*/bin/initdb"), default=None)
    return Path(found).resolve().parent if found else None


class Postgres:
    """A server of its own in a scratch folder: `with Postgres() as server: url = server.new_database()`."""

    def __init__(self):
        self.port = free_port()
        self.folder = Path(tempfile.mkdtemp(prefix="fitcheck-postgres-"))
        # PostgreSQL refuses to run as root.
        self._user = "nobody" if os.name == "posix" and os.geteuid() == 0 else None
        self._running = False

    def __enter__(self):
        (self.folder / "password").write_text(PASSWORD)
        if self._user:
            shutil.chown(self.folder, self._user)
            shutil.chown(self.folder / "password", self._user)
        self._run("initdb", "-U", "fitcheck", "-A", "md5", "--pwfile=password", "-E", "UTF8", "--no-locale", "-N")
        with (self.folder / "data" / "postgresql.conf").open("a") as settings:
            settings.write(f"listen_addresses='127.0.0.1'\nport={self.port}\nunix_socket_directories=''\nfsync=off\n")
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder)

    def start(self):
        self._run("pg_ctl", "start", "-w", "-l", "log")
        self._running = True

    def stop(self):
        """At once, as a crash would."""
        if self._running:
            self._run("pg_ctl", "stop", "-w", "-m", "immediate")
            self._running = False

    def url(self, name):
        return f"postgresql://fitcheck:{PASSWORD}@127.0.0.1:{self.port}/{name}"

    def new_database(self, name=None, template="template0"):
        """The address of a new database, by default an empty one."""
        name = name or f"db_{secrets.token_hex(6)}"
        sql(self.url("postgres"), f"CREATE DATABASE {name} TEMPLATE {template}")
        return self.url(name)

    def _run(self, program, *arguments):
        command = [postgres_programs() / program, "-D", "data", *arguments]
        subprocess.run(command, cwd=self.folder, user=self._user, check=True, stdout=subprocess.DEVNULL)


@contextmanager
def connected(database):
    """A connection that goes past fitcheck, and commits each statement."""
    if str(database).startswith("postgresql://"):
        import psycopg

        connection = psycopg.connect(database, autocommit=True)
    else:
        connection = sqlite3.connect(database, isolation_level=None)
    with closing(connection):
        yield connection


def sql(database, statement, *values):
    """Run one statement, with ? for each value, and give its rows."""
    with connected(database) as connection:
        if not isinstance(connection, sqlite3.Connection):
            statement, values = statement.replace("?", "%s"), values or None
        cursor = connection.execute(statement, values)
        return cursor.fetchall() if cursor.description else []


def _filled(database):
    with Workspace(database) as workspace:
        workspace.standards()
    return database


@pytest.fixture(scope="session")
def postgres():
    """The server, with a database that first use has filled, for the others to be copied from."""
    pytest.importorskip("psycopg", reason="the extra `postgres` is not installed")
    if not postgres_programs():
        pytest.skip("PostgreSQL is not installed")
    with Postgres() as server:
        _filled(server.new_database(_FILLED))
        yield server


@pytest.fixture(scope="session")
def _filled_file(tmp_path_factory):
    return _filled(tmp_path_factory.mktemp("databases") / "filled.db")


@pytest.fixture
def sqlite_database(_filled_file, tmp_path):
    """A file as first use leaves it. Copying one is quicker than making one."""
    return str(shutil.copy(_filled_file, tmp_path / "company.db"))


@pytest.fixture
def postgres_database(postgres):
    """A PostgreSQL database as first use leaves it."""
    url = postgres.new_database(template=_FILLED)
    yield url
    sql(postgres.url("postgres"), f"DROP DATABASE {url.rpartition('/')[2]} WITH (FORCE)")


@pytest.fixture(params=["sqlite", "postgres"])
def database(request, monkeypatch):
    """The address of a fresh database of each kind. It is also FITCHECK_DB, so that `run` uses it."""
    address = request.getfixturevalue(f"{request.param}_database")
    monkeypatch.setenv("FITCHECK_DB", address)
    return address


@pytest.fixture(params=["sqlite", "postgres"])
def unused_database(request, tmp_path):
    """The address of a database of each kind that fitcheck has never opened."""
    if request.param == "sqlite":
        return str(tmp_path / "unused.db")
    return request.getfixturevalue("postgres").new_database()


@pytest.fixture
def workspace(database):
    with Workspace(database, "designer") as opened:
        yield opened
