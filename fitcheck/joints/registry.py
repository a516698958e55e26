"""The kinds of joint. Each is imported when it is first used."""

from __future__ import annotations

from functools import cache
from importlib import import_module
from typing import TYPE_CHECKING

from fitcheck.engine.errors import InputError, quoted, suggestion

if TYPE_CHECKING:
    from fitcheck.joints.kind import Kind

DEFAULT_KIND = "press-fit"

KINDS = {
    "press-fit": "press_fit.KIND",
    "cone": "cone.KIND",
    "split-clamp": "clamp.SPLIT",
    "slotted-clamp": "clamp.SLOTTED",
    "spline": "spline.KIND",
    "parallel-key": "keys.PARALLEL_KEY",
    "taper-key": "keys.TAPER_KEY",
    "tangential-key": "keys.TANGENTIAL_KEY",
    "weld": "weld.KIND",
}
"""Each kind's name, and where it is: a package below `fitcheck.joints`, and its name in that package."""


def kind_named(name: object) -> Kind:
    """The kind that a design's `kind` names; the default one for None."""
    if name is None:
        return _load(DEFAULT_KIND)
    spelling = "-".join(name.lower().replace("_", " ").split()) if isinstance(name, str) else ""
    if spelling not in KINDS:
        raise InputError(f"{quoted(name)} is not a kind of joint. {suggestion(spelling, KINDS)}", "kind")
    return _load(spelling)


def all_kinds() -> list[Kind]:
    return [_load(name) for name in KINDS]


@cache
def _load(name: str) -> Kind:
    package, _, exported = KINDS[name].rpartition(".")
    kind: Kind = getattr(import_module(f"fitcheck.joints.{package}"), exported)
    return kind
