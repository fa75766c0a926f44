"""Published questions, typed as they are set. Each .expected.json gives its source."""

import json
from pathlib import Path

import pytest
import sympy
from running import run

import mdmsym

QUESTIONS = sorted((Path(__file__).parent / "questions").glob("*.toml"))
BY_A_METHOD = sorted((Path(__file__).parent / "methods").glob("*.toml"))


def asked(path, command=None, *more):
    expected = json.loads(path.with_suffix(".expected.json").read_text("utf-8"))
    first, *flags = expected["run"]
    return expected, run(command or first, path, *flags, *more)


@pytest.mark.parametrize("path", [*QUESTIONS, *BY_A_METHOD], ids=lambda path: path.stem)
def test_the_published_answer(path):
    expected, ran = asked(path, None, "--json")
    assert (ran.code, ran.err) == (0, "")
    data = json.loads(ran.out)
    assert all(check["passed"] for check in data["checks"])
    for keys, text in expected["expect"].items():
        found = data
        for key in keys.split(" > "):
            found = found[int(key) if isinstance(found, list) else key]
        ours, theirs = mdmsym.read_value(found), mdmsym.read_value(text)
        point = {
            x: sympy.Rational(n + 9, 7) for n, x in enumerate(sorted(theirs.free_symbols, key=str))
        }
        assert float((ours / theirs).subs(point)) == pytest.approx(1, rel=expected["tolerance"])


@pytest.mark.parametrize("path", QUESTIONS, ids=lambda path: path.stem)
def test_the_sheet_is_short_and_passes_its_checks(path, tmp_path):
    _, ran = asked(path, "sheet", "-o", tmp_path, "--engine", "typst")
    assert (ran.code, ran.err) == (0, "")
    assert "Every check has passed" in (tmp_path / f"{path.stem}.tex").read_text("utf-8")
    pages = (tmp_path / f"{path.stem}.pdf").read_bytes().count(b"/Type/Page/")
    assert 2 <= pages <= (5 if "[curves]" in path.read_text("utf-8") else 4)
