"""The public functions. They use the built-in catalog and policy, and touch no database."""

from __future__ import annotations

from collections.abc import Mapping
from os import PathLike
from typing import TYPE_CHECKING, Any

from fitcheck.catalog.iso286 import Fit, Limits
from fitcheck.catalog.revision import builtin_catalog
from fitcheck.engine.policy import builtin_policy

if TYPE_CHECKING:
    from fitcheck.joints.assessment import Assessment
    from fitcheck.joints.selection import Selection

Design = Mapping[str, Any] | str | PathLike[str]


def check(design: Design) -> Assessment:
    """Check a design: a mapping, or the path of a TOML or JSON file. Raises InputError with all its faults."""
    from fitcheck.files.designs import opened
    from fitcheck.joints.assess import assess

    with opened(design) as content:
        return assess(content, builtin_catalog(), builtin_policy())


def select(design: Design, all_fits: bool = False) -> Selection:
    """The standard fits or sizes that work in a design, best first. `all_fits` looks beyond the standard ones."""
    from fitcheck.files.designs import opened
    from fitcheck.joints import selection

    with opened(design) as content:
        return selection.select(content, builtin_catalog(), builtin_policy(), all_fits)


def limits(size: float | str, designation: str) -> Limits:
    """The limit deviations of an ISO 286 class: `limits(60, "s6").upper_um`."""
    return builtin_catalog().iso286.limits(size, designation)


def fit(size: float | str, designation: str) -> Fit:
    """The interference of an ISO 286 fit: `fit(60, "H7/s6").interference_min_um`."""
    return builtin_catalog().iso286.fit(size, designation)
