"""The choices that the hand methods make, and the options that steer them."""

import pytest
import sympy
from running import example, formula, numbers, rows, run, same, solved

import mdmsym
from mdmsym.analysis import solve
from mdmsym.methods import method_for_a_sheet, usual_method
from mdmsym.reading import read_file


@pytest.mark.parametrize(
    ("name", "method"),
    [
        ("propped_frame", "cross"),
        ("knee_frame_symbolic", "cross"),
        ("two_storey_wiesinger_lee", "wiesinger-lee"),
        ("portal_symbolic", "slope-deflection"),
    ],
)
def test_the_method_that_a_teacher_would_use(name, method):
    assert usual_method(solve(read_file(example(name)))) == method


@pytest.mark.parametrize("method", ["cross", "wiesinger-lee"])
@pytest.mark.parametrize("name", ["unequal_legs_portal", "portal_symbolic"])
def test_one_cycle_is_not_yet_the_answer(name, method):
    result = solved(name, "--method", method, "--cycles", 1, "--stiffness", "plain")
    end = next(iter(result["end_moments"]))
    point = {x: 2 + 5 * (x.name == "L") for x in formula(result["end_moments"][end]).free_symbols}
    by_hand, exact = (
        formula(result[key][end]).subs(point) for key in ("working_moments", "end_moments")
    )
    assert 0.002 < abs(by_hand / exact - 1) < 0.9


def test_cycles_and_tolerance_stop_the_table():
    def balances(*flags):
        return rows(solved("propped_frame", "--method", "cross", *flags)["tables"][0], "Balance")

    assert len(balances("--cycles", 3)) == 3
    # The printed table's unbalances fall as 127, 36, 7.2, 2.1.
    assert len(balances("--tolerance", 5)) == 3


@pytest.mark.parametrize("scale", [1e-7, 1, 1e7])
def test_precision_suits_the_size_of_the_moments(scale):
    solution = mdmsym.portal(7, 4).with_load("point", member="BC", P=scale, at=2).solve()
    by_hand, exact = solution.working("cross").moments, solution.end_moments
    assert (
        0
        < max(abs(by_hand[end] - exact[end]) for end in exact)
        < 1e-3 * max(map(abs, exact.values()))
    )


def test_symbolic_loads_give_exact_fractions_and_the_limit():
    frame = mdmsym.beam(["L"] * 4, ["fixed", *["roller"] * 3, "fixed"]).with_load(
        "udl", member="AB", w="w"
    )
    solution = frame.solve()
    (table,) = solution.working("cross").tables
    unit = sympy.Symbol("w") * sympy.Symbol("L") ** 2
    assert table["rows"][2]["cells"][1:3] == [-unit / 24] * 2
    assert table["rows"][-1]["cells"] == table["limit"] == list(solution.end_moments.values())


def test_symbolic_factors_are_named_and_one_cycle_is_shown():
    printed = run("solve", example("portal_symbolic"), "--method", "cross").out
    assert "DF_BA·r_B" in printed
    result = solved("portal_symbolic", "--method", "cross")
    assert all(same(x, result["end_moments"][end]) for end, x in result["working_moments"].items())


def test_several_sways_get_a_table_each():
    result = solved("vierendeel_girder", "--method", "cross")
    assert [table["title"] for table in result["tables"]] == ["Sway 1", "Sway 2", "Sway 3"]
    assert all(len(sway["sway_forces"]) == 3 for sway in result["sway_correction"])


@pytest.mark.parametrize(
    ("name", "method", "words"),
    [
        ("propped_frame", "cross", "no way to sway"),
        ("symmetric_portal", "cross", "By symmetry the force that would hold it is zero"),
        ("unequal_legs_portal", "cross", "because it is not symmetric"),
        ("raking_leg_portal", "cross", "by virtual work"),
        ("portal_symbolic", "wiesinger-lee", "DF_BC = 8k/(8k + 5)"),  # 4k of 4k + 4 − 3/2
        ("gable_frame", "wiesinger-lee", "outside the restrictions"),
        ("load_combinations", "wiesinger-lee", "Load case “inner”"),
    ],
)
def test_the_working_gives_its_reasons(name, method, words):
    assert words in " ".join(run("solve", example(name), "--method", method).out.split())


def test_a_hinged_base_has_t_of_3k_over_l_and_a_sloping_beam_is_within_the_paper():
    joints = {"A": (0, 0), "B": (0, 4), "C": (4, 7), "D": (4, 0)}
    members = {"AB": {"K": 8}, "BC": {"K": 5}, "CD": {"K": 7}}
    wind = [{"type": "udl", "member": "AB", "w": 3, "direction": "right"}]
    working = (
        mdmsym.Frame(joints, members, {"A": "pinned", "D": "fixed"}, wind)
        .solve()
        .working("wiesinger-lee")
    )
    assert list(rows(working.tables[0], "T 1")[0].values()) == [0, 3 * 8 / 4, 0, 0, 6, 6]
    assert "outside the restrictions" not in repr(working)


def test_the_slope_deflection_equations_of_the_knee_frame():
    system = solved("knee_frame_symbolic", "--method", "slope-deflection")["slope_deflection"]
    expected = ["4*EI/L + 3*(8*EI/3)/L", "-6*EI/L**2", "-6*EI/L**2", "12*EI/L**3", "0", "P"]
    ours = [*system["matrix"][0], *system["matrix"][1], *system["rhs"]]
    assert system["unknowns"] == ["theta_b", "Delta"]
    assert all(same(*pair) for pair in zip(ours, expected, strict=True))


def test_the_sway_is_not_called_delta_when_a_settlement_is():
    frame = mdmsym.portal("L", "L").with_load("settlement", joint="D", dy="-Δ")
    solution = frame.solve()
    assert solution.working("cross", sway="symbolic").moments == solution.end_moments
    assert "Move B to the right by δ" in " ".join(repr(solution.working("cross")).split())


def test_the_convention_changes_signs_alone():
    flags = ("--method", "cross", "--method", "wiesinger-lee")
    one, other = (solved("raking_leg_portal", *flags, "--convention", way) for way in ("cw", "ccw"))
    for key in ("end_moments", "working_moments"):
        assert numbers(one[key]) == {end: -x for end, x in numbers(other[key]).items()}
    assert one["rotation_system"]["matrix"] == other["rotation_system"]["matrix"]
    assert one["displacements"] == other["displacements"]


def test_a_determinate_frame_gets_statics_on_a_sheet_alone():
    solution = solve(read_file(example("three_hinged_frame")))
    assert method_for_a_sheet(solution) == "statics" != usual_method(solution)


def test_statics_refuses_an_indeterminate_frame_and_gives_its_degree():
    ran = run("solve", example("symmetric_portal"), "--method", "statics")
    assert ran.code == 2 and "indeterminate to degree 3" in ran.err


def test_slope_deflection_notes_that_mirrored_joints_turn_alike():
    ran = run("solve", example("symmetric_portal"), "--method", "slope-deflection")
    words = " ".join(ran.out.split())
    assert (ran.code, ran.err) == (0, "") and "deforms symmetrically" in words
    assert "To eliminate" not in words
