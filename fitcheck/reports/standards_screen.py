"""Changes to the catalog and the policy, and their histories, on a terminal."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from itertools import groupby
from typing import Any

from fitcheck.reports.screen import Screen, shown

Changes = Sequence[Mapping[str, Any]]

HISTORY_COLUMNS = ("revision", "time", "author", "message", "changes", "digest")
_WIDEST = 100
_IN_LABEL = ("name", "alias", "assembly", "hub", "surface", "use", "fit", "over_mm")


def show_outcome(subject: str, outcome: Mapping[str, Any], screen: Screen) -> None:
    """What an import, an adoption or a new policy changes, and whether it was stored."""
    show_changes(outcome["changes"], screen)
    for note in outcome["notes"]:
        screen.line("Note:", note)
    count = summary(outcome["changes"])
    if outcome["stored"]:
        last = f"Stored as revision {outcome['revision']} of the {subject} ({outcome['digest'][:12]}): {count}."
    elif outcome["changes"]:
        last = f"Nothing was stored, as this is a dry run: {count}."
    else:
        last = f"Nothing was stored: the {subject} would stay as it is."
    screen.line(last, style="bold")


def show_changes(changes: Changes, screen: Screen) -> None:
    for table, rows in groupby(changes, lambda change: change.get("table")):
        if table is None:
            screen.table(
                [[each["key"], _value(each["old"]), _value(each["new"])] for each in rows], ("key", "old", "new")
            )
        else:
            screen.line(table, style="bold")
            screen.table([[each["change"], each["row"], _cells(each)] for each in rows], indent=2)
        screen.line()


def _value(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return f"{value:.10g}" if isinstance(value, float) else shown(value) or "-"


def _cells(change: Mapping[str, Any]) -> str:
    if change["change"] in ("changed", "retired"):
        return "; ".join(f"{cell['column']} {_value(cell['old'])} → {_value(cell['new'])}" for cell in change["cells"])
    side = "new" if change["change"] == "added" else "old"
    cells = (cell for cell in change["cells"] if cell["column"] not in (*_IN_LABEL, "to_mm"))
    return "; ".join(f"{cell['column']} {_value(cell[side])}" for cell in cells)


def summary(changes: Changes) -> str:
    """For example "2 rows added, 1 row retired"."""
    counts = Counter(("row", each["change"]) if "table" in each else ("value", "changed") for each in changes)
    parts = [f"{count} {noun}{'s' * (count > 1)} {verb}" for (noun, verb), count in counts.items()]
    return ", ".join(parts) or "no change"


def history_row(entry: Mapping[str, Any]) -> dict[str, Any]:
    return {**entry, "changes": summary(entry["changes"]) if entry["revision"] > 1 else "the start"}


def show_history(history: Changes, screen: Screen, in_full: bool) -> None:
    if not in_full:
        rows = [history_row(entry) | {"digest": entry["digest"][:12]} for entry in history]
        screen.table([[row[column] for column in HISTORY_COLUMNS] for row in rows], HISTORY_COLUMNS)
        return
    for entry in history:
        screen.line(f"Revision {entry['revision']} by {entry['author']} at {entry['time']}", style="bold")
        screen.line(entry["message"])
        screen.line()
        show_changes(entry["changes"], screen)


def show_table(columns: Sequence[str], rows: Changes, screen: Screen) -> None:
    """A column that is the same throughout is said once. A wide table comes in parts, each led by the first column."""
    varied = [column for column in columns if len({row[column] for row in rows}) > 1 or column == columns[0]]
    widths = {column: 2 + max(len(column), *(min(len(shown(row[column])), 32) for row in rows), 0) for column in varied}
    lead = varied[:2] if varied[:2] == ["over_mm", "to_mm"] else varied[:1]
    parts: list[list[str]] = [[*lead]]
    for column in varied[len(lead) :]:
        if sum(widths[each] for each in (*parts[-1], column)) > _WIDEST and sum(widths.values()) > 1.3 * _WIDEST:
            parts.append([*lead])
        parts[-1].append(column)
    for part in parts:
        screen.table([[row[column] for column in part] for row in rows], part)
        screen.line()
    for column in columns:
        if rows and column not in varied and rows[0][column] is not None:
            screen.line(f"{column}, in every row:", rows[0][column])
