"""Random press fits for property tests."""

from hypothesis import strategies as st

from tests.factories import PlainPressFit

STEEL = {"modulus": 210000, "poisson": 0.3, "density": 7850, "expansion": 11.5, "yield_strength": 450}
METALS = [
    STEEL,
    {"modulus": 70000, "poisson": 0.33, "density": 2700, "expansion": 23, "yield_strength": 260},
    {"modulus": 100000, "poisson": 0.35, "density": 8800, "expansion": 18, "yield_strength": 320},
    {"modulus": 115000, "poisson": 0.25, "density": 7200, "expansion": 10, "tensile_strength": 250, "brittle": True},
]


@st.composite
def joints(draw):
    """Solid or hollow, plain or stepped, elastic or plastic, with load cases that may be fast, hot, cold and bent."""
    d = draw(st.integers(12, 200))
    plastic = draw(st.sampled_from([False, False, False, True]))
    shaft = (STEEL if plastic else draw(st.sampled_from(METALS))) | {"rz": draw(st.sampled_from([0, 4]))}
    hub = (STEEL | {"elongation": 20, "reduction_of_area": 50} if plastic else draw(st.sampled_from(METALS))) | {
        "rz": 4
    }
    shaft["bore"] = 0 if plastic else d * draw(st.sampled_from([0, 0, 0.3, 0.7]))
    outsides = draw(st.lists(st.floats(1.3, 3.5), min_size=1, max_size=2))
    length = d * draw(st.floats(0.5, 1.5))
    if len(outsides) > 1:
        hub["steps"] = [{"length": length / 2, "outer_diameter": d * each} for each in outsides]
    else:
        hub["outer_diameter"] = d * outsides[0]
    load = st.fixed_dictionaries(
        {"torque": st.floats(0.2, 4).map(lambda share: share * d**3 / 1000)},
        optional={
            "speed": st.integers(1, 50).map(lambda share: share * 1e4 / d),
            "temperature": st.integers(-40, 90),
            "axial_force": st.integers(0, 3 * d * d),
            "bending_moment": st.integers(0, d**3 // 300),
        },
    )
    return PlainPressFit(
        diameter=d,
        length=length,
        interference=d,
        friction=0.14,
        shaft=shaft,
        hub=hub,
        load=draw(st.lists(load, min_size=1, max_size=3)),
        criteria={"plastic": plastic, "strength_theory": draw(st.sampled_from(["din", "von-mises", "tresca"]))},
    )
