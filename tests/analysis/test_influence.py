"""Influence lines against a point load that is moved."""

import random
from dataclasses import replace
from fractions import Fraction

import pytest
from random_frames import random_truss, solvable, varied

import mdmsym
from mdmsym.algebra import ONE, Scalar, substitute
from mdmsym.analysis import solve
from mdmsym.model.loads.joint import JointLoad
from mdmsym.model.loads.point import PointLoad
from mdmsym.reading import read_data
from mdmsym.tasks.influence import InfluenceTask
from mdmsym.tasks.request import Request


def results_of(solution):
    frame, statics = solution.frame, solution.statics
    found = {f"d{a}_{j}": x.along(a) for j, x in solution.displacements.items() for a in "xy"}
    found |= {f"theta_{joint}": x for joint, x in solution.rotations.items()}
    for joint, reaction in statics.reactions.items():
        found |= {f"H_{joint}": reaction.force.x, f"V_{joint}": reaction.force.y}
        if frame.support(joint).restrains("rotation"):
            found[f"M_{joint}"] = reaction.moment
    for end, member in frame.member_of.items():
        found |= {f"N_{end}": statics.tensions[end], f"theta_{end}": solution.end_rotation(end)}
        if not member.is_bar:
            found |= {f"M_{end}": solution.end_moments[end], f"V_{end}": statics.shears[end]}
    return found


def with_the_load_at(frame, end, part):
    loads = (PointLoad(end, ONE, frame.length(end) * part),)
    if frame.member_of[end].is_bar:
        loads = (JointLoad(end.near, Fy=part - 1), JointLoad(end.far, Fy=-part))
    return results_of(solve(replace(frame, loads=loads, combinations={})))


def assert_agrees(frame, end, rng, most):
    part = Scalar.of(Fraction(rng.randrange(1, 97), 97))
    expected = with_the_load_at(frame, end, part)
    names = rng.sample(sorted(expected), min(most, len(expected)))
    sections = [] if frame.member_of[end].is_bar else [f"M_{end}@0.7", f"V_{end.opposite}@0.4"]
    task = InfluenceTask(frame, Request(convention="clockwise"), names + sections, end)
    study = task.study
    x, number = frame.length(end) * part, frame.point.float
    for name, line in zip(names, study.lines, strict=False):
        piece = next(each for each in line.pieces if number(x) <= number(each.piece.stop))
        ordinate = number(substitute(piece.value, {study.variable: x}))
        assert ordinate == pytest.approx(number(expected[name]), rel=1e-9, abs=1e-14), name
    assert all(each.check.passed for each in task.outcomes)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("make", [solvable, varied, random_truss])
def test_random_frames(make, seed):
    rng, frame = random.Random(seed), make(seed)[1].frame
    ends = [end for end in frame.member_of if frame.chord(end).x]
    assert_agrees(frame, rng.choice(ends), rng, most=10)


@pytest.mark.parametrize(
    "members",
    [
        {"AB": "rigid", "CB": "rigid"},
        {"AB": {"EI": "rigid", "springs": {"A": 40}}, "CB": "rigid"},
        {"AB": {"EI": 9, "sliding": ["B"]}, "CB": {"EI": 5, "EA": 70}},
        {"AB": 9, "CB": 5},
    ],
)
def test_forces_that_statics_leaves_open_and_sliding_ends(members):
    joints = {"A": [0, 0], "B": [4, 3], "C": [12, 9]}
    supports = {"A": "fixed", "B": "roller", "C": "pinned"}
    frame = read_data({"joints": joints, "members": members, "supports": supports})
    for end in list(frame.member_of)[::2]:
        assert_agrees(frame, end, random.Random(0), most=99)


def test_the_movement_of_a_section_in_a_haunch():
    """By Maxwell's theorem, its ordinate at 5 is the deflection at 5 under a unit load at 2."""
    beam = mdmsym.Frame(
        {"A": (0, 0), "B": (8, 0)}, {"AB": {"EI": [8, 1]}}, {"A": "fixed", "B": "roller"}
    )
    line = beam.influence(["dy_AB@2"])["dy_AB@2"].member("AB")
    other = beam.with_load("point", member="AB", P=1, at=2).solve().find("dy_AB@5")
    (x,) = line.free_symbols
    assert float(line.subs(x, 5)) == pytest.approx(float(other))
