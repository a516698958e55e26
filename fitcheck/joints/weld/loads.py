"""How each load case of a welded hub varies."""

from __future__ import annotations

from typing import NamedTuple, cast

from fitcheck.joints.context import Context
from fitcheck.joints.loads import Load, resolve_loads
from fitcheck.joints.weld.design import WeldDesign, WeldLoad
from fitcheck.joints.weld.sections import Actions

_UNITS = {"torque": "N·m", "axial_force": "N", "radial_force": "N", "bending_moment": "N·m"}
_SYMBOLS = {"torque": "ΔT", "axial_force": "ΔF_ax", "radial_force": "ΔF_r", "bending_moment": "ΔM"}
_TURNING = ("radial_force", "bending_moment")


class Duty(NamedTuple):
    """A load case with its greatest loads and their ranges. `cycles` is None where it is not stated."""

    load: Load
    peaks: Actions
    ranges: Actions
    cycles: float | None


def resolve_duties(design: WeldDesign, context: Context) -> list[Duty]:
    return [_duty(load, context) for load in resolve_loads(design, context)]


def _duty(load: Load, context: Context) -> Duty:
    case = cast(WeldLoad, load.design)
    stated = {name: getattr(case, f"{name}_range") for name in Actions._fields}
    peaks = {name: getattr(load, name) for name in stated}
    for name, span in stated.items():
        if span and span / 2 > peaks[name]:
            peaks[name] = span / 2
            context.assume(f"{load.key}.{name}", span / 2, _UNITS[name], "half of its range, which it must reach")
    found = {name: _range(case, name, peaks[name], stated[name]) for name in stated}
    if case.cycles and not any(span for span, _ in found.values()):
        pulsing = {name: (peaks[name], "it rises from 0 in each cycle") for name in stated if stated[name] is None}
        found |= pulsing
    if any(span for span, _ in found.values()):
        for name, (span, why) in found.items():
            if peaks[name] and span != stated[name]:
                context.assume(f"{load.key}.{name}_range", span, _UNITS[name], why)
    ranges = Actions(*(context.named(span, _SYMBOLS[name]) for name, (span, _) in found.items()))
    load = load._replace(**peaks, transmits=load.transmits or any(peaks.values()))
    return Duty(load, Actions(**peaks), ranges, case.cycles)


def _range(case: WeldLoad, name: str, peak: float, stated: float | None) -> tuple[float, str]:
    """A load's range, and why it is that."""
    if name in _TURNING and case.speed:
        return max(2 * peak, stated or 0.0), "a turning shaft sees twice the load in each revolution"
    if stated is not None:
        return stated, ""
    if case.reversing:
        return 2 * peak, "the load reverses"
    if name in _TURNING and case.speed is None and case.cycles:
        return 2 * peak, "with no speed given, the shaft is taken to turn"
    return 0.0, "taken as steady"
