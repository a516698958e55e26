"""What the rows of all catalog tables have in common."""

from collections.abc import Iterable, Mapping
from typing import Any

Row = Mapping[str, Any]

UNCONFIRMED = "unconfirmed"
EVIDENCE = ("confirmed", "cross-checked", "one source", UNCONFIRMED)
"""From the best to the least: by the company, in two or more publications, in one, in none."""


def covers(row: Row, size: float) -> bool:
    """Whether a row's size step holds `size`. An empty end is no limit."""
    return (row["over_mm"] or 0) < size and (row["to_mm"] is None or size <= row["to_mm"])


def row_at(rows: Iterable[Row], size: float) -> Row | None:
    """The first row whose size step holds `size`."""
    return next((row for row in rows if covers(row, size)), None)
