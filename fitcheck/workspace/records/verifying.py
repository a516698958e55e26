"""The audit of a database: the chain, the documents, and every table that repeats them."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from fitcheck.engine.errors import quoted
from fitcheck.store import catalog_tables, ledger, record_index, revisions
from fitcheck.store.database import Connection, Database
from fitcheck.store.documents import Documents
from fitcheck.store.faults import Damage
from fitcheck.store.ledger import Entry, Event
from fitcheck.store.revisions import SUBJECTS, Revision
from fitcheck.workspace.records import shelf
from fitcheck.workspace.records.events import summary_of
from fitcheck.workspace.records.review import Record
from fitcheck.workspace.words import folded

Progress = Callable[[int, int | None], None]

MOST_PROBLEMS = 100

MALFORMED = (LookupError, TypeError, ValueError, AttributeError, ArithmeticError, RecursionError)
"""What reading raises where a forger got the digests right, and the content wrong."""


def agrees(saved: Event, design: Any, assessment: Any) -> bool:
    """Whether a version's event says of its documents what they say themselves."""
    return (
        isinstance(design["text"], str)
        and isinstance(design["content"], dict)
        and summary_of(assessment) == saved["summary"]
        and all(assessment[subject] == saved[subject] for subject in SUBJECTS)
    )


class Audit:
    """It reads in short transactions, so that others can go on saving, and keeps nothing of a batch that is done."""

    def __init__(self, database: Database, progress: Progress) -> None:
        self._database, self._progress = database, progress
        self._problems: dict[str, None] = {}
        self._revisions: list[Revision] = []
        self._whole: set[tuple[str, str]] = set()
        self._done = self._entries = self._records = 0

    def run(self, noted_head: str | None) -> dict[str, Any]:
        with self._database.reading() as connection:
            self._last, head = ledger.head(connection)
            listed = revisions.all_of(connection)
        if not self._check_chain(noted_head) and noted_head:
            self._note(f"no entry has the digest {noted_head}: the ledger was cut or rewritten, or is another one")
        self._check_revisions(listed)
        self._check_records()
        return {
            "ok": not self._problems,
            "head": head,
            "entries": self._entries,
            "records": self._records,
            "problems": list(self._problems),
        }

    def _note(self, problem: str) -> None:
        self._problems[problem if len(self._problems) < MOST_PROBLEMS else "there are more problems than these"] = None

    @contextmanager
    def _checking(self, what: str) -> Iterator[None]:
        try:
            yield
        except Damage as damage:
            self._note(str(damage) if str(damage).startswith(what) else f"{what}: {damage}")
        except MALFORMED:
            self._note(f"{what} is not as fitcheck writes it")

    def _advance(self, entries: int) -> None:
        """Each entry is visited twice: in the chain, and in its record."""
        self._done += entries
        self._progress(min(self._done, 2 * self._last), 2 * self._last)

    def _check_chain(self, noted_head: str | None) -> bool:
        """Gives whether the noted head is in it."""
        previous: Entry | None = None
        found = False
        while previous is None or previous.seq < self._last:
            with self._database.reading() as connection:
                batch = ledger.following(connection, previous and previous.seq)
            batch = [entry for entry in batch if entry.seq <= self._last]
            if not batch:
                break
            for entry in batch:
                with self._checking(f"ledger entry {entry.seq}"):
                    self._check_entry(entry, previous)
                found = found or bool(noted_head and str(entry.digest).startswith(noted_head))
                previous = entry
            self._entries += len(batch)
            self._advance(len(batch))
        return found

    def _check_entry(self, entry: Entry, previous: Entry | None) -> None:
        expected = previous.seq + 1 if previous else 1
        if entry.seq > expected:
            self._note(
                f"ledger entry {expected}{f' to {entry.seq - 1}' if entry.seq > expected + 1 else ''} was removed"
            )
        content = entry.content()
        if entry.seq < 1 or (entry.seq == expected and content["previous"] != (previous and previous.digest)):
            self._note(f"ledger entry {entry.seq} does not follow the entry before it: one of the two was rewritten")
        event = content["event"]
        if event["action"] in SUBJECTS:
            self._revisions.append(Revision.of(event, entry.seq))
        if event["action"] == "catalog":
            with self._database.reading() as connection:
                self._check_whole(connection, "catalog", event["builtin"]["digest"])
        if entry.record_key != (None if event["action"] in SUBJECTS else folded(event["id"]) or False):
            self._note(f"ledger entry {entry.seq} is filed under another record than its own")

    def _check_revisions(self, listed: list[Revision]) -> None:
        for subject in SUBJECTS:
            made = [revision for revision in self._revisions if revision.subject == subject]
            if not made or [revision.number for revision in made] != list(range(1, len(made) + 1)):
                self._note(f"the ledger does not have every revision of the {subject}, in order")
            for revision in made:
                with self._checking(f"{subject} revision {revision.number}"), self._database.reading() as connection:
                    self._check_revision(connection, revision)
        if listed != self._revisions:
            self._note("the table revisions does not agree with the ledger")
        with self._checking("the catalog"), self._database.reading() as connection:
            for table in catalog_tables.with_other_revisions(
                connection, revisions.newest(connection, "catalog").number
            ):
                self._note(f"the table {table} has rows that belong to no revision")

    def _check_revision(self, connection: Connection, revision: Revision) -> None:
        self._check_whole(connection, revision.subject, revision.digest)
        if revision.subject == "catalog":
            catalog = revisions.read_catalog(connection, revision.digest)
            newest = revision == revisions.newest(connection, "catalog")
            for table in catalog_tables.disagreements(connection, revision.number, catalog, newest):
                self._note(f"the table {table} does not agree with catalog revision {revision.number}")

    def _check_whole(self, connection: Connection, subject: str, digest: str) -> None:
        if (subject, digest) not in self._whole:
            (revisions.read_catalog if subject == "catalog" else revisions.read_policy)(connection, digest)
            self._whole.add((subject, digest))

    def _check_records(self) -> None:
        after = ""
        while True:
            with self._database.reading() as connection:
                keys = ledger.record_keys(connection, after)
                if not keys:
                    for key in record_index.without_entries(connection, MOST_PROBLEMS):
                        self._note(f"the list has the record {quoted(key)}, and the ledger has not")
                    return
                records = self._listed_records(connection, keys)
                saved = [version.saved for record in records for version in record.versions]
                texts = Documents(connection, [event[part] for event in saved for part in ("design", "assessment")])
                for event in saved:
                    with self._checking(f"{event['id']}@{event['version']}"):
                        for subject in SUBJECTS:
                            self._check_whole(connection, subject, event[subject])
            for event in saved:
                with self._checking(f"{event['id']}@{event['version']}"):
                    if not agrees(event, json.loads(texts[event["design"]]), json.loads(texts[event["assessment"]])):
                        raise Damage("its assessment says something else than its entry in the ledger")
            self._records += len(keys)
            after = keys[-1]

    def _listed_records(self, connection: Connection, keys: list[str]) -> list[Record]:
        """Those of these records that can be read, each held against the index."""
        listed, records = record_index.of_records(connection, keys), []
        for key, entries in ledger.of_records(connection, keys).items():
            with self._checking(f"record {quoted(key)}"):
                records.append(shelf.record_of(key, entries))
                if shelf.indexed(records[-1]) != listed[key]:
                    raise Damage("the list does not show it as the ledger has it")
            self._advance(len(entries))
        return records
