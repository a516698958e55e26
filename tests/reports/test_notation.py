"""However a formula is stacked or broken into lines, it must read as the tree that was computed."""

import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from fitcheck.engine.expression import evaluate
from fitcheck.reports.document.notation import LINE, box_of, equation, pieces_of, symbol_box, width_of
from tests.reports.reading import calculated

_LEAVES = st.sampled_from([2, 1000, 1.6e10, ["constant", "π"]]) | st.sampled_from([-90.25, 0.3, 7e-6, 210000.0]).map(
    lambda value: ["symbol", "σ_φ", value]
)


def _nodes(trees):
    return (
        st.tuples(st.sampled_from([*"+-*/", "max"]), trees, trees)
        | st.tuples(st.sampled_from(["neg", "abs", "sqrt", "atan"]), trees)
        | st.tuples(st.just("^"), trees, st.sampled_from([2, 3, ["/", 1, 5], ["neg", 2]]))
    ).map(list)


def typed(box):
    kind, *parts = box
    if kind in ("name", "word", "number", "sign"):
        return parts[0].translate(str.maketrans("−⋅[]", "-*()"))
    inner = [typed(part) for part in parts if isinstance(part, list)]
    if kind == "fence":
        return f"{'abs' * (parts[0] == '|')}({inner[0]})"
    shapes = {"fraction": "(({})/({}))", "power": "{}**({})", "root": "(({})**0.5)"}
    return shapes[kind].format(*inner) if kind in shapes else "".join(inner)


@given(st.recursive(_LEAVES, _nodes, max_leaves=25), st.sampled_from([1, 8, LINE]))
def test_the_pieces_of_a_formula_read_as_its_tree(tree, room):
    try:
        value = evaluate(tree)
    except (ArithmeticError, ValueError, TypeError):
        value = None
    assume(isinstance(value, float) and math.isfinite(value))
    pieces = pieces_of(tree, True, room)
    assert calculated("".join(map(typed, pieces))) == pytest.approx(value, rel=1e-3, abs=1e-3)


def test_a_fraction_and_a_root_are_real_ones():
    tree = ["*", ["/", ["sqrt", 3], 2], ["symbol", "p_min", 26.0]]
    fraction = ["fraction", ["root", ["number", "3"], ""], ["number", "2"]]
    assert box_of(tree, False) == ["row", fraction, ["sign", "⋅"], ["index", ["name", "p"], ["word", "min"]]]
    assert symbol_box("ΔU_ω") == ["index", ["row", ["word", "Δ"], ["name", "U"]], ["word", "ω"]]


def test_a_long_root_is_broken_into_pieces_that_fit():
    tree = ["symbol", "a", 12345.0]
    for _ in range(30):
        tree = ["+", tree, ["^", ["symbol", "b", -0.12345], 2]]
    formula, numbers = equation("x", ["sqrt", ["/", tree, 2]])
    assert len(numbers) > 3
    assert max(map(width_of, formula + numbers)) < LINE + 4
