"""The checks of the end moments that a hand method arrived at."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from decimal import Decimal

from mdmsym.algebra import Scalar
from mdmsym.analysis import Solution
from mdmsym.model import AXES, End, Member
from mdmsym.model.parts import Freedom
from mdmsym.selfcheck.checks import Check, Place, Tolerances
from mdmsym.selfcheck.numerics import NIL, long_decimals, to_scalar
from mdmsym.selfcheck.requirements import FREEDOMS, Requirements, Values
from mdmsym.selfcheck.state import Scales, state_of

_NEGLIGIBLE = Decimal("1e-13")


@dataclass(frozen=True)
class Verification:
    """The checks, and the numbers behind them, at the frame's values.

    `slopes` are from the chord, and `free_slopes` are their part that is due to the loads.
    `loads` and `reactions` are summed over the whole frame, with
    their moments about `pivot`. `at_supports` are the reactions one by one.
    """

    checks: list[Check]
    slopes: Mapping[End, Scalar]
    free_slopes: Mapping[End, Scalar]
    chord_rotations: Mapping[End, Scalar]
    pivot: str
    loads: Mapping[Freedom, Scalar]
    reactions: Mapping[Freedom, Scalar]
    at_supports: Mapping[tuple[str, Freedom], Scalar]


def verify(
    solution: Solution,
    moments: Mapping[End, Scalar],
    allowed: Tolerances,
    means: Mapping[Member, Scalar] | None = None,
) -> Verification:
    """The checks of a method's end `moments`, under the loads of `solution`.

    Only the last of them compares the moments with the solution's own. `means` are the mean
    tensions of any members for which the method has found them.
    """
    with long_decimals():
        state = state_of(solution)
        loaded, scales = state.loaded, state.scales
        needs = Requirements(loaded, moments, means or {})
        values = needs.best_fit()
        pivot = next(iter(solution.frame.supports))
        loads, reactions = _loads(needs, pivot), _reactions(needs, values, pivot)
        overall = {"x": scales.force, "y": scales.force, "rotation": scales.force * scales.size}
        whole = [(None, (loads[way] + reactions[way]) / overall[way]) for way in FREEDOMS]
        errors = [
            *_errors(solution, moments),
            *_tension_errors(solution, needs, means or {}, scales),
        ]
        storeys = list(_storeys(solution, needs, values, scales))
        checks = [
            Check.of_the_worst("joints", state.unbalances(needs, values), allowed.residual),
            *([Check.of_the_worst("storeys", storeys, allowed.residual)] if storeys else []),
            Check.of_the_worst("whole frame", whole, allowed.residual),
            Check.of_the_worst("rotations", state.gaps(needs, values), allowed.residual),
            Check.of_the_worst("exact moments", errors, allowed.error),
        ]
        chords = {e: needs.chord_rotation(m).at(values) for e, m in needs.frame.member_of.items()}
        slopes = {end: slope.at(values) for end, slope in needs.slopes.items()}
        turned = max(map(abs, [*chords.values(), *slopes.values()]))
        return Verification(
            checks,
            {end: _tidy(slope, turned) for end, slope in slopes.items()},
            {
                end: _tidy(slope, turned)
                for member, each in loaded.members.items()
                for end, slope in zip(member.ends, each.slopes((NIL, NIL)), strict=True)
            },
            {end: _tidy(chord, turned) for end, chord in chords.items()},
            pivot,
            {way: _tidy(loads[way], overall[way]) for way in FREEDOMS},
            {way: _tidy(reactions[way], overall[way]) for way in FREEDOMS},
            {
                (joint, way): _tidy(needs.reaction(joint, way).at(values), scales.of(way))
                for joint in solution.frame.supports
                for way in FREEDOMS
            },
        )


def disagreement(solution: Solution, moments: Mapping[End, Scalar]) -> float:
    """The greatest error in the end moments, as a part of the largest moment."""
    with long_decimals():
        return max(abs(float(error)) for _, error in _errors(solution, moments))


def _errors(solution: Solution, moments: Mapping[End, Scalar]) -> Iterator[tuple[Place, Decimal]]:
    state = state_of(solution)
    for end, exact in state.needs.moments.items():
        yield end, (state.number(moments[end]) - exact) / state.scales.moment


def _tension_errors(
    solution: Solution, needs: Requirements, means: Mapping[Member, Scalar], scales: Scales
) -> Iterator[tuple[Place, Decimal]]:
    for start in (member.ends[0] for member in means):
        exact = needs.loaded.number(solution.statics.tensions[start])
        yield start, (needs.tensions[start].constant - exact) / scales.force


def _storeys(
    solution: Solution, needs: Requirements, values: Values, scales: Scales
) -> Iterator[tuple[Place, Decimal]]:
    """The force that is left along each sway. For a floor it is the unbalanced storey shear."""
    number = needs.loaded.number
    for mode in solution.structure.modes:
        moves = {(j, axis): number(x.along(axis)) for j, x in mode.joints.items() for axis in AXES}
        work = sum(
            (needs.unbalances[x].at(values) * move for x, move in moves.items() if move), NIL
        )
        yield mode.joint, work / max(map(abs, moves.values())) / scales.force


def _loads(needs: Requirements, pivot: str) -> dict[Freedom, Decimal]:
    loaded, sums = needs.loaded, _Sums(needs, pivot)
    for joint, place in loaded.places.items():
        sums.add(place, *(loaded.applied[joint, way] for way in FREEDOMS))
    for member, each in loaded.members.items():
        (x, y), (ax, ay), (nx, ny) = loaded.places[member.start], each.axis, each.normal
        for at, across, along, couple in each.actions:
            place = x + ax * at, y + ay * at
            sums.add(place, across * nx + along * ax, across * ny + along * ay, couple)
    return sums.totals


def _reactions(needs: Requirements, values: Values, pivot: str) -> dict[Freedom, Decimal]:
    sums = _Sums(needs, pivot)
    for joint in needs.frame.supports:
        parts = (needs.reaction(joint, way).at(values) for way in FREEDOMS)
        sums.add(needs.loaded.places[joint], *parts)
    return sums.totals


class _Sums:
    def __init__(self, needs: Requirements, pivot: str) -> None:
        self.pivot = needs.loaded.places[pivot]
        self.totals = dict.fromkeys(FREEDOMS, NIL)

    def add(
        self, place: tuple[Decimal, Decimal], fx: Decimal, fy: Decimal, couple: Decimal
    ) -> None:
        self.totals["x"] += fx
        self.totals["y"] += fy
        arm_x, arm_y = place[0] - self.pivot[0], place[1] - self.pivot[1]
        self.totals["rotation"] += couple + fx * arm_y - fy * arm_x


def _tidy(value: Decimal, scale: Decimal) -> Scalar:
    """A value without the digits that are only the checks' own rounding."""
    return to_scalar(NIL if abs(value) <= _NEGLIGIBLE * scale else Decimal(f"{value:.13g}"))
