"""Selecting a cone's bolts or, if it has none, its travel."""

from __future__ import annotations

from collections.abc import Mapping
from math import isnan
from typing import TYPE_CHECKING, Any, cast

from fitcheck.catalog.revision import Catalog
from fitcheck.engine.errors import InputError
from fitcheck.engine.keys import changed
from fitcheck.engine.policy import Policy
from fitcheck.engine.units import amount, round_down, round_up
from fitcheck.joints.assess import assess
from fitcheck.joints.bolts.selection import select_bolts
from fitcheck.joints.cone import formulas as f
from fitcheck.joints.cone.advice import NO_WINDOW
from fitcheck.joints.cone.results import travel_text
from fitcheck.joints.selection import Option, Selection

if TYPE_CHECKING:
    from fitcheck.joints.cone.joint import Cone


def select_cone(design: Mapping[str, Any], catalog: Catalog, policy: Policy, everything: bool) -> Selection:
    """The bolts that work; without `[bolts]`, the lightest travel and that in the middle of the window."""
    if design.get("bolts") is not None:
        return select_bolts(design, catalog, policy, everything, counts=(1,))
    stated = [key for key in ("travel", "push_force") if design.get(key) is not None]
    # Setting the travel aside must not bring in the nut that is assumed for a cone which is sized.
    blank: dict[str, Any] = dict.fromkeys(stated) | ({"nut": False} if stated and design.get("nut") is None else {})
    sample = assess(changed(design, blank), catalog, policy)
    joint = cast("Cone", sample.joint)
    if joint.slip_case is None or joint.needed is None:
        raise InputError(
            "selecting a travel needs a load. Add [load] with a torque, a power or an axial force.", "load"
        )
    least, most = f.travel(joint.needed, joint.taper), f.travel(joint.allowed - joint.slack, joint.taper)
    tolerance = joint.context.scope.limits["travel_tolerance"]
    tried = []
    for travel in _ranges(least, most, tolerance):
        changes = {"push_force": None, "travel": travel, "nut": joint.nut}
        assessment = assess(changed(design, changes), catalog, policy)
        push = assessment.results["push_force_n"]
        details = {"push_force_n": push, "note": f"takes up to {amount(round_up(push), 'N')}"}
        tried.append(Option(f"travel {travel_text(*travel)}", changes, assessment, details))
    options = [option for option in tried if not option.obstacles]
    needs = f"The grip needs a travel of {amount(round_up(least), 'mm')}"
    window = f"{needs}; the parts bear {'none' if isnan(most) else amount(round_down(most), 'mm')}."
    narrow = f" That is too narrow for a tolerance of {amount(tolerance, 'mm')}." if least <= most else ""
    advice = f"{window}{narrow} {NO_WINDOW}"
    if not (joint.nut or joint.self_locking):
        advice = "This cone is not self-locking. Leave a nut in place, and say so with nut = true."
    notes = [*(f"{key} in the design is set aside." for key in stated), *([window] if options else [])]
    return Selection("size", options[0].assessment if options else sample, options, (), None, notes, advice)


def _ranges(least: float, most: float, tolerance: float) -> list[list[float]]:
    """Ranges as wide as the tolerance, in hundredths of a mm, inside a window."""
    if not most - least >= tolerance:
        return []
    starts = dict.fromkeys(int(100 * start + 1) / 100 for start in (least, (least + most - tolerance) / 2))
    return [[start, round(start + tolerance, 4)] for start in starts if start + tolerance <= most]
