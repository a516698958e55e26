"""A company's catalog, policy and records."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any

from fitcheck.catalog.iso286 import Fit, Limits
from fitcheck.catalog.revision import Catalog, builtin_catalog
from fitcheck.engine.policy import Policy, builtin_policy

if TYPE_CHECKING:
    from fitcheck.joints.assessment import Assessment
    from fitcheck.joints.selection import Selection

Design = Mapping[str, Any] | str | PathLike[str]


class Workspace:
    """The functions of `fitcheck` on one database: a file path or a URL."""

    def __init__(
        self,
        db: str | PathLike[str] | None = None,
        user: str | None = None,
        *,
        policy: str | PathLike[str] | None = None,
    ) -> None:
        self._db, self._user, self._trial_policy = db, user, policy

    def standards(self) -> tuple[Catalog, Policy]:
        """The catalog and the policy that hold now."""
        return builtin_catalog(), builtin_policy()

    def check(self, design: Design) -> Assessment:
        from fitcheck.files.designs import opened
        from fitcheck.joints.assess import assess

        with opened(design) as content:
            return assess(content, *self.standards())

    def select(self, design: Design, all_fits: bool = False) -> Selection:
        from fitcheck.files.designs import opened
        from fitcheck.joints import selection

        with opened(design) as content:
            return selection.select(content, *self.standards(), all_fits)

    def limits(self, size: float | str, designation: str) -> Limits:
        return self.standards()[0].iso286.limits(size, designation)

    def fit(self, size: float | str, designation: str) -> Fit:
        return self.standards()[0].iso286.fit(size, designation)
