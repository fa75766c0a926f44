"""The force method and unit loads: on random frames, on textbook results, and when misused."""

import random

import pytest
import sympy
from random_frames import determinate, random_truss, solvable, varied, with_symbolic_loads
from running import calculation_of, document_of, example, formula, run, same, solved

import mdmsym
from mdmsym.analysis import solve
from mdmsym.analysis.equilibrium import Equilibrium
from mdmsym.methods import Options, work
from mdmsym.methods.force.choice import Redundants
from mdmsym.methods.force.method import ForceMethod
from mdmsym.methods.steps import products
from mdmsym.methods.unit_load import unit_loads
from mdmsym.reading import read_data
from mdmsym.reading.quantities import quantity_called
from mdmsym.tasks import actions

FRAMES = {
    "plain": lambda seed: solvable(seed, skew=seed % 4 == 0, thermal=True, haunches=True),
    "varied": lambda seed: varied(seed, skew=False),
    "truss": random_truss,
    "determinate": determinate,
}
PROPPED = mdmsym.beam(["L"], ["fixed", "roller"]).with_load("udl", member="AB", w="w")


def assert_alike(solution, ours, exact):
    point = solution.frame.point
    assert point.float(ours) == pytest.approx(point.float(exact), rel=1e-12, abs=1e-30)


def flexibility(frame, **options):
    found = frame.solve().to_json(method="force", **options)["flexibility"]
    matrix = sympy.Matrix([[formula(x) for x in row] for row in found["matrix"]])
    rhs, solution = (sympy.Matrix(list(map(formula, found[key]))) for key in ("rhs", "solution"))
    assert matrix.is_symmetric()
    assert (matrix * solution - rhs).applyfunc(sympy.simplify).is_zero_matrix
    return found


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize("kind", FRAMES)
def test_the_force_method_gives_the_exact_solution(kind, seed):
    _, solution = FRAMES[kind](seed)
    if ForceMethod.refusal(solution.structure):
        assert any(member.is_rigid for member in solution.frame.members)
        return
    (result,) = work([solution], "force", Options()).results("full")
    for end, exact in solution.end_moments.items():
        assert_alike(solution, result.moments[end], exact)
    assert all(check.passed for check in result.verification.checks)


@pytest.mark.parametrize("seed", range(12))
def test_any_sound_choice_of_redundants_gives_the_same(seed):
    _, solution = solvable(seed, skew=False, thermal=True)
    choice = Redundants(Equilibrium(solution.structure), 1)
    candidates = list(choice._in_order_of_preference())
    random.Random(seed).shuffle(candidates)
    choice._in_order_of_preference, choice.idle = lambda: candidates, set()
    names = tuple(each.name_in(solution.frame) for each in choice.usual())
    working = work([solution], "force", Options(redundants=names))
    assert working.results("full")[0].moments == solution.end_moments
    found = [step.value for step in working.cases[0].system.solution]
    assert found == [solution.value(each) * each.sense for each in working.redundants]


@pytest.mark.parametrize("seed", range(3))
def test_symbolic_loads_end_in_the_exact_closed_form(seed):
    data, _ = solvable(seed, skew=False, imposed=False)
    solution = solve(read_data(with_symbolic_loads(data)))
    assert work([solution], "force", Options()).results("full")[0].moments == solution.end_moments


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("kind", FRAMES)
def test_unit_loads_give_every_movement(kind, seed):
    _, solution = FRAMES[kind](seed)
    exact = {f"theta_{joint}": x for joint, x in solution.rotations.items()}
    exact |= {f"theta_{end}": solution.end_rotation(end) for end in solution.frame.member_of}
    for joint, moved in solution.displacements.items():
        exact |= {f"dx_{joint}": moved.x, f"dy_{joint}": moved.y}
    names = random.Random(seed).sample(list(exact), 8)
    for each in unit_loads(solution, [quantity_called(solution.frame, x) for x in names], 1):
        assert_alike(solution, each.work.step.value, exact[each.movement.written])
        assert each.check.passed


def test_the_propped_cantilever_of_the_handbooks():
    found = flexibility(PROPPED, redundants="V_B")
    assert same(found["matrix"][0][0], "L**3/(3*EI)")
    assert same(found["rhs"][0], "w*L**4/(8*EI)")
    assert same(found["solution"][0], "3*w*L/8")


@pytest.mark.parametrize(("convention", "sign"), [("clockwise", 1), ("anticlockwise", -1)])
def test_moments_and_rotations_follow_the_convention(convention, sign):
    found = flexibility(PROPPED, redundants=["M_A"], convention=convention)
    assert same(found["solution"][0], f"-({sign})*w*L**2/8")
    turned = PROPPED.solve().to_json(unit_load="theta_B", convention=convention)
    assert same(turned["unit_load"]["theta_B"], f"-({sign})*w*L**3/(48*EI)")
    portal = mdmsym.example("unequal_legs_portal")
    found = flexibility(portal, redundants="H_B,M_CD,M_B", convention=convention)
    assert float(formula(found["solution"][2])) == pytest.approx(-sign * 7.7, abs=0.1)  # Kassimali


def test_a_continuous_beam_is_worked_by_three_moments():
    assert solved("three_span_beam", "--method", "force")["flexibility"]["redundants"] == [
        "M_ab",
        "M_bc",
        "M_cd",
        "M_dc",
    ]
    text = run("solve", example("three_span_beam"), "--method", "force").out
    assert "(20/EI)X₁ + 2(20/EI + 20/EI)X₂ + (20/EI)X₃ = −6 × 700/EI" in text


@pytest.mark.parametrize("names", ["M_A,M_B", "V_B,M_B", "H_B,V_B,M_B", "N_AB,M_AB,M_BA"])
def test_an_axial_force_that_bends_nothing_may_be_named_or_not(names):
    beam = mdmsym.beam(["L"], ["fixed", "fixed"]).with_load("udl", member="AB", w="w")
    flexibility(beam, redundants=names)
    moments = beam.solve().to_json(redundants=names)["working_moments"]
    assert same(moments["A-B"], "-w*L**2/12")


def test_a_sloping_built_in_beam_has_a_singular_matrix():
    loads = [{"type": "udl", "member": "AB", "w": 10}]
    beam = mdmsym.Frame({"A": (0, 0), "B": (4, 3)}, ["AB"], {"A": "fixed", "B": "fixed"}, loads)
    found = flexibility(beam, redundants="H_B,V_B,M_B")
    assert found["solution"] == ["0", "25", "50/3"]  # wL/2, and (w cos a)L²/12


@pytest.mark.parametrize(
    ("frame", "flags", "cause"),
    [
        ("unequal_legs_portal", ["--redundants", "H_B,V_B"], "release 1 more, such as M_B"),
        ("unequal_legs_portal", ["--redundants", "H_A,H_B,M_B"], "H_B would leave a mechanism"),
        ("three_hinged_frame", ["--redundants", "V_A"], "needs no redundant"),
        ("three_span_beam", ["--redundants", "M_b"], "write M_bc"),
        ("three_span_beam", ["--redundants", "V_b,V_b"], "given twice"),
        ("three_span_beam", ["--redundants", "dy_b"], "a redundant is a reaction"),
        ("three_span_beam", ["--redundants", "V_z"], 'unknown joint "z"'),
        ("three_span_beam", ["--redundants", "V_b", "--method", "cross"], "for the force method"),
        ("tied_gable", ["--redundants", "M_CB"], "hinged"),
        ("three_span_beam", ["--unit-load", "V_b"], "finds a movement"),
        ("tied_gable", ["--unit-load", "theta_C"], "write theta_CB"),
    ],
)
def test_misuse_is_refused_with_its_reason(frame, flags, cause):
    ran = run("solve", example(frame), *flags)
    assert (ran.code, ran.out) == (2, "")
    assert cause in ran.err


def test_the_sheet_draws_every_diagram():
    document = document_of(example("box_culvert"), method=["force"], unit_load=["dy_B"])
    names = {panel.name for panel in document.panels}
    assert {"released", "released-loads", "unit-1", "unit-3", "real", "virtual"} <= names


@pytest.mark.parametrize("shape", products.FORMULAS)
def test_a_slip_in_any_product_formula_fails_a_check(shape, monkeypatch):
    right = products.FORMULAS[shape]
    monkeypatch.setitem(products.FORMULAS, shape, lambda **given: 2 * right(**given))
    warnings = (
        actions.results_as_json(calculation_of(example(name), method=["force"])).warnings
        for name in ("unequal_legs_portal", "three_span_beam")
    )
    assert any(warnings)


def test_a_slip_in_a_unit_load_fails_its_check(monkeypatch):
    monkeypatch.setitem(products.FORMULAS, "shape.parabola", lambda L, EI, h, **_: L * h / EI)
    with pytest.warns(match="A CHECK HAS FAILED"):
        checks = PROPPED.solve().to_json(unit_load="theta_B")["checks"]
    assert [x["name"] for x in checks if not x["passed"]] == ["unit load", "written values"]
