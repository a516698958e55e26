"""A row's source and evidence speak for its figures, and must not outlive them."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from fitcheck.catalog.differences import ALIASES, MATERIALS, STRENGTHS
from fitcheck.catalog.rows import UNCONFIRMED, Row
from fitcheck.catalog.tables import tables

CONFIRMED = "confirmed"
OWN_SOURCE = "the company's own figure"

_WORDS_THAT_COUNT = {MATERIALS: {"form", "behaviour", "friction_group"}, ALIASES: {"relation"}}
_JOINING_LIMIT = "joining_limit_c"  # it has a source of its own


def attributed(table: str, row: Row, stated: Row, old: Row | None, originals: Sequence[Row]) -> dict[str, Any]:
    """The row with a source and an evidence that hold for its figures.

    `stated` are the cells that the file gives, `old` is the row that it replaces, and `originals` are the built-in
    rows that it may have been copied from.
    """
    found = dict(row)
    figures = (tables()[table].numbers | _WORDS_THAT_COUNT.get(table, set())) - {_JOINING_LIMIT}
    labels = {"source": OWN_SOURCE, "evidence": UNCONFIRMED} | ({"basis": None} if table == STRENGTHS else {})
    _relabel(found, figures, labels, stated, old, originals)
    if table == MATERIALS:
        source = OWN_SOURCE if row[_JOINING_LIMIT] is not None else None
        _relabel(found, {_JOINING_LIMIT}, {"joining_limit_source": source}, stated, old, originals)
        if found["evidence"] == CONFIRMED:
            found["unconfirmed_cells"] = None
    return found


def _relabel(
    row: dict[str, Any],
    figures: frozenset[str] | set[str],
    labels: Row,
    stated: Row,
    old: Row | None,
    originals: Sequence[Row],
) -> None:
    def same(other: Row | None) -> bool:
        return other is not None and all(other.get(column) == row[column] for column in figures)

    original = next(filter(same, originals), None)
    for column, fallback in labels.items():
        if stated.get(column) is None and not same(old):
            row[column] = original.get(column) if original else None
        if row[column] is None or (original is None and any(row[column] == each.get(column) for each in originals)):
            row[column] = fallback
