"""Arches and rings, against handbook formulas and against a fine polygon in PyNite."""

import random
from itertools import pairwise

import numpy as np
import pytest
import sympy
from pynite_oracle import COMBO, Oracle
from running import calculation_of, formula, run, same

import mdmsym
from mdmsym.tasks import actions

SIDES = 40
"""The straight members that stand for each half of an arch, in the coarser of two polygons."""


def arch(curve="parabola", span=20, rise=5, feet=("pinned", "pinned"), loads=(), **members):
    return {
        "joints": {"A": [0, 0], "C": [f"({span})/2", rise], "B": [span, 0]},
        "supports": dict(zip("AB", feet, strict=True)),
        "members": {"AC": "EI", "CB": "EI"} | members,
        "curves": {"ACB": curve},
        "loads": list(loads),
    }


def found(data, *names):
    answer = actions.results_as_json(calculation_of(data, find=list(names)))
    assert not answer.warnings
    return [answer.value["found"][name]["value"] for name in names]


SECANT = {"shape": "parabola", "secant": True}
AT_THE_CROWN = {"type": "joint", "joint": "C", "Fy": "-W"}
ON_PLAN = {"type": "udl", "member": ["AC", "CB"], "w": "w", "projected": True}
WARMED = {"type": "temperature", "member": ["AC", "CB"], "alpha": "alpha", "uniform": "T"}
SPREAD = {"type": "settlement", "joint": "B", "dx": "d"}
FIXED = ("fixed", "fixed")
RING = {
    "joints": {"A": [0, "R"], "B": ["R", 0], "C": [0, "-R"], "D": ["-R", 0]},
    "supports": {"C": "pinned", "A": "roller-x"},
    "members": ["AB", "BC", "CD", "DA"],
    "curves": {"ABCDA": "circle"},
    "loads": [{"type": "joint", "joint": "A", "Fy": "-W"}],
}


@pytest.mark.parametrize(
    ("data", "name", "expected"),
    [
        (arch(SECANT, "L", "h", loads=[AT_THE_CROWN]), "H_A", "25*W*L/(128*h)"),
        (arch(SECANT, "L", "h", loads=[ON_PLAN]), "H_A", "w*L**2/(8*h)"),
        (arch(SECANT, "L", "h", loads=[WARMED]), "H_A", "15*EI*alpha*T/(8*h**2)"),
        (arch(SECANT, "L", "h", loads=[SPREAD]), "H_A", "-15*EI*d/(8*h**2*L)"),
        (arch(SECANT, "L", "h", FIXED, [AT_THE_CROWN]), "H_A", "15*W*L/(64*h)"),
        (arch(SECANT, "L", "h", FIXED, [AT_THE_CROWN]), "M_A", "W*L/32"),
        (arch("circle", "2*R", "R", loads=[AT_THE_CROWN]), "H_A", "W/pi"),
        (arch("circle", "2*R", "R", loads=[ON_PLAN]), "H_A", "4*w*R/(3*pi)"),
        (arch("circle", "2*R", "R", FIXED, [AT_THE_CROWN]), "H_A", "W*(4 - pi)/(pi**2 - 8)"),
        (RING, "dy_A", "-(pi/4 - 2/pi)*W*R**3/EI"),
        (RING, "max_M", "W*R/pi"),
        (RING, "M_AB@90deg", "-W*R*(1/2 - 1/pi)"),
    ],
)
def test_a_handbook_formula(data, name, expected):
    assert same(*found(data, name), expected)


def test_a_parabola_carries_a_load_on_plan_by_thrust_alone():
    data = arch(span=40, rise=8, loads=[ON_PLAN | {"w": 3}], AC={"hinges": ["C"]})
    names = "max_M", "min_M", "V_AC@7", "N_AC@20", "N_AC@10"
    values = [float(formula(x)) for x in found(data, *names)]
    assert values == pytest.approx([0, 0, 0, -75, -np.hypot(75, 30)], abs=1e-9)


def test_the_influence_line_of_the_thrust():
    frame = mdmsym.Frame(**arch(SECANT, "L", "h"))
    line = frame.influence(["H_A"], path=["A", "C", "B"])["H_A"]
    assert same(line.member("AC"), "5*x*(L**3 - 2*L*x**2 + x**3)/(8*h*L**3)")


def random_arch(seed):
    """Its data, and a function that gives a polygon with so many sides to each half."""
    pick = random.Random(seed)
    span, shape = pick.choice([12, 20, 30]), ("parabola", "circle")[seed % 2]
    rise, half = span * pick.choice([0.15, 0.25, 0.4]), span / 2
    is_tied, is_secant = seed % 3 == 2, shape == "parabola" and pick.random() < 0.5
    feet = ["pinned", "roller"] if is_tied else pick.choices(["pinned", "fixed"], k=2)
    hinges = ["C"] if pick.random() < 0.3 else []
    member = {"EI": pick.choice([2e4, 5e4]), "EA": pick.choice([4e5, 2e6])}
    w1, w2, P, M = (pick.randint(2, 20) for _ in range(4))
    step, way = pick.randint(1, 9), pick.choice(["down", "right"])
    sinks = {"type": "settlement", "joint": "B", "dy": -0.01}
    linear = {"type": "linear", "projected": pick.random() < 0.5}
    loads = [
        linear | {"member": "AC", "w1": w1, "w2": w2},
        {"type": "point", "member": "CB", "P": P, "at": half * step / 10, "direction": way},
        {"type": "couple", "member": "AC", "M": M, "at": half * step / 10},
        sinks,
    ]
    tie = {"AB": {"bar": True, "EA": 1e5}} if is_tied else {}
    curve = {"shape": shape} | ({"secant": True} if is_secant else {})
    data = arch(curve, span, rise, feet, loads, AC=member | {"hinges": hinges}, CB=member, **tie)
    radius = (half**2 + rise**2) / (2 * rise)

    def height(x):
        if shape == "parabola":
            return 4 * rise * x * (span - x) / span**2
        return np.sqrt(radius**2 - (x - half) ** 2) - radius + rise

    def polygon(sides):
        xs = np.linspace(0, span, 2 * sides + 1)
        names = [{0: "A", sides: "C", 2 * sides: "B"}.get(n, f"n{n}") for n in range(len(xs))]
        members, own = {"A-B": tie["AB"]} if is_tied else {}, [sinks]
        for n, ((i, j), (a, b)) in enumerate(zip(pairwise(names), pairwise(xs), strict=True)):
            secant = np.hypot(b - a, height(b) - height(a)) / (b - a)
            members[f"{i}-{j}"] = member | {
                "EI": member["EI"] * (secant if is_secant else 1),
                "hinges": hinges if j == "C" else [],
            }
            w = (w1 + (w2 - w1) * (a + b) / span) * (1 if linear["projected"] else secant)
            if n < sides:
                own += [{"type": "joint", "joint": x, "Fy": -w * (b - a) / 2} for x in (i, j)]
        force = {"Fy": -P} if way == "down" else {"Fx": P}
        own += [
            {"type": "joint", "joint": names[sides + sides * step // 10], **force},
            {"type": "joint", "joint": names[sides * step // 10], "M": M},
        ]
        holds = {"roller": ["y"], "pinned": ["x", "y"], "fixed": ["x", "y", "rotation"]}
        return {
            "joints": {name: [x, height(x)] for name, x in zip(names, xs, strict=True)},
            "members": members,
            "supports": {j: {"hold": holds[x]} for j, x in zip("AB", feet, strict=True)},
            "loads": own,
        }

    return data, polygon


def in_pynite(data):
    model = Oracle(data).model
    model.analyze_linear(check_stability=False)
    A, C = model.nodes["A"], model.nodes["C"]
    results = A.RxnFX, A.RxnFY, A.RxnMZ, C.DX, C.DY
    return np.array([each[COMBO] for each in results]) * [1, 1, -1, 1, 1]


@pytest.mark.parametrize("seed", range(8))
def test_a_random_arch_agrees_with_a_fine_polygon(seed):
    """The polygon's error falls as the square of its sides, so two of them give its limit."""
    data, polygon = random_arch(seed)
    limit = (4 * in_pynite(polygon(2 * SIDES)) - in_pynite(polygon(SIDES))) / 3
    moment = "M_A" if data["supports"]["A"] == "fixed" else "M_AC"
    ours = [float(formula(x)) for x in found(data, "H_A", "V_A", moment, "dx_C", "dy_C")]
    assert ours[:3] == pytest.approx(limit[:3], abs=2e-5 * max(abs(limit[:3])))
    assert ours[3:] == pytest.approx(limit[3:], abs=2e-5 * max(abs(limit[3:])))


PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [5, 6], "D": [10, 4], "E": [10, 0]},
    "supports": {"A": "fixed", "E": "pinned"},
    "members": dict.fromkeys(["AB", "BC", "CD", "DE"], 5000),
    "curves": {"BCD": "circle"},
    "loads": [
        {"type": "udl", "member": "BC", "w": 6, "projected": True},
        {"type": "udl", "member": "AB", "w": 3, "direction": "right"},
    ],
}
PATTERNED = arch(SECANT, loads=[ON_PLAN | {"w": 4, "pattern": True}])
KINDS = {"ring": RING, "portal": PORTAL, "patterned": PATTERNED}
KINDS |= {f"random {seed}": random_arch(seed)[0] for seed in range(4)}


@pytest.mark.parametrize("kind", KINDS)
def test_every_output_passes_its_checks(kind):
    calculation = calculation_of(KINDS[kind], along=True)
    assert not actions.sheet_document(calculation).warnings
    assert not actions.results_as_text(calculation, draws=True).warnings
    assert not actions.results_as_json(calculation).warnings
    names = ["max_M", "min_V", "min_N", "dy_C" if kind != "ring" else "dx_B", "M_CB@1", "U"]
    assert not actions.sheet_document(calculation_of(KINDS[kind], find=names)).warnings


def test_a_curved_frame_is_saved_whole(tmp_path):
    frame = mdmsym.Frame(**arch("circle", "2*R", "R"))
    frame = frame.with_load("point", member="AC", P="W", at="30deg")
    frame.save(tmp_path / "arch.toml")
    thrust = mdmsym.load(tmp_path / "arch.toml").solve().reactions["A"]["Fx"]
    assert same(thrust, "W/(4*pi)") and thrust.has(sympy.pi)


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"joints": {"A": [0, 0], "C": [10, 0], "B": [20, 0]}}, "are in a straight line"),
        ({"curves": {"ACB": "ellipse"}}, "parabola"),
        ({"curves": {"AC": "parabola"}}, "put a third joint on it"),
        ({"curves": {"AC": {"shape": "circle", "centre": [0, 9]}}}, "centre"),
        ({"curves": {"ABC": "circle"}}, "no member"),
        ({"loads": [{"type": "point", "member": "AC", "P": 1, "at": 11}]}, "11"),
        (
            {
                "joints": {"A": [0, 0], "C": [10, 5], "B": [20, 0], "D": [25, -1]},
                "members": ["AC", "CB", "BD"],
                "curves": {"ACBD": "parabola"},
            },
            "D is not on",
        ),
    ],
)
def test_a_faulty_curve_is_refused(changes, cause):
    with pytest.raises(mdmsym.InputError, match=f"(?i){cause}"):
        mdmsym.Frame(**arch() | changes)


@pytest.mark.parametrize("method", ["cross", "slope-deflection", "wiesinger-lee"])
def test_a_method_that_needs_straight_members_names_one_that_does_not(method, tmp_path):
    mdmsym.Frame(**PORTAL).save(tmp_path / "portal.toml")
    ran = run("solve", tmp_path / "portal.toml", "--method", method)
    assert ran.code and "curved" in ran.err and "force" in ran.err
