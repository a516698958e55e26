"""The rules that only a spline has."""

from __future__ import annotations

from fitcheck.engine.rule import FULL, INFO, WARN, Finding, at_least, at_most, rule
from fitcheck.engine.units import amount, number, round_up
from fitcheck.joints.spline.joint import SOURCE, Spline


@rule("root-diameter", "Root diameter", SOURCE, unit="mm", physical=True)
def root_diameter(joint: Spline) -> Finding | None:
    """The shaft's root diameter must carry the torque, times the application factor, with the shaft's safety factor.
    Half of a brittle shaft's tensile strength stands for a yield strength, unless the safety against fracture is
    stricter.

    This sizes a solid shaft in torsion. `shaft-section` adds a bore, bending and axial force.

    Use a larger profile or a stronger shaft.
    """
    required, name = max(((joint.root_required(load), load.name) for load in joint.loads), default=(0.0, None))
    if not required:
        return None
    return at_least(
        joint.profile.shaft_root,
        required,
        "The shaft's core in torsion.",
        name,
        lambda: f"Use a profile with a root diameter of {amount(round_up(required), 'mm')} or more.",
    )


@rule("sliding-wear", "Wear of a sliding hub", SOURCE, unit="MPa", severity=WARN)
def sliding_wear(joint: Spline) -> Finding | None:
    """A hub that slides bears 15 to 40 MPa if it moves unloaded, and 3 to 20 MPa if it moves under torque (the
    policy's values). `contact-pressure` fails above the upper value, and this warns above the lower one.

    Only hardened, ground and lubricated flanks reach the upper value.

    Use more length or a larger profile, or harden both parts.
    """
    if joint.design.sliding == "none" or not joint.cases:
        return None
    case = max(joint.cases, key=lambda case: case.pressure)
    least = joint.context.scope.limits[f"sliding_{joint.design.sliding}_least"]
    length = amount(round_up(joint.design.length * case.pressure / least), "mm")
    remedy = f"Harden and lubricate the flanks, or use a larger profile or a length of {length}."
    text = f"Soft flanks that slide bear {amount(least, 'MPa')}."
    return at_most(case.pressure, least, text, case.load.name, remedy, otherwise=WARN)


@rule("spline-proportions", "Usual proportions", SOURCE, severity=INFO)
def spline_proportions(joint: Spline) -> Finding | None:
    """Remarks on a spline that is not from one to two minor diameters long, and on a load share above the usual.

    A short hub tilts, and the far end of a long one carries little. Only accurate teeth share the load better.

    Nothing need change if the other checks pass.
    """
    shortest, remarks = joint.context.scope.limits["usual_length"] * joint.profile.hub_tip, []
    if not shortest / FULL <= joint.design.length <= joint.useful_length * FULL:
        remarks.append(f"It is usually {amount(shortest, 'mm')} to {amount(joint.useful_length, 'mm')} long.")
    if joint.share > joint.usual_share:
        remarks.append(f"The usual load share is {number(joint.usual_share)}; more needs accurate teeth.")
    return Finding(INFO, " ".join(remarks)) if remarks else None


@rule("light-shocks", "Light shocks", SOURCE, severity=INFO, on_choice=False)
def light_shocks(joint: Spline) -> Finding | None:
    """Remarks on a load case with light shocks and no application factor.

    Only heavy shocks lower a spline's allowed pressure. Light ones count through the application factor alone.

    Enter `application_factor`. `fitcheck catalog show application_factors` lists the usual values.
    """
    for load in joint.loads:
        if load.design.shocks == "light" and "application_factor" not in load.design.model_fields_set:
            text = "Light shocks do not lower the allowed pressure."
            return Finding(INFO, text, load=load.name, remedy="Enter an application_factor for them.")
    return None


RULES = (root_diameter, sliding_wear, spline_proportions, light_shocks)
