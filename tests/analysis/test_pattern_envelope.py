"""The envelope of patterned loads against every arrangement, each solved by itself."""

import random
from dataclasses import replace
from itertools import combinations

import pytest
from random_frames import random_truss, solvable, varied, with_symbolic_loads
from running import calculation_of

from mdmsym.algebra import Scalar
from mdmsym.analysis import solve
from mdmsym.analysis.cases import Analysis
from mdmsym.analysis.graphs import graphs_of
from mdmsym.model.assumptions import assumptions, further_assumptions
from mdmsym.reading import read_data
from mdmsym.tasks import actions

COMBINATIONS = {"one": {"a": 1.35, "b": 1.5}, "two": {"a": 0.9, "b": -1.2}, "three": {"b": 2}}


def with_patterns(data, seed, combined=None, count=3):
    rng = random.Random(seed)
    free = [x for x in data["loads"] if x["type"] not in ("settlement", "temperature", "misfit")]
    for load in rng.sample(free, min(count, len(free))):
        load["pattern"] = True
    for number, load in enumerate(data["loads"] if combined else ()):
        load["case"] = "ab"[number % 2] if load in free else "a"
    return data | ({"combinations": combined} if combined else {})


def every_arrangement(frame, case=None):
    patterned = [n for n, load in enumerate(frame.loads, 1) if load.pattern]
    solutions = {}
    for name in [case] if case else list(frame.combinations) or [None]:
        for present in (x for n in range(len(patterned) + 1) for x in combinations(patterned, n)):
            loads = [
                load if not load.pattern or n in present else load.scaled(Scalar.of(0))
                for n, load in enumerate(frame.loads, 1)
            ]
            key = name if name in frame.combinations else None
            solutions[key, present] = solve(replace(frame, loads=tuple(loads)), name)
    return solutions


def values_of(quantity, solution):
    """The value of an end force or a reaction, or every moment along the member that may govern."""
    if quantity.section is None:
        return [solution.value(quantity)]
    return [
        x.value for x in solution.diagram(solution.frame.member_of[quantity.where]).moments.stations
    ]


def assert_is_the_worst(envelope, frame, case=None):
    """At the values of `frame`, which need not be those that the envelope was found at."""
    number, solutions = frame.point.float, every_arrangement(frame, case)
    assert len(envelope.bounds) == 6 * len(frame.members) + 3 * len(frame.supports)
    for pair in (*envelope.bounds.values(), *envelope.span_moments.values()):
        for pick, extreme in zip((min, max), pair, strict=True):
            if not extreme.is_general and frame is not envelope.frame:
                continue
            found = {key: values_of(extreme.quantity, each) for key, each in solutions.items()}
            worst = pick(number(x) for values in found.values() for x in values)
            own = pick(map(number, found[extreme.cause.combination, extreme.cause.loads]))
            assert number(extreme.value) == pytest.approx(worst, rel=1e-12, abs=1e-12)
            assert own == pytest.approx(worst, rel=1e-12, abs=1e-12)


def check(data, case=None):
    calculation = calculation_of(data, case=case)
    assert_is_the_worst(calculation.analysis.envelope, calculation.frame, case)
    assert not actions.results_as_text(calculation).warnings


@pytest.mark.parametrize("seed", range(8))
def test_random_frames(seed):
    data, _ = solvable(seed, skew=seed == 0)
    check(with_patterns(data, seed, COMBINATIONS if seed % 2 else None))


@pytest.mark.parametrize("seed", range(3))
def test_special_members_and_trusses(seed):
    check(with_patterns(varied(seed, ["varying", "bars", "sliding"], skew=False)[0], seed))
    check(with_patterns(random_truss(seed)[0], seed))


@pytest.mark.parametrize("case", ["b", "two"])
def test_one_case_or_combination(case):
    check(with_patterns(solvable(3, skew=False)[0], 3, COMBINATIONS, count=4), case)


@pytest.mark.parametrize("seed", range(4))
def test_closed_forms_hold_wherever_their_conditions_do(seed):
    data = with_symbolic_loads(solvable(seed, skew=False, imposed=False)[0])
    factors = {"one": {"a": 1, "b": "k"}, "two": {"a": 1.5}} if seed % 2 else None
    data = with_patterns(data, seed, factors, count=2)
    frame = read_data(data)
    envelope = Analysis(frame, None).envelope
    assert_is_the_worst(envelope, frame)
    conditions = assumptions(frame) + further_assumptions(frame, envelope.choices())
    rng = random.Random(seed)
    for spread in (2, 10, 60):
        values = {
            name: x * (100 + rng.randint(-spread, spread)) / 100
            for name, x in frame.point.values.items()
        }
        other = replace(frame, values=values)
        signs = {">": (1,), ">=": (0, 1), "==": (0,)}
        if all(other.point.sign(x.value) in signs[x.relation] for x in conditions):
            assert_is_the_worst(envelope, other)


@pytest.mark.parametrize("seed", range(3))
def test_the_diagrams_bound_every_arrangement(seed):
    frame = read_data(with_patterns(solvable(seed, skew=False)[0], seed, count=4))
    envelope, solutions = Analysis(frame, None).envelope, every_arrangement(frame).values()
    for kind in ("M", "V"):
        for member, along in envelope.members.items():
            graphs = along.graphs(kind)
            length = graphs[0].arcs[-1].stop
            for x in (length * (n + 0.37) / 20 for n in range(20)):
                drawn = [graph(x) for graph in graphs]
                true = [graphs_of(each, kind)[member](x) for each in solutions]
                assert (min(drawn), max(drawn)) == pytest.approx((min(true), max(true)), abs=1e-6)


def test_a_wrong_extreme_is_caught():
    calculation = calculation_of(with_patterns(solvable(1, skew=False)[0], 1))
    envelope = calculation.analysis.envelope
    member, _ = next(iter(envelope.governing.values()))[0]
    envelope.span_moments[member] = tuple(
        replace(x, value=x.value * 1001 / 1000) for x in envelope.span_moments[member]
    )
    assert "written values" in actions.results_as_text(calculation).warnings[0]
