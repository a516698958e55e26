"""Preferred and recommended fits."""

from collections import defaultdict
from collections.abc import Sequence

from fitcheck.catalog.rows import Row, covers

GENERAL = "general"
"""The `use` of the recommendations that hold for every use."""


class StandardFits:
    """The fits that standards prefer and that are recommended for a use."""

    def __init__(self, preferred: Sequence[Row], recommendations: Sequence[Row]) -> None:
        self._recommendations = recommendations
        listings: dict[str, list[Row]] = defaultdict(list)
        for row in preferred:
            listings[row["fit"]].append(row)
        self.preferred = dict(listings)
        self.uses = tuple(dict.fromkeys([*(row["use"] for row in recommendations if row["use"]), GENERAL]))

    def recommended(
        self, use: str | None, size: float | None, assembly: str | None = None, hub: Sequence[str | None] | None = None
    ) -> list[Row]:
        """The rows for a use, then the general ones. `hub` is a grade and its group; None matches every row."""
        rows = [
            row
            for row in self._recommendations
            if row["use"] in (use, GENERAL, None)
            and (size is None or covers(row, size))
            and (assembly is None or row["assembly"] in (assembly, None))
            and (hub is None or row["hub"] is None or row["hub"] in hub)
        ]
        return sorted(rows, key=lambda row: row["use"] != use)
