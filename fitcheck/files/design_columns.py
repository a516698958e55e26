"""The plan for reading a sheet of designs, made once from its header."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from typing import NamedTuple

from fitcheck.engine.errors import Fault, InputError, quoted
from fitcheck.engine.model import Key, keys_of
from fitcheck.files.cells import is_empty, is_unit, read_word
from fitcheck.files.grids import column_letters
from fitcheck.files.headers import Column
from fitcheck.files.tables import Shape, Table
from fitcheck.files.titles import Meaning, known_keys, lookalike, meaning_of
from fitcheck.joints.design import MOST_LOADS
from fitcheck.joints.kind import Kind
from fitcheck.joints.registry import KINDS, kind_named

_MOST_COLUMNS = 3000
_FEWEST_KEYS = 4
"""Another sheet with fewer known titles is a list of parts or materials, and holds no designs."""


class Field(NamedTuple):
    """A column that holds a key. `unit` is that of its bare numbers; `position` and `end` are as in `Meaning`."""

    at: int
    name: str
    kind: str
    unit: str
    position: int | None
    end: int | None

    @property
    def key(self) -> Key:
        return keys_of(kind_named(self.kind).design)[self.name]

    @property
    def numbered(self) -> str:
        """The key as the engine names it: `load[2].torque`."""
        table = self.key.repeats
        return f"{table}[{self.position}]{self.name.removeprefix(table)}" if table and self.position else self.name


class Plan(NamedTuple):
    """All that a process needs to turn rows into designs.

    `extras` are the user's own columns, by position. `grouped` tells which were read by a group name above them.
    """

    fields: list[Field]
    extras: dict[int, str]
    shape: Shape
    decimal: str | None
    kind: str
    grouped: list[str]


def design_table(tables: Sequence[Table]) -> Table:
    """The one table that holds designs."""
    best = max(table.matches for table in tables)
    if best < 2:
        titles = ", ".join([quoted(column.title, 30) for column in tables[0].columns if column.title][:4])
        raise InputError(
            f"there is no header with the keys of a design, such as diameter, fit and load.torque; the likeliest has "
            f"{titles}. `fitcheck new press-fit -o joints.xlsx` writes a sheet to start from."
        )
    found = [table for table in tables if table.matches >= min(best, _FEWEST_KEYS)]
    found = [table for table in found if table.height] or found[:1]
    if len(found) > 1:
        names = ", ".join(quoted(table.sheet) for table in found)
        raise InputError(f"several sheets hold designs: {names}. Check one at a time, with --sheet NAME.")
    return found[0]


def kinds_in(table: Table, plan: Plan) -> list[Kind]:
    """The kinds that the rows name, in the order of the registry. A row's unknown kind is its own fault."""
    at = next((field.at for field in plan.fields if field.name == "kind"), None)
    rows = () if at is None else (row for chunk in table.chunks() for row in chunk.rows() if any(row))
    named = set()
    for cell in {row[at] for row in rows if at is not None and at < len(row)} or {""}:
        with suppress(InputError):
            named.add(kind_named(read_word(cell) or plan.kind).name)
    return [kind_named(name) for name in KINDS if name in named]


def plan_for(table: Table, kind: str | None, decimal: str | None, keep: Iterable[str]) -> Plan:
    """Raises InputError with all faults of the header. `keep` are titles to pass through whatever they look like.

    Rows that name no kind are of `kind`, else of the kind that the sheet is named after, else press fits.
    """
    kind = kind_named(kind or (table.sheet if table.sheet in KINDS else None)).name
    if sum(bool(column.title) for column in table.columns) > _MOST_COLUMNS:
        raise InputError(f"there are more columns than the limit of {_MOST_COLUMNS}. Remove those not needed.")
    kept = {" ".join(title.casefold().split()) for title in keep}
    fields: list[Field] = []
    own, unknown, grouped, faults = [], [], [], list[Fault]()
    for column in table.columns:
        if not column.title or {column.title.casefold(), column.label.casefold()} & kept:
            own.append(column)
        elif meaning := _grouped(column) or meaning_of(column.title):
            try:
                fields.append(_field(column, meaning, fields))
                if meaning != meaning_of(column.title):
                    grouped.append(f"{column_letters(column.at)} as {fields[-1].numbered}")
            except InputError as error:
                faults += error.at(table.address(table.header_row, column.at)).faults
        else:
            unknown.append(column)
    present = {field.name for field in fields}
    for column in unknown:
        if suspect := lookalike(column.title, column.unit, present):
            message = f"the column {quoted(column.title)} is not a key, but looks like {suspect}. {_remedy(column)}"
            faults.append(Fault(table.address(table.header_row, column.at), message))
    if faults:
        raise InputError(faults)
    used = _in_use(table, [column.at for column in own if not column.title])
    extras = {
        column.at: column.title or f"column {column_letters(column.at)}"
        for column in sorted(own + unknown)
        if column.title or column.at in used
    }
    decimal = decimal or table.decimal_mark(
        field.at for field in fields if field.key.reader.type in ("number", "count")
    )
    return Plan([_first_or_all(field, fields) for field in fields], extras, table.shape, decimal, kind, grouped)


def _remedy(column: Column) -> str:
    return f"Rename it or, if it is a column of your own, pass it through with --keep {quoted(column.title, 200)}."


def _grouped(column: Column) -> Meaning | None:
    """What a title means together with a group name above it, such as Hub or Load 2."""
    return meaning_of(f"{column.group} {column.title}") if column.group and "." not in column.label else None


def _field(column: Column, meaning: Meaning, earlier: Collection[Field]) -> Field:
    title = f"the column {quoted(column.title)}"
    if len(meaning.keys) > 1:
        raise InputError(f"{title} could be {' or '.join(meaning.keys)}. {_remedy(column)}")
    if meaning.position is not None and not 1 <= meaning.position <= MOST_LOADS:
        raise InputError(f"{title} has a number that is not from 1 to {MOST_LOADS}. {_remedy(column)}")
    kind, key = known_keys()[meaning.keys[0]]
    field = Field(column.at, key.name, kind, _unit(column, meaning, key), meaning.position, meaning.end)
    for other in earlier:
        if other.numbered == field.numbered and (other.end == field.end or None in (other.end, field.end)):
            raise InputError(f"{title} and column {column_letters(other.at)} both give {key.name}. {_remedy(column)}")
    return field


def _unit(column: Column, meaning: Meaning, key: Key) -> str:
    """The unit of a column's bare numbers; "" if it is the key's own."""
    dimension = key.reader.dimension
    stated = [unit for unit in (meaning.unit, column.row_unit) if unit.strip("-–")]
    if dimension is None:
        if stated and is_unit(stated[0]):
            raise InputError(f"{key.name} takes no unit, but {quoted(column.title)} has one. {_remedy(column)}")
        return ""
    if not dimension.unit and stated == ["%"]:
        return "%"
    try:
        sizes = {dimension.convert(1, unit) for unit in stated}
    except InputError as error:
        raise InputError(f"in the column {quoted(column.title)}, {error}") from None
    if len(sizes) > 1:
        raise InputError(f"the title says {stated[0]} and the row of units {stated[1]}. Remove one of the two.")
    return "" if sizes <= {1} else stated[0]


def _first_or_all(field: Field, fields: list[Field]) -> Field:
    """`load.torque` beside `load[2].torque` is the first case's. Otherwise a key without a number is every case's."""
    positions = {other.position for other in fields if other.name == field.name} - {None}
    first = field.position is None and 1 not in positions and (positions or field.name == "load.name")
    numbered = any(other.position and other.key.repeats == field.key.repeats for other in fields)
    return field._replace(position=1) if first and numbered else field


def _in_use(table: Table, positions: list[int]) -> set[int]:
    """Which of these columns hold anything."""
    rows = (row for chunk in table.chunks() for row in chunk.rows()) if positions else ()
    return {at for row in rows for at in positions if at < len(row) and row[at] != "" and not is_empty(row[at])}
