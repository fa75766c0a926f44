"""Frames whose answers others have published. Each .expected.json names its source."""

import json
from pathlib import Path

import pytest
from running import formula, run, same, solved

FRAMES = sorted((Path(__file__).parent / "published").glob("*.toml"))


def pairs(expected, result):
    for end, value in expected.get("end_moments", {}).items():
        yield result["end_moments"][end], value
    for joint, reaction in expected.get("reactions", {}).items():
        yield from ((result["reactions"][joint][key], value) for key, value in reaction.items())


@pytest.mark.parametrize("frame", FRAMES, ids=lambda frame: frame.stem)
def test_the_published_answer(frame):
    expected = json.loads(frame.with_suffix(".expected.json").read_text())
    if "refuse" in expected:
        ran = run("solve", frame)
        assert (ran.code, ran.out) == (2, "")
        assert expected["refuse"] in ran.err
        return
    compared = list(pairs(expected, solved(frame)))
    assert compared
    for ours, theirs in compared:
        if expected["tolerance"]:
            assert float(formula(ours)) == pytest.approx(theirs, abs=expected["tolerance"])
        else:
            assert same(ours, theirs)


def test_none_is_missing():
    assert len(FRAMES) == 16
