import math

import pytest

import fitcheck
from fitcheck.catalog.designations import split_size


def zone(size, name):
    found = fitcheck.limits(size, name)
    return found.upper_um, found.lower_um


def test_a_boundary_size_stays_in_the_lower_step():
    assert (zone(50, "s6"), zone(50.001, "s6")) == ((59, 43), (72, 53))
    assert [fitcheck.fit(size, "H7/s6").interference_max_um for size in (50.001, 50, 45.0, 50.0)] == [72, 59, 59, 59]


def test_delta_is_for_holes_over_3_mm_alone():
    assert (zone(60, "S7"), zone(60, "s7"), zone(3, "S7")) == ((-42, -72), (83, 53), (-14, -24))


def test_the_exceptions():
    assert zone(300, "M6") == (-9, -41)
    assert (zone(25, "js7"), zone(60, "N9"), zone(2, "K9")) == ((10.5, -10.5), (0, -74), (0, -25))
    assert zone(60, "h01") != zone(60, "h1")


@pytest.mark.parametrize(
    ("size", "name", "words"),
    [
        (24, "t6", "only over 24 up to 3150 mm"),
        (600, "x8", "up to 500 mm"),
        (1, "h14", "over 1 "),
        (1, "a11", "over 1 "),
        (60, "K9", "up to 3 mm"),
        (60, "j9", "grades 5 to 8"),
        (60, "P2", "up to 3 mm and over 500 mm"),
        (60, "q6", "letters are"),
        (60, "h19", "grades 01 to 18"),
        (0, "h7", "over 0"),
        (math.nan, "h7", "finite"),
        (60, None, "not a tolerance class"),
    ],
)
def test_what_does_not_exist_is_refused_with_where_it_does(size, name, words):
    with pytest.raises(fitcheck.InputError, match=words):
        fitcheck.limits(size, name)


@pytest.mark.parametrize("size", [math.nan, math.inf, -1.0, 0.0, 3150.5, True, None])
def test_a_remembered_fit_does_not_answer_for_a_bad_size(size):
    assert fitcheck.fit(0.5, "H7/s6").kind == fitcheck.fit(3150, "H7/s6").kind == "interference"
    with pytest.raises(fitcheck.InputError):
        fitcheck.fit(size, "H7/s6")


@pytest.mark.parametrize(("typed", "meant"), [("s6/H7", "H7/s6"), ("h7/s6", "H7/s6"), ("H7/S6", "H7/s6")])
def test_the_case_of_a_fit_is_never_guessed(typed, meant):
    with pytest.raises(fitcheck.InputError, match=f"Did you mean {meant}"):
        fitcheck.fit(60, typed)


@pytest.mark.parametrize(
    ("typed", "size", "rest"),
    [("Ø60 H7/s6", 60, "H7/s6"), ("60H7s6", 60, "H7s6"), ("60m6", 60, "m6"), ("60 e8", 60, "e8"), ("60E8", 60, "E8"),
     ("60mm m6", 60, "m6"), ("0.06 m H7", 60, "H7"), ("2.375in H7", 60.325, "H7"), ("42,5 H7", 42.5, "H7")],
)  # fmt: skip
def test_a_size_and_a_fit_in_one_text(typed, size, rest):
    found = split_size(typed)
    assert (fitcheck.limits(found[0], "H7").size_mm, found[1]) == (size, rest)


def test_the_right_values_where_a_handbook_table_errs():
    def probable(size, name):
        found = fitcheck.fit(size, name)
        return round(found.probable_interference_min_um), round(found.probable_interference_max_um)

    assert probable(130, "H7/u7")[1] == 198
    assert (probable(150, "H7/u7"), probable(150, "H8/u8"), probable(240, "H7/r6")) == (
        (162, 218),
        (145, 235),
        (48, 103),
    )
