"""Kassimali, Structural Analysis, Example 17.8: a portal with unequal legs. Anticlockwise."""

import pytest
from running import numbers, rows, solved


def test_exact_end_moments():
    moments = numbers(solved("unequal_legs_portal")["end_moments"])
    exact = {"A-C": -14.544, "C-A": -26.013, "D-C": -21.322, "B-D": 7.647}
    assert {end: moments[end] for end in exact} == pytest.approx(exact, abs=5e-4)


def test_the_sway_correction():
    result = solved("unequal_legs_portal", "--method", "cross", "--sway-fem=-50")
    (propped, swayed), (sway,) = result["tables"], result["sway_correction"]
    assert list(rows(propped, "FEM")[0].values()) == pytest.approx(
        [0, 0, 39.2, -29.4, 0, 0], abs=0.05
    )
    assert list(rows(swayed, "FEM")[0].values()) == [-50, -50, 0, 0, -98, -98]
    # The book prints R = 2.06 and Q = 34.41, from tables worked to one place.
    exact = numbers([sway["exact_holding_force"], *sway["exact_sway_forces"]])
    assert exact == pytest.approx([2.113, -34.357], abs=5e-4)
    by_hand = numbers([sway["holding_force"], *sway["sway_forces"]])
    assert by_hand == pytest.approx(exact, abs=0.02)
