"""Every hand method arrives at the exact solution on seeded random frames."""

from fractions import Fraction

import pytest
from random_frames import solvable

from mdmsym.algebra import ZERO, total
from mdmsym.analysis import solve
from mdmsym.methods import Options, work
from mdmsym.methods.fixed_end import fixed_end_terms
from mdmsym.reading import read_data

WAYS = {
    "cross": ("cross", Options()),
    "plain": ("cross", Options(stiffness="plain")),
    "sequential": ("cross", Options(release="sequential")),
    "in-delta": ("cross", Options(sway="symbolic")),
    "wiesinger-lee": ("wiesinger-lee", Options()),
    "relative": ("wiesinger-lee", Options(relative_lengths=True, stiffness="plain")),
    "slope-deflection": ("slope-deflection", Options()),
}


def error(working, solution):
    """The greatest error, over the greatest exact moment."""
    size = solution.frame.point.float
    exact = solution.end_moments
    worst = max(abs(size(working.moments[end]) - size(exact[end])) for end in exact)
    return worst / (max(abs(size(moment)) for moment in exact.values()) or 1)


@pytest.mark.parametrize("seed", range(25))
def test_every_method_comes_within_a_thousandth(seed):
    _, solution = solvable(seed, skew=seed % 3, thermal=True, haunches=True)
    errors = {way: error(work(solution, *WAYS[way]), solution) for way in WAYS}
    assert max(errors.values()) < 1e-3, errors


@pytest.mark.parametrize("seed", range(8))
def test_symbolic_loads_end_in_the_exact_closed_form(seed):
    data, _ = solvable(seed, skew=False, imposed=False)
    data["members"].pop("A0-B1", None), data["members"].pop("B1-A0", None)
    data["loads"] = [load for load in data["loads"] if load.get("member") not in ("A0-B1", "B1-A0")]
    for load in data["loads"]:
        for key, symbol in (("w", "w"), ("P", "P"), ("Fx", "P"), ("w2", "w")):
            if key in load:
                load[key] = f"{load[key]}*{symbol}"
    solution = solve(read_data(data))
    for way in WAYS.values():
        assert error(work(solution, *way), solution) < 1e-3
    assert work(solution, *WAYS["slope-deflection"]).moments == solution.end_moments


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", ["cross", "wiesinger-lee"])
def test_a_finer_tolerance_comes_closer(seed, method):
    _, solution = solvable(seed, skew=False)
    working = work(solution, method, Options(tolerance=Fraction(1, 10**8)))
    assert error(working, solution) < 1e-6


@pytest.mark.parametrize("seed", range(15))
def test_the_handbook_formulas_add_up_to_the_integrated_moments(seed):
    _, solution = solvable(seed, thermal=True, haunches=True)
    for member in solution.frame.members:
        terms = fixed_end_terms(solution.loading, member)
        for end in set(member.ends) - solution.structure.hanging:
            by_formula = total(term.value(end == member.ends[0]) for term in terms)
            assert by_formula == solution.loading.fixed_end_moments[end]


@pytest.mark.parametrize("seed", range(15))
def test_wiesinger_lee_checks_and_drifts(seed):
    _, solution = solvable(seed, skew=seed % 2)
    system = work(solution, "wiesinger-lee", Options(relative_lengths=seed % 3 == 0)).system
    properties = system.properties
    assert not any(properties.symmetry_checks())
    assert not any(x for joint in properties.joints for x in properties.shear_checks(joint))
    assert {end: system.moments[end] for end in solution.end_moments} == solution.end_moments
    for storey, drift in zip(properties.drifts, system.drifts, strict=True):
        for column in storey.columns:
            assert system.column_drift(column).drift == drift
            span = solution.structure.spans[column]
            turn = span.chord_rotation(*(solution.displacements[j] for j in column.ends[0]))
            imposed = solution.loading.imposed.chords.get(column, ZERO)
            assert (turn - imposed) * span.length == drift
