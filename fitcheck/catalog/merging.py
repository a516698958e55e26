"""Taking newer built-in data into a company's catalog. Whatever the company has touched stays as it has it."""

from __future__ import annotations

from collections import defaultdict
from typing import NamedTuple

from fitcheck.catalog.consistency import conflicts
from fitcheck.catalog.differences import ALIASES, MATERIALS, STRENGTHS, Unit, label_of, unit_of
from fitcheck.catalog.revision import Catalog
from fitcheck.catalog.rows import Row
from fitcheck.catalog.tables import tables


class Merged(NamedTuple):
    """`kept` names what the new data would have changed, had the company not gone first."""

    catalog: Catalog
    kept: list[str]


def merged_catalog(base: Catalog, company: Catalog, newer: Catalog) -> Merged:
    """`company` with the changes from `base` to `newer`."""
    old, own, new = _units(base), _units(company), _units(newer)
    kept = {unit for unit in old | own if own.get(unit) != old.get(unit)}
    # Designs and policies name materials, so one that the new data drops stays.
    dropped = {key for table, key in own if table == MATERIALS and (table, key) not in new}
    kept |= {(table, key) for table, key in own if table in (MATERIALS, STRENGTHS, ALIASES) and key[:1] in dropped}
    while True:  # what clashes with the company's rows stays out too, which may leave other new rows without a base
        catalog = _joined(own, new, kept, newer)
        clashing = {unit_of(table, row) for conflict in conflicts(catalog) for table, row in conflict.rows}
        if clashing <= kept:
            break
        kept |= clashing
    overruled = [unit for unit in new | old if unit in kept and new.get(unit) not in (old.get(unit), own.get(unit))]
    return Merged(catalog, [_label(unit[0], (new | old)[unit][0]) for unit in overruled])


def _label(table: str, row: Row) -> str:
    return f"{table}: {row['name'] if table == STRENGTHS else label_of(table, row)}"


def _units(catalog: Catalog) -> dict[Unit, list[Row]]:
    """The editable rows, in today's columns."""
    found: dict[Unit, list[Row]] = defaultdict(list)
    for name, table in tables().items():
        for row in catalog.rows(name) if table.editable else ():
            found[unit_of(name, row)].append({column: row.get(column) for column in table.columns})
    return dict(found)


def _joined(own: dict[Unit, list[Row]], new: dict[Unit, list[Row]], kept: set[Unit], newer: Catalog) -> Catalog:
    rows = {name: [] if tables()[name].editable else list(newer.rows(name)) for name in newer.names}
    for unit in new | own:
        rows[unit[0]] += (own if unit in kept else new).get(unit, [])
    return Catalog.of(rows)
