"""Adhesion coefficients of interference fits."""

from collections.abc import Sequence

from fitcheck.catalog.materials import Material
from fitcheck.catalog.rows import Row

STEEL = "steel"


class FrictionTable:
    """The table holds for one part of steel. Its `hub` column names the other: the hub, or a bush in a housing."""

    def __init__(self, rows: Sequence[Row]) -> None:
        self._rows = {(row["assembly"], row["hub"], row["surface"]): row for row in rows}

    def find(self, assembly: str, surface: str, shaft: Material, hub: Material) -> Row | None:
        """The most specific row for a pairing: that of the grade, else that of its group."""
        other = hub if shaft.group == STEEL else shaft if hub.group == STEEL else None
        if other is None:
            return None
        return self._rows.get((assembly, other.name, surface)) or self._rows.get((assembly, other.group, surface))
