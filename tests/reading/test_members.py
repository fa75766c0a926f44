"""Ties, rigid members, end releases and sloping rollers: spellings, misuse, and saving."""

import pytest
import sympy
from random_frames import FEATURES, truss_frame, varied
from running import run, solved

import mdmsym
from mdmsym.analysis import solve
from mdmsym.errors import UserError
from mdmsym.model.doubts import doubts
from mdmsym.reading import read_data

BAR = {"bar": True, "EA": 500}
INFINITE = ["rigid", "Rigid", "inf", "INF", "+inf", "oo", "∞", "Infinity", "infinite", "infty"]


def beam(member=1000, support="roller", load=None, **more):
    """Of two spans. The member is BC, and the support is at C."""
    return {
        "joints": {"A": [0, 0], "B": [4, 0], "C": [10, 0]},
        "supports": {"A": "fixed", "B": "roller", "C": support},
        "members": {"AB": 1000, "BC": member},
        "loads": [load or {"type": "udl", "member": "AB", "w": 2}],
    } | more


def refusal(data, settings=None):
    with pytest.raises(UserError) as caught:
        solve(read_data(data, settings))
    return str(caught.value)


def assert_is_saved_whole(data, folder):
    frame = mdmsym.Frame(**data)
    assert mdmsym.load(frame.save(folder / "frame.toml")) == frame


@pytest.mark.parametrize("feature", FEATURES)
def test_a_frame_with_each_feature_is_saved_whole(feature, tmp_path):
    assert_is_saved_whole(varied(feature, [feature])[0], tmp_path)


@pytest.mark.parametrize("convention", ["clockwise", "anticlockwise"])
@pytest.mark.parametrize("seed", range(3))
def test_a_frame_with_every_feature_is_saved_whole(seed, convention, tmp_path):
    assert_is_saved_whole(varied(seed, FEATURES)[0] | {"convention": convention}, tmp_path)


def test_a_truss_is_saved_whole(tmp_path):
    assert_is_saved_whole(truss_frame(1, 2), tmp_path)


def test_symbols_are_saved_whole(tmp_path):
    segments = [{"length": 1, "EI": "rigid"}, {"EI": ["n*EI", "EI"], "shape": "parabolic"}]
    member = {"segments": segments, "EA": "EA", "springs": {"B": "k"}, "sliding": ["C"]}
    load = {"type": "varying", "member": "CB", "w": "q*x*sin(pi*x/6 + 1)"}
    roller = {"type": "roller-x", "angle": "alpha"}
    assert_is_saved_whole(beam(member, roller, load, values={"n": 8}), tmp_path)


@pytest.mark.parametrize("EI", [*INFINITE, float("inf"), sympy.oo, "2*inf", ["inf", "inf"]])
def test_an_infinite_EI_is_rigid(EI):
    for member in ({"EI": EI}, {"segments": [{"EI": EI}]}):
        assert read_data(beam(member)).members[1].is_rigid


@pytest.mark.parametrize("value", [*INFINITE, float("inf"), sympy.oo])
def test_a_setting_can_make_a_member_rigid(value):
    assert read_data(beam("2*EI_b"), {"EI_b": value}).members[1].is_rigid


def test_the_command_can_make_a_member_rigid(tmp_path):
    file = mdmsym.Frame(**beam("EI_b")).save(tmp_path / "beam.toml")
    rigid = mdmsym.Frame(**beam("rigid")).save(tmp_path / "rigid.toml")
    assert solved(file, "--set", "EI_b=inf")["end_moments"] == solved(rigid)["end_moments"]
    assert run("solve", file, "--set", "EI_b=-inf").code == 2


def test_an_infinite_EA_or_end_spring_is_none():
    member = {"EI": 1000, "EA": "inf", "springs": {"B": "rigid"}}
    assert read_data(beam(member)).members == read_data(beam()).members


@pytest.mark.parametrize("word", ["inf", "Inf", "infinite"])
def test_infinity_elsewhere_is_warned_of(word):
    assert "plain symbol" in next(doubts(read_data(beam(support={"ky": word}))))


def test_infinity_is_no_value():
    assert "--set EI_b=inf" in refusal(beam("EI_b", values={"EI_b": float("inf")}))


@pytest.mark.parametrize(
    ("member", "said"),
    [
        ("bar", "bar = true"),
        ("Truss", "bar = true"),
        ("tie", "bar = true"),
        ("-inf", "must be positive"),
        ({"EI": ["inf", 3]}, "its own segment"),
        ({"EI": 1, "EA": 0}, "EA must be positive"),
        ({"EI": 1, "springs": 5}, "springs = { B = 5000 }"),
        ({"EI": 1, "springs": {"B": 0}}, "use a hinge"),
        ({"EI": 1, "springs": {"A": 5}}, "not an end of this member"),
        ({"EI": 1, "springs": {"B": 5}, "hinges": ["B"]}, "both hinged and on a spring"),
        ({"EI": 1, "sliding": ["A"]}, "not an end of this member"),
        ({"EI": 1, "sliding": ["B", "C"]}, "slides at both ends"),
        (BAR | {"sliding": "B"}, "hinged at both ends"),
        ({"segments": [{"EI": 8, "shape": "parabolic"}]}, "only a haunch has a shape"),
        ({"segments": [{"EI": [8, 1], "shape": "parabola"}]}, 'did you mean "parabolic"'),
    ],
)
def test_a_misused_member_is_refused(member, said):
    assert said in refusal(beam(member))


@pytest.mark.parametrize("angle", ["30°", "30 deg", "30 degrees", "pi/6", "π/6"])
def test_spellings_of_a_rollers_angle(angle):
    ours, usual = ({"type": "roller", "angle": x} for x in (angle, "30deg"))
    assert read_data(beam(support=ours)).supports == read_data(beam(support=usual)).supports


def test_an_angle_that_is_said_to_be_in_radians_may_be_large():
    assert read_data(beam(support={"type": "roller", "angle": "2rad"})).supports["C"].angle == 2


@pytest.mark.parametrize(("angle", "plain"), [(0, "roller"), ("90deg", "roller-x")])
def test_a_level_or_upright_track_is_a_plain_roller(angle, plain):
    sloping = read_data(beam(support={"type": "roller", "angle": angle}))
    assert sloping.supports == read_data(beam(support=plain)).supports


@pytest.mark.parametrize(
    ("support", "said"),
    [
        ("guided", '{ hold = ["x", "rotation"] }'),
        ({"type": "Guided"}, '{ hold = ["y", "rotation"] }'),
        ({"type": "roller", "angle": 30}, 'write "30deg"'),
        ({"type": "roller", "angle": "-45"}, 'write "-45deg"'),
        ({"type": "pinned", "angle": "30deg"}, "an angle is for a roller"),
        ({"type": "roller", "angle": "30deg", "kx": 3}, "no kx or ky"),
    ],
)
def test_a_misused_support_is_refused(support, said):
    assert said in refusal(beam(support=support))


@pytest.mark.parametrize(
    ("member", "support", "load", "said"),
    [
        (BAR, "roller", {"type": "udl", "w": 1}, "no load across it"),
        (BAR, "roller", {"type": "couple", "M": 1, "at": 2}, "no load across it"),
        (BAR, "roller", {"type": "varying", "w": "sin(x)"}, "no load across it"),
        ("rigid", "roller", {"type": "thermal", "alpha": 1, "gradient": 1, "depth": 1}, "gradient"),
        (1000, "pinned", {"type": "lack of fit", "length": 0.01}, "give it an EA"),
        (BAR, "roller", {"type": "misfit"}, '"length" is missing'),
    ],
)
def test_a_load_that_a_member_cannot_take_is_refused(member, support, load, said):
    assert said in refusal(beam(member, support, load | {"member": "BC"}))


def test_a_settlement_cannot_bend_a_rigid_member():
    load = {"type": "settlement", "joint": "C", "dy": 0.01}
    assert "would have to bend B-C" in refusal(beam("rigid", "fixed", load))


def test_a_bar_with_an_EI_is_a_member_hinged_at_both_ends():
    load = {"type": "udl", "member": "BC", "w": 2}
    bar, hinged = (
        solve(read_data(beam({"EI": 50, **ends}, load=load)))
        for ends in ({"bar": True}, {"hinges": ["B", "C"]})
    )
    assert (bar.end_moments, bar.rotations) == (hinged.end_moments, hinged.rotations)
