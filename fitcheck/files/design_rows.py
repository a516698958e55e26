"""From a chunk of rows to designs. The work is done a column at a time, which is several times faster."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import repeat
from typing import Any, NamedTuple

from fitcheck.engine.errors import Fault, InputError, quoted
from fitcheck.files import cells
from fitcheck.files.cells import Cell, Unreadable
from fitcheck.files.design_columns import Field, Plan
from fitcheck.files.grids import Chunk, Row

_ALWAYS = ("shaft", "hub")
"""Tables that are there even if empty, so that a fault names the missing key and not the table."""

Values = list[Any]
"""One value for each row; None for an empty cell."""


class Designs(NamedTuple):
    """The rows of a chunk that are not empty. `faults` are by index; a cell that has one is left out of its design."""

    numbers: Sequence[int]
    rows: Sequence[Row]
    designs: list[dict[str, Any]]
    faults: dict[int, list[Fault]]


def designs_in(chunk: Chunk, plan: Plan) -> Designs:
    numbers, rows, faults = _even_rows(chunk, plan)
    columns = list(zip(*rows, strict=True))
    if not rows:
        return Designs((), (), [], {})
    found = {field: _column(field, columns[field.at], plan.decimal, faults) for field in plan.fields}
    return Designs(numbers, rows, _tables(found, "", faults, keep_empty=True), faults)


def _even_rows(chunk: Chunk, plan: Plan) -> tuple[Sequence[int], Sequence[Row], dict[int, list[Fault]]]:
    rows, width = chunk.rows(), plan.shape.width
    faults: dict[int, list[Fault]] = defaultdict(list)
    if set(map(len, rows)) == {width}:
        return range(chunk.first, chunk.first + len(rows)), rows, faults
    numbers, even = [], list[Row]()
    for number, row in enumerate(rows, chunk.first):
        if not all(map(cells.is_empty, row)):
            if fault := plan.shape.fault(row):
                faults[len(even)].append(Fault("", fault))
            numbers.append(number)
            even.append([*row[:width], *[""] * (width - len(row))])
    return numbers, even, faults


def _column(field: Field, column: Sequence[Any], decimal: str | None, faults: dict[int, list[Fault]]) -> Values:
    numeric = field.key.reader.dimension is not None
    with suppress(TypeError, ValueError):
        return _plain_numbers(field, column, decimal) if numeric else _plain_texts(column)
    read = _cell_reader(field, decimal)
    values: Values = []
    for cell in column:
        try:
            values.append(None if cell == "" else read(cell))
        except InputError as error:
            faults[len(values)] += error.at(field.numbered).faults
            values.append(None)
    return values


def _plain_numbers(field: Field, column: Sequence[str], decimal: str | None) -> Values:
    """Raises ValueError or TypeError unless every cell is empty, or a text that is a bare number beyond doubt."""
    text = ";".join(column)
    if field.unit or (decimal not in (cells.POINT, cells.LIKELY_POINT) and "." in text and cells.DOUBTFUL.search(text)):
        raise ValueError
    if decimal == cells.COMMA and "," in text and field.key.reader.type != "span":
        column = [cell.replace(",", ".") for cell in column]
    return [float(cell) if cell else None for cell in column] if "" in column else list(map(float, column))


def _plain_texts(column: Sequence[str]) -> Values:
    """Raises ValueError or TypeError unless every cell is a text that only needs trimming."""
    text = "".join(column)
    if not (text.isascii() and text.isprintable()) or "#" in text or "'" in text or "-" in column:
        raise ValueError
    return [cell.strip() or None for cell in column]


def _cell_reader(field: Field, decimal: str | None) -> Callable[[Cell], Any]:
    reader, is_name = field.key.reader, field.name.rpartition(".")[2] == "name"
    dimension = reader.dimension

    def name(cell: Cell) -> str | None:
        is_date = isinstance(cell, Unreadable) and cell.shown[:1].isdigit()
        return (cells.shown(cell) if is_date else cells.read_text(cell)) or None

    def quantity(cell: Cell) -> Any:
        assert dimension is not None
        if isinstance(cell, str):
            text = cells.read_word(cell)
            if text is None or text.lower() in reader.choices:
                return text
            if reader.type == "span" and field.end is None:
                return _span(text, field.unit, decimal)
        value, own_unit = cells.read_number(cell, decimal) or (0.0, "")
        unit = own_unit or field.unit
        if unit == "%" and not dimension.unit:
            return value / 100
        if own_unit:  # the engine doubts a bare number that looks like the wrong unit, but not a stated one
            return f"{value:.15g} {unit}"
        return dimension.convert(value, unit) if unit else value

    return quantity if dimension else name if is_name else cells.read_word


def _span(text: str, unit: str, decimal: str | None) -> str:
    cells.refuse_date(text)
    if text.startswith("["):
        text = re.sub(r",\s*", "; ", text.strip("[]")) if text.count(",") == 1 else text.strip("[]")
    elif decimal != cells.COMMA and re.fullmatch(r"-?\d+,-?\d+", text):
        raise InputError(
            f"{quoted(text)} could be one number or two. Write a pair like 30..50, or pass --decimal comma."
        )
    text = cells.settled(re.sub(r"\.{2,3}|(?<=\d)\s*[-–]\s*(?=\+?\d)", "…", text), decimal)
    return f"{text} {unit}" if unit and text[-1:].isdigit() else text


def _tables(
    found: dict[Field, Values], prefix: str, faults: dict[int, list[Fault]], keep_empty: bool = False
) -> Values:
    """For each row, the table with the keys that start with `prefix`."""
    members: dict[str, dict[Field, Values]] = defaultdict(dict)
    for field, values in found.items():
        members[field.name.removeprefix(prefix).partition(".")[0]][field] = values
    built = {name: _member(inner, prefix + name, faults) for name, inner in members.items()}
    names, rows = list(built), zip(*built.values(), strict=True)
    if not any(None in values for values in built.values()):
        return list(map(dict, map(zip, repeat(names), rows)))
    tables = [{name: value for name, value in zip(names, row) if value is not None} for row in rows]  # noqa: B905
    return tables if keep_empty else [table or None for table in tables]


def _member(found: dict[Field, Values], name: str, faults: dict[int, list[Fault]]) -> Values:
    field = next(iter(found))
    if field.name == name:
        return found[field] if field.end is None else _pairs(found, faults)
    if field.key.repeats == name and any(other.position for other in found):
        return _repeated(found, name, faults)
    return _tables(found, f"{name}.", faults, keep_empty=name in _ALWAYS)


def _pairs(found: dict[Field, Values], faults: dict[int, list[Fault]]) -> Values:
    """A span from its two columns."""
    ends = sorted(found, key=lambda field: field.end or 0)
    pairs = [[end for end in row if end is not None] for row in zip(*map(found.get, ends), strict=True)]
    for index, pair in enumerate(pairs):
        if len(pair) == 1 and not any(fault.key == ends[0].name for fault in faults.get(index, ())):
            faults[index].append(Fault(ends[0].name, "only one end is given. Give the lower and the upper value."))
    return [pair if len(pair) == 2 else None for pair in pairs]


def _repeated(found: dict[Field, Values], name: str, faults: dict[int, list[Fault]]) -> Values:
    """For each row, a list of tables. What has no number goes into each, unless that has a value of its own."""
    count = len(next(iter(found.values())))

    def numbered(position: int | None) -> Values:
        part = {field: values for field, values in found.items() if field.position == position}
        return _tables(part, f"{name}.", faults, keep_empty=True) if part else [{}] * count

    last = max(field.position or 1 for field in found)
    lists: Values = []
    for shared, *tables in zip(numbered(None), *map(numbered, range(1, last + 1)), strict=True):
        while len(tables) > 1 and not tables[-1]:
            tables.pop()
        tables = [shared | table for table in tables]
        if any(tables) and not all(tables) and len(lists) not in faults:
            faults[len(lists)].append(Fault(name, f"number {tables.index({}) + 1} is empty. Move the later ones up."))
        lists.append(tables if any(tables) else None)
    return lists
