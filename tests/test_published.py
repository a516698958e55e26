import csv

import pytest

import fitcheck
from tests.published_cases import CASES, FOLDER, PAGE, comparisons, page


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["id"])
def test_worked_example(case):
    assert case["evidence"] in ("published", "finite-element", "derived")
    assert case["expect"]
    for path, got, wanted, tolerance in comparisons(case):
        assert got == (wanted if tolerance is None else pytest.approx(wanted, abs=tolerance, rel=0)), path


def test_published_limit_deviations_at_both_ends_of_each_step():
    rows = list(csv.DictReader((FOLDER / "iso286.csv").read_text(encoding="utf-8").splitlines()))
    assert len(rows) > 5000
    for row in rows:
        for size in (float(row["over_mm"]) + 0.001, float(row["to_mm"])):
            found = fitcheck.limits(size, row["class"])
            assert (found.upper_um, found.lower_um) == (float(row["upper_um"]), float(row["lower_um"])), (size, row)


def test_the_verification_page_is_current():
    assert PAGE.read_text(encoding="utf-8") == page(), "run: python -m tests.published_cases"
