"""The standard closed forms of the handbooks: beam tables, and Kleinlogel's rigid frames."""

import pytest
import sympy
from running import example, run, same, solved
from sympy import Rational, cos, log, simplify, sin, sqrt

import mdmsym

L, h, a, w, P, M, EI, k, Delta, alpha, T = sympy.symbols(
    "L h a w P M EI k Delta alpha T", positive=True
)
b = L - a


def built_in(kind, **keys):
    frame = mdmsym.beam([L], ["fixed", "fixed"], EI)
    place = {"joint": "B"} if kind == "settlement" else {"member": "AB"}
    return frame.with_load(kind, **place | keys).solve()


def equal(ours, theirs):
    return simplify(ours - theirs) == 0


@pytest.mark.parametrize(
    ("kind", "keys", "left", "right"),
    [
        ("udl", {"w": w}, -w * L**2 / 12, w * L**2 / 12),
        ("udl", {"w": w, "to": L / 2}, -11 * w * L**2 / 192, 5 * w * L**2 / 192),
        ("linear", {"w1": 0, "w2": w}, -w * L**2 / 30, w * L**2 / 20),
        ("linear", {"w1": 0, "w2": w, "member": "BA"}, -w * L**2 / 20, w * L**2 / 30),
        ("point", {"P": P, "at": a}, -P * a * b**2 / L**2, P * a**2 * b / L**2),
        ("point", {"P": P, "at": L}, 0, 0),
        ("couple", {"M": M, "at": a}, M * b * (2 * a - b) / L**2, M * a * (2 * b - a) / L**2),
        ("couple", {"M": M, "at": 0}, -M, 0),
        ("settlement", {"dy": -Delta}, -6 * EI * Delta / L**2, -6 * EI * Delta / L**2),
        ("settlement", {"rotation": alpha}, 2 * EI * alpha / L, 4 * EI * alpha / L),
        (
            "temperature",
            {"alpha": alpha, "gradient": T, "depth": h},
            -EI * alpha * T / h,
            EI * alpha * T / h,
        ),
    ],
)
def test_fixed_end_moments(kind, keys, left, right):
    moments = built_in(kind, **keys).end_moments
    assert equal(moments["AB"], left) and equal(moments["BA"], right)


def test_the_fixed_base_portal():
    ratio = "(EI_b*h/(EI_c*L))"
    gravity, wind = f"w*L**2/(12*({ratio} + 2))", f"P*h/(2*(6*{ratio} + 1))"
    moments = solved("portal_symbolic")["end_moments"]
    assert same(moments["A-B"], f"{gravity} - {wind}*(3*{ratio} + 1)")
    assert same(moments["B-A"], f"2*{gravity} - {wind}*3*{ratio}")
    assert same(moments["D-C"], f"-{gravity} - {wind}*(3*{ratio} + 1)")


def test_the_portal_reads_like_the_handbook():
    printed = run("solve", example("portal_symbolic")).out
    assert "M_BA = wL²/(6(k + 2)) − 3kPh/(2(6k + 1))" in printed
    assert "k = EI_b·h/(EI_c·L)" in printed


def test_the_two_hinged_gable():
    f = sympy.Symbol("f", positive=True)
    joints = {"A": (0, 0), "B": (0, h), "C": (L / 2, h + f), "D": (L, h), "E": (L, 0)}
    snow = [{"type": "udl", "member": x, "w": w, "projected": True} for x in ("BC", "CD")]
    frame = mdmsym.Frame(joints, ["AB", "BC", "CD", "DE"], {"A": "pinned", "E": "pinned"}, snow)
    ratio, m = h / sqrt(L**2 / 4 + f**2), 1 + f / h
    knee = w * L**2 * (3 + 5 * m) / (16 * (2 * (ratio + 1) + m + m * (1 + 2 * m)))
    assert equal(frame.solve().end_moments["BA"], knee)


def test_a_two_hinged_portal_whose_beam_is_warmed():
    frame = mdmsym.portal(L, h, "pinned", EI, EI).with_load(
        "temperature", member="BC", alpha=alpha, uniform=T
    )
    assert equal(frame.solve().reactions["A"]["Fx"], 3 * EI * alpha * T / (h**2 * (2 * h / L + 3)))


def test_along_a_propped_cantilever():
    solution = mdmsym.beam([L], ["fixed", "roller"], EI).with_load("udl", member="AB", w=w).solve()
    span, back = solution.member("AB"), solution.member("BA")
    x = span.x
    assert equal(span.deflection, w * x**2 * (L - x) * (3 * L - 2 * x) / (48 * EI))
    assert equal(span.shear, w * (5 * L / 8 - x))
    assert span.zero_shear == [(5 * L / 8, 9 * w * L**2 / 128)]
    assert (span.contraflexure, back.contraflexure) == ([L / 4], [3 * L / 4])
    assert span.greatest_moment == (0, -w * L**2 / 8)


def test_contraflexure_of_a_built_in_beam_holds_a_root():
    first, second = built_in("udl", w=w).member("AB").contraflexure
    assert equal(first, L * (3 - sqrt(3)) / 6) and equal(second, L - first)


def test_the_peak_under_a_triangular_load():
    frame = mdmsym.beam([L]).with_load("linear", member="AB", w1=0, w2=w)
    place, moment = frame.solve().member("AB").greatest_moment
    assert equal(place, L / sqrt(3)) and equal(moment, w * L**2 / (9 * sqrt(3)))


def test_a_cantilever_at_any_angle():
    joints = {"A": (0, 0), "B": (L * cos(alpha), L * sin(alpha))}
    load = {"type": "joint", "joint": "B", "Fy": -P}
    solution = mdmsym.Frame(joints, {"AB": EI}, {"A": "fixed"}, [load]).solve()
    assert equal(solution.displacements["B"]["dy"], -P * L**3 * cos(alpha) ** 2 / (3 * EI))
    assert equal(solution.axial_forces["AB"], -P * sin(alpha))


def test_a_tapered_cantilever():
    """Gere: with twice the depth at the root, the tip sinks by 8PL³(ln 2 − 5/8)/(8EI)."""
    frame = mdmsym.beam([L], ["fixed", None], [{"segments": [{"EI": [8 * EI, EI]}]}])
    sinking = -frame.with_load("joint", joint="B", Fy=-P).solve().displacements["B"]["dy"]
    assert equal(sinking, P * L**3 * (log(2) - Rational(5, 8)) / EI)


def test_the_kink_at_a_hinge():
    members = {"AB": {"EI": EI, "hinges": ["B"]}, "BC": EI}
    joints = {"A": (0, 0), "B": (L, 0), "C": (2 * L, 0)}
    load = {"type": "joint", "joint": "B", "Fy": -P}
    solution = mdmsym.Frame(joints, members, {"A": "fixed", "C": "fixed"}, [load]).solve()
    assert solution.hinge_rotations["BA"] == P * L**2 / (4 * EI) == -solution.rotations["B"]
