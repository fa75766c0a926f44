"""The Python API."""

import pickle
from fractions import Fraction
from xml.etree import ElementTree

import pytest
import sympy
from random_frames import random_frame
from running import EXAMPLES, solved

import mdmsym

L, w = sympy.Symbol("L", positive=True), sympy.Symbol("w", real=True)


@pytest.fixture
def two_spans():
    return mdmsym.beam([L, L], loads=[{"type": "udl", "member": x, "w": w} for x in ("AB", "BC")])


def test_results_are_in_the_callers_own_symbols(two_spans):
    moment = two_spans.solve().end_moments["BA"]
    assert moment == w * L**2 / 8
    assert moment.diff(L) == w * L / 4
    assert sympy.lambdify((w, L), moment)(2, 6) == 9


def test_symbols_that_came_as_text_are_plain():
    frame = mdmsym.example("knee_frame_symbolic")
    length, load = sympy.symbols("L P")
    assert frame.solve().end_moments["a-b"].subs({length: 6, load: 9}) == -30
    assert frame.symbols["L"] == length


def test_long_results_are_in_sympys_own_normal_form():
    for moment in mdmsym.example("two_storey_symbolic").solve().end_moments.values():
        assert moment == sympy.sympify(sympy.srepr(moment))


def test_a_shortcut_takes_any_mix_of_quantities():
    frame = mdmsym.beam(["1500 mm", Fraction(1, 2), "2a", L], ["fixed", *[None] * 4], units="kN-m")
    moments = frame.with_load("joint", joint="E", Fy=-1).solve().end_moments
    assert moments["AB"] == -(L + 2 * sympy.Symbol("a") + 2)


def test_a_grid_of_one_bay_is_the_portal():
    portal = mdmsym.portal(6, 4).with_load("udl", member="BC", w=5, from_=2)
    grid = mdmsym.grid([6], [4]).with_load("udl", member="A1-B1", w=5, from_=2)
    assert portal.solve().end_moments["AB"] == grid.solve().end_moments["A0-A1"] != 0


def test_subs_makes_another_frame(two_spans):
    assert two_spans.subs({L: 4, "w": "2q"}).solve().reactions["B"]["Fy"] == 10 * sympy.Symbol("q")
    assert two_spans.solve().reactions["B"]["Fy"] == 5 * w * L / 4


@pytest.mark.parametrize("path", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.stem)
def test_an_example_saves_and_loads_back_equal(path, tmp_path):
    frame = mdmsym.load(path)
    assert mdmsym.load(frame.save(tmp_path / "saved.toml")) == frame


@pytest.mark.parametrize("seed", range(10))
def test_a_built_frame_saves_and_loads_back_equal(seed, tmp_path):
    data = random_frame(seed, thermal=True, haunches=True)
    frame = mdmsym.Frame(**data, convention="anticlockwise", title='A "quoted" \\ title')
    frame = frame.with_load("joint", joint="A0", Fx=w * sympy.sqrt(L) * sympy.cos(sympy.pi / 9) / 3)
    assert mdmsym.load(frame.save(tmp_path / "saved.toml")) == frame


def test_saving_loses_and_overwrites_nothing(two_spans, tmp_path):
    (tmp_path / "mine.toml").write_text("mine")
    with pytest.raises(mdmsym.InputError, match="already there"):
        two_spans.save(tmp_path / "mine.toml")
    assert (tmp_path / "mine.toml").read_text() == "mine"
    with pytest.raises(mdmsym.InputError, match="would not read back the same"):
        two_spans.with_load("joint", joint="B", M=sympy.Symbol("wL")).save(tmp_path / "other.toml")


def test_a_working_is_data_and_markdown():
    working = mdmsym.example("two_span_beam").solve().working("cross", cycles=1)
    assert working.tables[0]["rows"][0]["cells"][1] == sympy.Rational(2, 5)
    assert float(working.moments["ab"]) == -340
    assert "| Carry-over | $-40.0$ |  |  | $-60.0$ |" in working.to_markdown()


def test_our_own_markdown_table_passes_our_own_audit():
    frame = mdmsym.example("propped_frame")
    check = frame.check(
        {}, table="End" + frame.solve().working().to_markdown().partition("| End")[2]
    )
    assert check.ok and len(check.cells) > 40


def test_the_envelope_is_the_extreme_of_the_combinations():
    frame = mdmsym.example("load_combinations")
    envelope = frame.solve().envelope
    each = {name: frame.solve(name) for name in ("all", "ends", "middle")}
    worst = max(each, key=lambda name: each[name].end_moments["BA"])
    assert envelope["end_moments"]["B-A"]["max"] == {
        "M": each[worst].end_moments["BA"],
        "combination": worst,
    }
    ((x, peak),) = each["ends"].member("AB").zero_shear
    assert envelope["span_moments"]["A-B"]["max"] == {"M": peak, "combination": "ends", "x": x}


def test_json_is_the_commands():
    assert mdmsym.example("hinged_beam").solve().to_json() == solved("hinged_beam")


def test_what_a_notebook_shows(two_spans):
    solution = two_spans.solve()
    for drawing in (two_spans, solution.diagram("shear")):
        assert "A" in "".join(ElementTree.fromstring(drawing._repr_svg_()).itertext()).split()
    assert r"M_{\text{BA}} &=\dfrac{wL^{2}}{8}" in solution._repr_markdown_()
    assert "M_BA = wL²/8" in repr(solution)


def test_a_sheet(two_spans, tmp_path):
    sheet = two_spans.solve().sheet(
        tmp_path / "beam", ["cross", "slope-deflection"], engine="typst"
    )
    assert (sheet.engine, sheet.pdf.read_bytes()[:4]) == ("typst", b"%PDF")
    assert "Slope-deflection equations" in sheet.tex.read_text()


@pytest.mark.parametrize(
    "mistake",
    [
        lambda frame: frame.solve("snow"),
        lambda frame: frame.subs({"Z": 1}),
        lambda frame: frame.solve().working("guesswork"),
        lambda frame: frame.solve().working(cycels=2),
        lambda frame: frame.solve().working(tolerance="tiny"),
        lambda frame: frame.solve().member("AC"),
        lambda frame: frame.solve().diagram("torsion"),
        lambda frame: frame.with_load("joint", joint="B", Fx=sympy.exp(L)),
        lambda frame: mdmsym.beam([1, 2], ["fixed"]),
        lambda frame: mdmsym.grid(2, 2),
        lambda frame: mdmsym.beam([1, "2,5", 3]),
    ],
)
def test_a_callers_mistake_is_a_users_error(mistake, two_spans):
    with pytest.raises(mdmsym.InputError):
        mistake(two_spans)


def test_a_frame_can_be_sent_to_another_process():
    frame = mdmsym.example("portal_symbolic").subs({"h": "sqrt(2 + L)"})
    assert pickle.loads(pickle.dumps(frame)) == frame
