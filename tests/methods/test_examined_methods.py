"""Kani's method, the stiffness method, the three-moment equation and Castigliano's theorems."""

import random
from itertools import pairwise

import pytest
from random_frames import solvable, varied
from running import calculation_of, example, methods_for, numbers, run, same, solved

from mdmsym.tasks import actions

EXAMINED = ["kani", "stiffness", "three-moment", "castigliano"]


def assert_reaches_the_exact_moments(frame, method, **options):
    calculation = calculation_of(frame, method=[method], **options)
    assert not actions.sheet_document(calculation).warnings
    assert not actions.results_as_json(calculation).warnings
    (working,) = calculation.workings([method], for_combinations=False)
    number, exact = calculation.frame.point.float, calculation.analysis.solution.end_moments
    ours = {end: number(x) for end, x in working.results("full")[0].moments.items()}
    allowed = max(abs(number(x)) for x in exact.values()) * (1e-3 if method == "kani" else 1e-12)
    assert ours == pytest.approx({end: number(x) for end, x in exact.items()}, abs=allowed)


def random_beam(seed):
    """Any ends, with joints between the supports, members named backwards and settlements."""
    pick, names = random.Random(seed), "ABCDEFG"[: 4 + seed % 4]
    held = sorted(pick.sample(names, pick.randint(2, len(names) - 1)))
    supports = dict.fromkeys(held, "roller") | {held[0]: "pinned"}
    supports |= {x: "fixed" for x in (names[0], names[-1]) if x in held and pick.random() < 0.6}
    members, loads, EI = {}, [], 1000
    for a, b in pairwise(names):
        EI = pick.choice([1000, 2000, 3000]) if a in held else EI
        members[name := pick.choice([a + b, a + b, b + a])] = EI
        kinds = [
            {"type": "udl", "w": 6},
            {"type": "udl", "w": 4, "from": 1, "to": 2},
            {"type": "point", "P": 20, "at": 1},
            {"type": "linear", "w1": 0, "w2": 9},
            {"type": "couple", "M": 12, "at": 2},
            {"type": "temperature", "alpha": 1e-5, "gradient": 30, "depth": 0.4},
        ]
        loads += [kind | {"member": name} for kind in pick.sample(kinds, 2)]
    loads += [{"type": "joint", "joint": x, "Fy": -7, "M": 5} for x in pick.sample(names, 3)]
    loads.append({"type": "settlement", "joint": pick.choice(held), "dy": -0.01})
    loads += [
        {"type": "settlement", "joint": j, "rotation": 0.002}
        for j, x in supports.items()
        if x == "fixed"
    ]
    return {
        "convention": pick.choice(["clockwise", "anticlockwise"]),
        "joints": {name: [4 * n + n % 2, 0] for n, name in enumerate(names)},
        "supports": supports,
        "members": members,
        "loads": loads,
    }


def random_building(seed):
    """Storeys on columns of unequal heights, with fixed and pinned feet and wind on a column."""
    pick, bays, storeys = random.Random(seed), 1 + seed % 2, 1 + seed % 3
    lines = "ABC"[: bays + 1]
    joints = {
        f"{line}{level}": [5 * n, 3.5 * level if level else -pick.choice([0, 1, 2])]
        for n, line in enumerate(lines)
        for level in range(storeys + 1)
    }
    columns = [f"{x}{n}-{x}{n + 1}" for x in lines for n in range(storeys)]
    beams = [f"{a}{n + 1}-{b}{n + 1}" for a, b in pairwise(lines) for n in range(storeys)]
    return {
        "convention": pick.choice(["clockwise", "anticlockwise"]),
        "joints": joints,
        "supports": {f"{x}0": pick.choice(["fixed", "pinned"]) for x in lines},
        "members": {name: pick.randint(1, 4) * 1000 for name in (*columns, *beams)},
        "loads": [
            *({"type": "udl", "member": name, "w": pick.randint(5, 30)} for name in beams),
            {"type": "udl", "member": columns[0], "w": 4, "direction": "right"},
            {"type": "joint", "joint": f"A{storeys}", "Fx": 15, "M": 8},
            {"type": "settlement", "joint": "A0", "dy": -0.005},
        ],
    }


@pytest.mark.parametrize("seed", range(12))
@pytest.mark.parametrize("method", EXAMINED[1:])
def test_a_random_beam(method, seed):
    assert_reaches_the_exact_moments(random_beam(seed), method)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("stiffness", ["modified", "plain"])
def test_kanis_method_on_a_random_building(stiffness, seed):
    assert_reaches_the_exact_moments(random_building(seed), "kani", stiffness=stiffness)


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("method", ["stiffness", "castigliano"])
def test_a_random_frame(method, seed):
    assert_reaches_the_exact_moments(solvable(seed, skew=False)[0], method)


@pytest.mark.parametrize("seed", [0, 1, 2, 8, 39])
def test_the_stiffness_method_with_springs_slides_and_sloping_rollers(seed):
    assert_reaches_the_exact_moments(varied(seed)[0], "stiffness")


def test_the_factors_of_a_portal_with_one_pinned_foot():
    """The pinned column counts as ¾ as stiff and 1.5 times as high, with m = ¾."""
    frame = {
        "joints": {"A": [0, 0], "B": [0, 4], "C": [4, 4], "D": [4, 0]},
        "supports": {"A": "fixed", "D": "pinned"},
        "members": ["AB", "BC", "DC"],
        "loads": [{"type": "joint", "joint": "B", "Fx": 30}],
    }
    kani = actions.results_as_json(calculation_of(frame, method=["kani"])).value["kani"]
    assert numbers(kani["storey_moments"]) == [30 * 4 / 3]
    assert sorted(numbers(kani["displacement_factors"]).values()) == [-1.2, -0.6]
    assert numbers(kani["rotation_factors"])["C-D"] == pytest.approx(-3 / 14, abs=1e-4)


def test_a_cantilever_has_the_freedoms_of_its_tip():
    frame = {
        "convention": "anticlockwise",
        "joints": {"A": [0, 0], "B": ["L", 0]},
        "supports": {"A": "fixed"},
        "members": {"AB": {"EI": "EI", "EA": "EA"}},
        "loads": [{"type": "udl", "member": "AB", "w": "w"}],
    }
    found = actions.results_as_json(calculation_of(frame, method=["stiffness"])).value["stiffness"]
    assert found["freedoms"] == ["dx_B", "dy_B", "theta_B"]
    expected = [
        ["EA/L", 0, 0],
        [0, "12*EI/L**3", "-6*EI/L**2"],
        [0, "-6*EI/L**2", "4*EI/L"],
        [0, "-w*L/2", "w*L**2/12"],
    ]
    for ours, theirs in zip([*found["matrix"], found["rhs"]], expected, strict=True):
        assert all(map(same, ours, theirs))


def test_the_three_moment_equation_of_two_equal_spans():
    frame = {
        "joints": {"A": [0, 0], "B": ["L", 0], "C": ["2*L", 0]},
        "supports": {"A": "pinned", "B": "roller", "C": "roller"},
        "members": ["AB", "BC"],
        "loads": [{"type": "udl", "member": ["AB", "BC"], "w": "w"}],
    }
    found = actions.results_as_json(calculation_of(frame, method=["three-moment"])).value[
        "three_moment"
    ]
    assert found["supports"] == ["B"] and same(found["matrix"][0][0], "4*L")
    assert same(found["rhs"][0], "-w*L**3/2")


@pytest.mark.parametrize(
    ("name", "movement"),
    [
        ("warren_truss", "dy_B"),
        ("knee_frame_joint_load", "dx_b"),
        ("two_hinged_arch", "dy_C"),
        ("heated_portal", "theta_C"),
    ],
)
def test_a_dummy_load_finds_a_movement(name, movement):
    ran = run("solve", example(name), "--method", "castigliano", "--find", movement)
    assert (ran.code, ran.err) == (0, "") and "dummy" in ran.out
    calculation = calculation_of(example(name), method=["castigliano"], find=[movement])
    assert not actions.sheet_document(calculation).warnings


def test_takabeyas_method_is_said_to_be_kanis():
    ran = run("solve", example("three_span_beam"), "--method", "takabeya")
    assert ran.code == 0 and "Takabeya’s method is the same iteration" in " ".join(ran.out.split())


def test_kanis_cycles_can_be_cut_short():
    assert (
        len(solved("unequal_legs_portal", "--method", "kani", "--cycles", "2")["kani"]["cycles"])
        == 2
    )


@pytest.mark.parametrize(
    ("name", "method", "other"),
    [
        ("portal_symbolic", "kani", "slope-deflection"),
        ("gable_frame", "kani", "wiesinger-lee"),
        ("haunched_beam", "kani", "cross"),
        ("symmetric_portal", "three-moment", "force"),
        ("two_hinged_arch", "stiffness", "force"),
    ],
)
def test_a_refusal_names_a_method_that_can(name, method, other):
    ran = run("solve", example(name), "--method", method)
    assert ran.code == 2 and f"use the method {other}" in ran.err
    assert other in methods_for(example(name))
