"""Right results pass every check, on frames with every feature and in both conventions."""

import random

import pytest
from random_frames import random_truss, solvable, varied, with_symbolic_loads
from running import calculation_of

from mdmsym.reading import read_data
from mdmsym.tasks import actions
from mdmsym.tasks.influence import InfluenceTask
from mdmsym.tasks.request import Request

SEEDS = range(4)


def convention(seed):
    return ("clockwise", "anticlockwise")[seed % 2]


def in_symbols(seed):
    return with_symbolic_loads(solvable(seed, skew=False)[0]), None


def combined(seed):
    """Its loads are in two cases and three combinations, and for some seeds they are patterned."""
    rng, (data, _) = random.Random(seed), solvable(seed, imposed=False)
    for index, load in enumerate(data["loads"]):
        load["case"] = ("dead", "live")[index % 2]
        load["pattern"] = seed % 4 > 1 and rng.random() < 0.5
    cases = sorted({load["case"] for load in data["loads"]})
    data["combinations"] = {
        name: {case: rng.choice([0.9, 1.35, 1.5, -1]) for case in cases} for name in "abc"
    }
    return data, None


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("make", [varied, random_truss, in_symbols, combined])
def test_results(make, seed):
    asked = {"along": True, "convention": convention(seed), "digits": (4, 3, 6)[seed % 3]}
    calculation = actions.with_a_method(calculation_of(make(seed)[0], **asked), for_a_sheet=True)
    for report in (actions.results_as_json, actions.results_as_text, actions.sheet_document):
        assert report(calculation).warnings == ()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("make", [varied, random_truss])
def test_influence_lines(make, seed):
    rng, frame = random.Random(seed), read_data(make(seed)[0])
    path = rng.choice([end for end in frame.member_of if frame.chord(end).x])
    end, support = rng.choice(list(frame.member_of)), rng.choice(list(frame.supports))
    names = [f"V_{support}", f"H_{support}", f"N_{end}", f"dy_{end.near}", f"theta_{end}"]
    if not frame.member_of[path].is_bar:
        names += [f"M_{path}", f"M_{path}@0.7", f"V_{path.opposite}@0.4"]
    task = InfluenceTask(frame, Request(convention=convention(seed)), names, path)
    assert actions.influence_as_document(task, draws=True).warnings == ()


@pytest.mark.parametrize(
    ("end", "at", "find"), [([4, 0], 0, ["max_M", "min_M"]), ([5, 1], 3.25, [])]
)
def test_a_couple_at_the_place_of_an_answer_or_of_a_zero(end, at, find):
    frame = {
        "joints": {"A": [0, 0], "B": end},
        "supports": {"A": "pinned", "B": "pinned"},
        "members": ["AB"],
        "loads": [
            {"type": "couple", "member": "BA" if at else "AB", "M": 16, "at": at},
        ],
    }
    assert not actions.sheet_document(calculation_of(frame, find=find)).warnings
