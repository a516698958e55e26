"""Selecting a seam's throat."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from math import ceil, floor
from typing import Any, cast

from fitcheck.catalog.revision import Catalog
from fitcheck.engine.keys import changed
from fitcheck.engine.policy import Policy
from fitcheck.joints.assess import resolve
from fitcheck.joints.selection import Selection
from fitcheck.joints.sizes import Candidate, select_size
from fitcheck.joints.weld.design import BUTT, FILLET
from fitcheck.joints.weld.joint import Weld, full_depth
from fitcheck.joints.weld.making_rules import room_for_throat, sound_throat

_MOST_THROATS = 100


def select_throat(design: Mapping[str, Any], catalog: Catalog, policy: Policy, everything: bool) -> Selection:
    """The least throat in whole mm: of the design's type of seam or, if it states none, of a fillet and a butt.

    A butt seam goes through the whole wall.
    """
    seam = design.get("seam")
    trial = changed(design, {"seam.throat": 3}) if seam is None or isinstance(seam, Mapping) else design
    joint = cast(Weld, resolve(trial, catalog, policy))
    least = ceil(joint.context.scope.limits["least_throat"])

    def candidates(name: str) -> Iterator[Candidate]:
        typed = joint.changed({"seam.type": name})
        most = min(room_for_throat(typed)[0], sound_throat(typed), least + _MOST_THROATS)
        throats = [full_depth(typed.design)] if typed.welded_through else range(least, max(floor(most), least) + 1)
        for throat in throats:
            yield f"{name}, throat {throat:g} mm", {"seam.type": name, "seam.throat": float(throat)}

    names = [joint.design.seam.type] if "type" in joint.design.seam.model_fields_set else [FILLET, BUTT]
    stated = isinstance(seam, Mapping) and seam.get("throat") is not None
    return select_size(joint, map(candidates, names), everything, ["seam.throat in the design is set aside."] * stated)
