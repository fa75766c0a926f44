"""The page's messages: edits to the frame file, and the answers that follow."""

import json
import random
import re
import tomllib

import pytest
from running import EXAMPLES, ROOT

from mdmsym.model.loads import LOADS
from mdmsym.page.service import answer

FRAMES = sorted([*EXAMPLES.glob("*.toml"), *(ROOT / "templates" / "frames").glob("*.toml")])
BEAM = """\
# My beam
[joints]
A = [0, 0]  # left
B = ["L", 0]  # right

[supports]
A = "fixed"
B = "roller"  # a bearing

[members]
AB = "EI"  # steel

# The loads
[[loads]]  # dead
type = "udl"
member = "BA"
w = "w"  # kN/m
"""
TERSE = """\
Nodes = { A = [0, 0], B = [“L”, 0] }  # both
members = [
  "AB",  # the only one
]
supports.A = "built-in"
load = [{ Type = "uniform", member = "AB", w = 2 }]
"""


def ask(action, **arguments):
    return json.loads(answer(json.dumps({"action": action, **arguments})))


def edited(text, does, **arguments):
    reply = ask("edit", text=text, edit={"does": does, **arguments})
    assert "errors" not in reply, reply
    return reply["text"]


def comments(text):
    return sorted(re.findall(r"#.*", text))


def test_an_edit_changes_its_own_value_and_nothing_else():
    after = edited(BEAM, "set", part="member:AB", key="EI", value="2.50")
    assert after == BEAM.replace('AB = "EI"', "AB = 2.50")
    after = edited(BEAM, "set", part="member:AB", key="hinge B", value="true")
    assert after == BEAM.replace('AB = "EI"', 'AB = { EI = "EI", hinges = ["B"] }')
    assert edited(after, "set", part="member:AB", key="hinge B", value="") == BEAM


def test_a_joint_in_line_with_another_takes_its_symbol():
    length = ask("sketch", text=BEAM, scale=9)["places"]["B"][0]
    data = tomllib.loads(edited(BEAM, "draw", x=length, y=-3, start="B"))
    assert (data["joints"]["C"], list(data["members"])) == (["L", -3], ["AB", "BC"])


def test_removing_a_joint_takes_what_depends_on_it_but_no_comment():
    after = edited(BEAM, "remove", part="joint:B")
    assert tomllib.loads(after) == {
        "joints": {"A": [0, 0]},
        "supports": {"A": "fixed"},
        "members": {},
    }
    assert comments(after) == comments(BEAM)


def test_a_joint_divides_a_member_unless_that_would_move_its_loads():
    bare = edited(BEAM, "remove", part="load:0")
    assert list(tomllib.loads(edited(bare, "draw", x=2, y=0))["members"]) == ["AC", "CB"]
    (error,) = ask("edit", text=BEAM, edit={"does": "draw", "x": 2, "y": 0})["errors"]
    assert "would divide AB" in error["message"]


def test_a_file_in_another_style():
    text = edited(TERSE, "set", part="joint:B", key="type", value="roller")
    text = edited(text, "set", part="member:AB", key="EI", value="3")
    text = edited(text, "set", part="load:0", key="w", value="q")
    text = edited(text, "add_load", part="member:AB", type="point")
    assert comments(text) == comments(TERSE)
    html = ask("results", text=text, options={})["html"]
    assert 'data-formula="= −qL²/8 − 3PL/16"' in html


@pytest.mark.parametrize("type", LOADS)
def test_each_load_starts_as_one_that_can_be_solved(type):
    parts = ask("sketch", text=BEAM, scale=9)["parts"]
    (*_, part) = (x["id"] for x in parts if type in dict(x["loads"]))
    assert "html" in ask("results", text=edited(BEAM, "add_load", part=part, type=type), options={})


@pytest.mark.parametrize("path", FRAMES, ids=lambda path: path.stem)
def test_any_run_of_edits_keeps_the_comments_and_can_be_drawn(path):
    rng, text = random.Random(path.stem), path.read_text("utf-8")
    before = comments(text)
    for _ in range(6):
        sketch = ask("sketch", text=text, scale=6)
        assert "errors" not in sketch, sketch
        reply = ask("edit", text=text, edit=random_edit(rng, sketch))
        assert "unexpectedly" not in str(reply.get("errors")), reply
        text = reply.get("text", text)
    assert comments(text) == before


def random_edit(rng, sketch):
    place = {"x": rng.randint(0, 6), "y": rng.randint(0, 4)}
    edits = [{"does": "draw", **place, "start": rng.choice([None, *sketch["places"]])}]
    for part in rng.sample(sketch["parts"], min(1, len(sketch["parts"]))):
        value = rng.choice(["", "0", "-2", "q", "2 q)", "true", "fixed", "1e30", "1/0"])
        own = [{"does": "set", "key": x["key"], "value": value} for x in part["fields"]]
        own += [{"does": "add_load", "type": type} for type, _ in part["loads"][:2]]
        own += [{"does": "remove"}, *[{"does": "move", **place}] * (part["kind"] == "joint")]
        edits += [edit | {"part": part["id"]} for edit in own]
    return rng.choice(edits)


def test_pasted_answers_are_judged_in_place_of_the_files_own():
    pasted = "M_AB = -wL^2/8\nV_B: 5wL/8\n"
    reply = ask("check", text=BEAM + '[claims]\nM_AB = "1"\n', options={}, pasted=pasted)
    assert (reply["sentence"], reply["html"].count("<mark>")) == ("One figure is wrong.", 1)


def test_no_message_makes_it_read_a_file(tmp_path):
    (table := tmp_path / "table.csv").write_text(",AB,BA\nFEM,-1,1\n")
    reply = ask("check", text=BEAM, options={}, pasted=str(table))
    assert "no row or column names" in reply["errors"][0]["message"]
    options = {"templates": str(tmp_path / "absent")}
    assert "html" in ask("working", text=BEAM, options=options)


def checked(pasted):
    """A propped cantilever: M_AB = −wL²/8 = −18, and V_B = 3wL/8 = 9."""
    text = BEAM.replace('"L"', "6").replace('w = "w"', "w = 4")
    return ask("check", text=text, options={}, pasted=pasted)


@pytest.mark.parametrize(
    ("pasted", "wrong"),
    [
        ("MAB = 50\nVB = 9", 1),
        ("Q1\nM_AB = -18\nV_B = 999", 1),
        ("M_AB = 99\nM_AB = -18", 1),
        ("M_AB = -18, V_B = 10; V_A = 16", 2),
        ("M_AB = −36/2 = −18  (↺)\nV_B = 9  (↑)", 0),
        ('[claims]\n"M_AB" = "-18.0"  # mine', 0),
    ],
)
def test_answers_as_people_write_them(pasted, wrong):
    reply = checked(pasted)
    assert (reply["html"].count("<mark>"), reply["verdict"]) == (
        wrong,
        "wrong" if wrong else "sound",
    )


@pytest.mark.parametrize(
    "pasted", ["M_AB = -18\nshear at B is 999", ",AB,BA\nFEM,-18,0\nTotal,-18,0\n\nV_B = 999"]
)
def test_a_line_that_is_not_judged_is_named(pasted):
    reply = checked(pasted)
    assert reply["verdict"] == "partial"
    assert "999" in reply["warnings"][0]


def test_an_answer_that_cannot_be_read_is_named_as_it_was_typed():
    reply = checked("M_AB = -18\nVZ = 9")
    assert reply["verdict"] == "partial"
    assert "VZ" in reply["html"] and "unknown joint" in reply["html"]


@pytest.mark.parametrize(("value", "reason"), [("2L+", "is missing"), ("L", "two joints")])
def test_a_mistaken_coordinate_does_not_spread_to_the_joints_in_line(value, reason):
    portal = (ROOT / "templates" / "frames" / "portal.toml").read_text("utf-8")
    edit = {"does": "set", "part": "joint:A", "key": "x", "value": value, "in_line": True}
    (error,) = ask("edit", text=portal, edit=edit)["errors"]
    assert reason in error["message"]


def test_the_slope_of_a_roller_goes_with_it():
    sloping = edited(BEAM, "set", part="joint:B", key="angle", value="30deg")
    assert edited(sloping, "set", part="joint:B", key="type", value="pinned") == BEAM.replace(
        "roller", "pinned"
    )


def test_a_drag_that_loses_a_symbol_says_so():
    reply = ask("edit", text=BEAM, edit={"does": "move", "part": "joint:B", "x": 7.5, "y": 0})
    assert "in place of L" in reply["notice"]


def test_a_new_load_on_a_column_acts_across_it_until_it_is_turned_down():
    column = BEAM.replace('["L", 0]', '[0, "L"]').partition("# The loads")[0]
    text = edited(column, "add_load", part="member:AB", type="udl")
    assert tomllib.loads(text)["loads"][0]["direction"] == "right"
    text = edited(text, "set", part="load:0", key="direction", value="down")
    assert ask("sketch", text=text, scale=9)["warnings"] == []


def test_a_very_long_answer_is_not_judged_by_its_beginning():
    reply = checked("V_B = 9\nM_AB = 0" + " + 0" * 300 + " - 18")
    assert reply["verdict"] == "partial"
    assert "M_AB" in reply["warnings"][0]


def test_the_axles_of_a_train_are_typed_as_a_list():
    member = next(
        x["id"] for x in ask("sketch", text=BEAM, scale=9)["parts"] if x["kind"] == "member"
    )
    text = edited(BEAM, "add_load", part=member, type="train")
    train = ask("sketch", text=text, scale=9)["parts"][-1]
    assert {x["key"]: x["value"] for x in train["fields"]}["axles"] == "P, P"
    assert 'axles = [40, "2P"]' in edited(
        text, "set", part=train["id"], key="axles", value="40, 2P"
    )
