"""Trains and moving uniform loads, against closed forms and against fine stepping."""

import random

import numpy as np
import pytest
from running import calculation_of, formula, same

import mdmsym
from mdmsym.tasks import actions

STEP = 0.01
"""Every length below is a whole number of steps, so that stepping lands on each corner."""


def beam(spans, *loads, **others):
    names, places = (
        "ABCDEF"[: len(spans) + 1],
        [" + ".join(map(str, [0, *spans[:n]])) for n in range(6)],
    )
    return {
        "joints": {name: [x, 0] for name, x in zip(names, places, strict=False)},
        "supports": dict.fromkeys(names, "roller") | {"A": "pinned"},
        "members": [names[n : n + 2] for n in range(len(spans))],
        "loads": list(loads),
    } | others


def answered(data, *names):
    answer = actions.results_as_json(calculation_of(data, find=list(names)))
    assert not answer.warnings
    return answer.value


def found(data, *names):
    return [float(formula(x["value"])) for x in answered(data, *names)["found"].values()]


def train(axles, spacing, **others):
    return {"type": "train", "axles": axles, "spacing": spacing} | others


def test_two_equal_axles_have_a_closed_form_under_its_condition():
    data = beam(["L"], train(["P", "P"], ["a"]), values={"L": 10, "a": 2})
    results = answered(data, "max_M")
    assert same(results["found"]["max_M"]["value"], "2*P*(L/2 - a/4)**2/L")
    assert same(results["found"]["max_M"]["x"], "L/2 - a/4")
    for a, holds in ((0.58, True), (0.59, False)):  # One axle governs beyond (2 − √2)L.
        conditions = [formula(x) for x in results["assumptions"]]
        at = {formula(name): x for name, x in {"L": 1, "a": a, "P": 1}.items()}
        assert all(bool(x.subs(at)) for x in conditions) == holds
    far_apart = answered(data | {"values": {"L": 10, "a": 7}}, "max_M")
    assert same(far_apart["found"]["max_M"]["value"], "P*L/4")


@pytest.mark.parametrize(
    ("spans", "load", "name", "expected"),
    [
        (["L", "L"], {}, "max_M", "49*w*L**2/512"),
        (["L", "L"], {}, "min_M", "-w*L**2/8"),
        (["L", "L"], {}, "min_V_A", "-w*L/16"),
        (["L"], {"length": "c"}, "max_M", "w*c*(2*L - c)/8"),
    ],
)
def test_a_uniform_load_in_symbols(spans, load, name, expected):
    data = beam(spans, {"type": "moving-udl", "w": "w"} | load)
    assert same(answered(data, name)["found"][name]["value"], expected)


def test_an_axle_may_stand_on_the_tip_of_an_overhang():
    data = beam([8, 2], train([50, 120], [3]), supports={"A": "pinned", "B": "roller"})
    assert found(data, "max_V_BC@2", "min_M", "min_V_A") == [120, -240, -120 * 2 / 8 + 50 * 1 / 8]
    envelope = actions.results_as_json(calculation_of(data)).value["envelope"]
    assert envelope["shears"]["C-B"]["max"]["V"] == "120"


def ordinates(spans, section, places):
    """The moment at a section under a unit load at each place, by the three-moment equation."""
    spans, joints = np.array(spans, float), np.cumsum([0, *spans])
    matrix, terms = np.eye(len(joints)), np.zeros((len(joints), len(places)))
    for n in range(1, len(spans)):
        matrix[n, n - 1 : n + 2] = spans[n - 1], 2 * (spans[n - 1] + spans[n]), spans[n]
        for L, a in ((spans[n - 1], places - joints[n - 1]), (spans[n], joints[n + 1] - places)):
            terms[n] -= np.where((a > 0) & (a < L), a * (L * L - a * a) / L, 0)
    moments = np.linalg.solve(matrix, terms)
    n = min(np.searchsorted(joints, section, "right"), len(spans)) - 1
    L, x, a = spans[n], section - joints[n], places - joints[n]
    free = np.where((a > 0) & (a < L), np.minimum(a * (L - x), x * (L - a)) / L, 0)
    return free + moments[n] * (1 - x / L) + moments[n + 1] * x / L


def stepped(spans, section, load, w):
    """The least and the greatest moment at a section, with a fixed load w on every span."""
    places = np.arange(round(sum(spans) / STEP) + 1) * STEP
    line = ordinates(spans, section, places)
    if load["type"] == "train":
        weights = np.zeros(round(sum(load["spacing"]) / STEP) + 1)
        weights[np.rint(np.cumsum([0, *load["spacing"]]) / STEP).astype(int)] = load["axles"]
    else:
        weights = np.full(round(load["length"] / STEP) + 1, load["w"] * STEP)
        weights[[0, -1]] /= 2
    ways = [weights[::-1], weights][: 1 + load.get("reversible", False)]
    effects = np.concatenate([np.convolve(line, each) for each in ways]) + w * line.sum() * STEP
    return effects.min(), effects.max()


@pytest.mark.parametrize("seed", range(10))
def test_a_random_load_agrees_with_fine_stepping(seed):
    pick = random.Random(seed)
    spans, count = [pick.randint(5, 14) for _ in range(1 + seed % 3)], pick.randint(2, 6)
    gaps = [pick.randint(2, 10) / 2 for _ in range(count - 1)]
    load = train([pick.randint(2, 20) * 10 for _ in range(count)], gaps, reversible=seed % 2 == 0)
    if seed % 5 == 4:
        load = {"type": "moving-udl", "w": 30, "length": pick.randint(2, 12)}
    w, section = pick.choice([0, 8]), pick.randint(1, 4)
    data = beam(spans, load)
    data["loads"] += [{"type": "udl", "member": data["members"], "w": w}] if w else []
    ours = found(data, f"min_M_AB@{section}", f"max_M_AB@{section}", "min_M", "max_M")
    assert ours[:2] == pytest.approx(stepped(spans, section, load, w), rel=2e-5, abs=1e-6)
    every = np.array([stepped(spans, x / 20, load, w) for x in range(20 * sum(spans) + 1)])
    assert ours[2:] == pytest.approx([every.min(), every.max()], rel=2e-4, abs=1e-6)


TRUSS = {
    "joints": {"A": [0, 0], "B": [4, 0], "C": [8, 0], "D": [12, 0], "E": [4, 3], "F": [8, 3]},
    "supports": {"A": "pinned", "D": "roller"},
    "members": ["AB", "BC", "CD", "AE", "EF", "FD", "BE", "CF", "EC"],
    "every_member": {"bar": True, "EA": "EA"},
    "loads": [train([30, 60], [2], path=["A", "B", "C", "D"])],
}
ARCH = {
    "joints": {"A": [0, 0], "C": [20, 8], "B": [40, 0]},
    "supports": {"A": "pinned", "B": "pinned"},
    "members": {"AC": {"hinges": ["C"]}, "CB": "EI"},
    "curves": {"ACB": "parabola"},
    "loads": [train(["W"], [], path=["A", "C", "B"])],
}
COMBINED = beam(
    [10, 12, 3],
    train([50, 120, 80], [2, 3.5], reversible=True, case="live"),
    {"type": "moving-udl", "w": 9, "case": "live"},
    {"type": "udl", "member": ["AB", "BC", "CD"], "w": 12, "case": "dead"},
    {"type": "point", "member": "AB", "P": 40, "at": 3, "case": "live", "pattern": True},
    supports={"A": "pinned", "B": "roller", "C": "roller"},
    combinations={"ULS": {"dead": 1.35, "live": 1.5}, "SLS": {"dead": 1, "live": 1}},
)
PORTAL = {
    "joints": {"A": [0, 0], "B": [0, 4], "C": [9, 4], "D": [9, 0]},
    "supports": {"A": "fixed", "D": "pinned"},
    "members": ["AB", "CB", "CD"],
    "convention": "anticlockwise",
    "loads": [train([20, 35], [2.5], path=["B", "C"]), {"type": "joint", "joint": "B", "Fx": 5}],
}


def test_a_train_on_a_truss():
    """The diagonal carries 5/3 of its panel's shear, whose line peaks at ±1/3 at B and C."""
    expected = [5 / 3 * (60 / 3 + 30 * 0), -5 / 3 * (60 / 3 + 30 / 6)]
    assert found(TRUSS, "max_N_EC", "min_N_EC") == pytest.approx(expected)


def test_one_axle_on_a_three_hinged_arch():
    results = answered(ARCH, "max_M", "min_M", "max_H_A")["found"]
    values = [float(formula(x["value"]) / formula("W")) for x in results.values()]
    assert values == pytest.approx([40 / (6 * np.sqrt(3)), -40 / 16, 40 / (4 * 8)])


def test_a_combination_factors_the_train():
    data = beam([10], train([100], [], case="live"), combinations={"ULS": {"live": 1.5}})
    assert found(data, "max_M") == [375]


def test_other_results_have_the_moving_loads_off_the_structure():
    data = beam([10], train([100], []), {"type": "udl", "member": "AB", "w": 2})
    assert found(data, "V_A", "max_V_A") == [10, 110]


def test_the_axle_load_that_reaches_a_moment():
    data = beam([10], train(["P", "P"], [2]))
    calculation = calculation_of(data, solve_for=["P"], such_that=["max_M = 81"])
    assert actions.results_as_json(calculation).value["solved_for"] == [{"P": "20"}]


KINDS = {"truss": TRUSS, "arch": ARCH, "combined": COMBINED, "portal": PORTAL}
KINDS["overhang"] = beam(
    [5, 2], train([30, 50, 20], [2, 2]), supports={"A": "fixed", "B": "roller"}
)
KINDS["any length"] = beam(["L", "L"], {"type": "moving-udl", "w": "w"})


@pytest.mark.parametrize("kind", KINDS)
def test_every_output_passes_its_checks(kind):
    calculation = calculation_of(KINDS[kind])
    assert not actions.sheet_document(calculation).warnings
    assert not actions.results_as_text(calculation, draws=True).warnings
    names = ["max_V_A", "min_N", "min_dy_B" if kind == "truss" else "min_dy"]
    assert not actions.sheet_document(calculation_of(KINDS[kind], find=names)).warnings


def test_moving_loads_are_saved_whole(tmp_path):
    mdmsym.Frame(**COMBINED).save(tmp_path / "bridge.toml")
    assert answered(tmp_path / "bridge.toml", "max_M") == answered(COMBINED, "max_M")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (beam([9], train([1, 2, 3], [1])), "3 axles need 2, not 1"),
        (beam([9], train([1, 2], [0])), "must be positive"),
        (beam([9], train([], [])), "axles"),
        (beam([9], {"type": "moving-udl", "w": 1, "length": -2}), "length must be positive"),
        (beam([9, 9], train([1], [], path=["A", "C"])), "no member"),
        (beam([9], train([1], [], path=["A", "Z"])), "Z"),
        (TRUSS | {"loads": [train([1], [])]}, "path"),
    ],
)
def test_a_faulty_moving_load_is_refused(data, cause):
    with pytest.raises(mdmsym.InputError, match=cause):
        mdmsym.Frame(**data)
