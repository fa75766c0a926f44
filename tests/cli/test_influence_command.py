"""`mdmsym influence`, and the same from Python."""

import json

import pytest
import sympy
from running import example, run, same

import mdmsym
from mdmsym.analysis.influence import causes
from mdmsym.tasks import actions


def lines_of(name, *flags):
    ran = run("influence", example(name), *flags, "--json")
    assert (ran.code, ran.err) == (0, "")
    return json.loads(ran.out)


def test_the_command_and_python_agree():
    data = lines_of("warren_truss", "N_DB", "dy_B", "--path", "A,B,C")
    assert data == mdmsym.example("warren_truss").influence(["N_DB", "dy_B"], "A,B,C").to_json()
    first, _ = data["lines"]["N_DB"]["pieces"]
    assert (first["member"], first["from"], first["to"]) == ("A-B", "0", "6*a")
    assert same(first["value"], "(5/4) * (1/2) * x/(6*a)")


def test_peaks_zeros_and_areas_of_a_simple_beam():
    lines = mdmsym.beam(["L"]).influence(["M_AB@a", "V_AB@a"])
    L, a = sympy.symbols("L a")
    assert same(lines["M_AB@a"].max["value"], "a*(L - a)/L") and lines["M_AB@a"].min is None
    assert [zero["x"] for zero in lines["M_AB@a"].zeros] == [0, L]
    assert same(lines["V_AB@a"].areas["positive"], "(L - a)**2/(2*L)")
    assert same(lines["V_AB@a"].areas["negative"], "-a**2/(2*L)")
    assert lines.assumptions == [L - a > 0]
    assert "<svg" in lines._repr_svg_() and "Müller-Breslau" in repr(lines)


def test_only_end_moments_follow_the_convention():
    one, other = (
        lines_of("two_span_beam", "M_bc", "M_bc@24 in", "--convention", way)["lines"]
        for way in ("cw", "ccw")
    )
    assert one["M_bc@24 in"] == other["M_bc@24 in"]
    assert one["M_bc@24 in"]["pieces"][1]["to"] == "2"
    assert same(one["M_bc"]["pieces"][0]["value"], f"-({other['M_bc']['pieces'][0]['value']})")


def test_the_variable_is_not_a_symbol_of_the_frame():
    assert mdmsym.beam(["x"]).influence("V_A").to_json()["variable"] == "xi"


def test_a_number_that_holds_only_at_the_values_says_so():
    haunch = {"EI": ["8*EI", "EI"]}
    lines = mdmsym.beam(["a", "b"], EI=[haunch, "EI"]).influence("V_C")
    assert not lines["V_C"].min["general"] and not lines["V_C"].areas["general"]
    assert "hold only for the values" in " ".join(repr(lines).split())


@pytest.mark.parametrize(
    ("name", "arguments", "message"),
    [
        ("warren_truss", ["N_AB"], "--path A,B,C"),
        ("warren_truss", ["N_AB", "--path", "A,C"], "no member joins A to C"),
        ("warren_truss", ["N_AB", "--path", "A,B,A"], "twice"),
        ("warren_truss", ["M_AB@a", "--path", "A,B"], "is a bar"),
        ("warren_truss", ["V_B", "--path", "A,B"], "has no support"),
        ("two_span_beam", ["M_ab@61"], "beyond the member"),
        ("two_span_beam", ["M_ab@2 kN"], "wrong dimension"),
        ("two_span_beam", ["M_ab@L/2"], "no symbol L"),
        ("two_span_beam", ["M_b"], "for an end moment"),
        ("two_span_beam", ["DF_ba"], "has no influence line"),
    ],
)
def test_refusals(name, arguments, message):
    ran = run("influence", example(name), *arguments)
    assert ran.code == 2 and message in ran.err


def test_a_planted_fault_raises_the_alarm(monkeypatch):
    step = causes._step
    monkeypatch.setattr(causes, "_step", lambda span, at, size: step(span, at, size * 2))
    ran = run("influence", example("two_span_beam"), "V_ab@20")
    assert actions.ALARM in ran.err and "FAILED" in ran.out


def test_the_pdf(tmp_path):
    flags = ("--pdf", "-o", tmp_path, "--engine", "typst")
    assert run("influence", example("two_span_beam"), "V_b", *flags).code == 0
    assert (tmp_path / "two_span_beam-influence.pdf").exists()
