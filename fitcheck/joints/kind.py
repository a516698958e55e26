"""What a kind of joint gives the engine. Records, reports, sheets and forms know a kind only through this."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from importlib.resources import files
from typing import TYPE_CHECKING, Any

from fitcheck.engine.formula import Symbol
from fitcheck.engine.model import values_of
from fitcheck.engine.rule import Check, Rule
from fitcheck.joints.context import Context
from fitcheck.joints.design import JointDesign
from fitcheck.joints.loads import Load
from fitcheck.joints.offer import Offer
from fitcheck.joints.part import Part

if TYPE_CHECKING:
    from fitcheck.catalog.revision import Catalog
    from fitcheck.engine.policy import Policy
    from fitcheck.joints.selection import Selection

Results = dict[str, Any]
"""Values by key. A key ends in its unit (`_mpa`, `_nm`); what is undefined is None."""


class Joint:
    """A design resolved against a catalog and a policy, with its calculation. It has no I/O and no clock.

    The constructor resolves the design, raising InputError, and computes what the rules need. What only a report
    needs is left to the methods. `section` is the shaft's outside diameter and bore, for `shaft-section`.
    """

    design: JointDesign
    context: Context
    shaft: Part
    hub: Part
    loads: list[Load]
    section: tuple[float, float]

    # Set by the engine, for the rules that build on what the rules before them found.
    kind: Kind
    checks: list[Check]

    proportional = True
    """Whether no utilization grows faster than a strength, friction value or dimension falls."""

    def resting_on(self, key: str) -> Sequence[str] | None:
        """The physical rules that depend on a catalog figure, if their utilizations are inversely proportional to it.

        None leaves it to `catalog-evidence` to find out, by calculating the joint again.
        """
        return None

    def idle_keys(self) -> dict[str, str]:
        """Keys without effect that `Context.ignore` was not told of, each with the reason."""
        return {}

    def parts(self) -> Sequence[Part]:
        return self.shaft, self.hub

    def main_results(self) -> Results:
        """The results that `Kind.main_results` names. Override it if they are much cheaper than all."""
        results = self.results()
        return {key: results.get(key) for key in self.kind.main_results}

    def results(self) -> Results:
        raise NotImplementedError

    def load_results(self) -> list[Results]:
        """For each load case, the results that vary with it."""
        raise NotImplementedError

    def symbols(self) -> list[Symbol]:
        """The inputs that appear in the formulas."""
        raise NotImplementedError

    def instructions(self) -> list[str]:
        """What the assembly shop needs to know, one sentence each."""
        return []

    def figures(self) -> list[dict[str, Any]]:
        """Pictures, as data that a record can store."""
        return []

    def resolved(self) -> dict[str, Any]:
        """The inputs that the kind itself works out (a default friction, a key's size), by dotted key."""
        return {}

    def inputs(self) -> dict[str, Any]:
        """Every input by dotted key, in its standard unit, with defaults and catalog values filled in."""
        found = {key: value for key, value, _ in values_of(self.design)} | {"kind": self.kind.name}
        for part in self.parts():
            found |= part.properties()
        for load in self.loads:
            filled = ("name", "torque", "axial_force", "radial_force", "bending_moment", "speed")
            for name in (*filled, "shaft_temperature", "hub_temperature"):
                found[f"{load.key}.{name}"] = getattr(load, name)
        found |= {f"criteria.{name}": getattr(self.context.criteria, name) for name in self.kind.criteria}
        return found | self.resolved()


@dataclass(frozen=True, eq=False)
class Kind:
    """One kind of joint. Its package exports it, and holds a commented design in the file `template_file`.

    `inspections` are the parts of resolving that can refuse a design. Once one fault is known, each runs alone, so
    that all faults are named at once. `results` gives each result's label; `criteria` those that the kind uses.
    `method_limits` says what the method leaves out. `offer` is its part in a comparison of all kinds.
    """

    name: str
    title: str
    package: str
    design: type[JointDesign]
    joint: Callable[[Any, Context], Joint]
    inspections: tuple[Callable[[Any, Context], object], ...]
    rules: tuple[Rule, ...]
    criteria: tuple[str, ...]
    results: Mapping[str, str]
    main_results: tuple[str, ...]
    method_limits: tuple[str, ...]
    select: Callable[[Mapping[str, Any], Catalog, Policy, bool], Selection]
    offer: Offer
    template_file: str = "template.toml"

    def calculate(self, design: JointDesign, context: Context) -> Joint:
        """The joint of a design, not yet judged."""
        joint = self.joint(design, context)
        joint.kind = self
        return joint

    def template(self) -> str:
        """A commented design that passes."""
        return files(self.package).joinpath(self.template_file).read_text(encoding="utf-8")
