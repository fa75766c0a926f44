"""The answer for one quantity: its value, where that is, and which loads give it."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from mdmsym.algebra import Scalar, total
from mdmsym.algebra.arcs import arc_at
from mdmsym.algebra.conditions import Choice, at_least_zero, by_sign
from mdmsym.algebra.decimals import common_unit
from mdmsym.algebra.piecewise import extreme, never_beyond
from mdmsym.analysis.energy import stored_in
from mdmsym.analysis.envelope import CombinationEnvelope, Envelope, sizes_of
from mdmsym.analysis.extremes import Arrangement, Extreme
from mdmsym.analysis.influence.features import scales_of
from mdmsym.analysis.moving.envelope import MovingEnvelope
from mdmsym.analysis.patterns import PatternEnvelope
from mdmsym.analysis.solution import Solution
from mdmsym.errors import InputError
from mdmsym.model import End, Quantity
from mdmsym.model.curves import in_degrees

_SAMPLES = 24
"""The places in each length at which an arrangement of patterned loads is tried."""
_NEAR_THE_WORST = 0.02
"""The part of the worst sample within which an arrangement is solved, in case it is the worst."""


@dataclass(frozen=True)
class Finding:
    """What is found for the quantity that was `asked` for. Values are clockwise where they turn.

    `found` is the value, with its place and its cause, and `solution` is that of its fixed loads.
    The `rivals` are the worst on each member under that cause. Where the value jumps at the section
    that was asked for, `beyond` is its value on the far side.
    """

    asked: Quantity
    found: Extreme[Arrangement]
    solution: Solution
    choices: Sequence[Choice] = ()
    rivals: Sequence[Extreme[Arrangement]] = ()
    beyond: Scalar | None = None


def find(solution: Solution, envelope: Envelope | None, asked: Quantity, sign: int) -> Finding:
    """The answer for a quantity. An extreme is taken over the `envelope`, if there is one.

    `sign` is −1 if the reader takes moments anticlockwise.
    """
    frame = solution.frame
    choices: list[Choice] = []
    if asked.section is not None:
        length = frame.reach(End(*asked.where), asked.by_angle)
        choices = [at_least_zero(asked.section), at_least_zero(length - asked.section)]
        if not solution.values(replace(asked, bound=0)):
            size = f"turns through {in_degrees(length)}" if asked.by_angle else f"is {length} long"
            size += " on plan" * (bool(frame.ruler(End(*asked.where))) and not asked.by_angle)
            raise InputError(f"{asked.written}: this section is not on the member, which {size}")
    if asked.kind == "U":
        energy = total(part.value for part in stored_in(solution))
        return Finding(asked, Extreme(energy, asked, Arrangement(None)), solution)
    if not asked.bound:
        value, *others = dict.fromkeys(solution.values(asked))
        found = Extreme(value, asked, Arrangement(None))
        choices += solution.choices_of_a_section(asked)
        return Finding(asked, found, solution, choices, beyond=next(iter(others), None))
    sense = asked.bound * (sign if asked.turns else 1)
    if isinstance(envelope, MovingEnvelope):
        rivals, further = envelope.worst(asked, sense)
        found = extreme(rivals, sense, frame.point)
        own = [rival for rival in rivals if rival.cause.combination == found.cause.combination]
        return Finding(asked, found, envelope.solved(*found.cause[:2]), choices + further, own)
    solutions = _that_may_govern(solution, envelope, asked, sense)
    rivals = [
        Extreme(worst.value, worst.quantity, cause, is_general=worst.is_general)
        for cause, each in solutions.items()
        for worst in each.extremes(asked, sense)
    ]
    found = extreme(rivals, sense, frame.point)
    if isinstance(envelope, PatternEnvelope) and frame.point.values:
        unit = _common_size(envelope, asked)  # Which loads are present was settled in numbers.
        found = replace(found, is_general=found.is_general and unit is not None)
        choices += [by_sign(unit)] if unit else []
    if found.is_general:
        choices += (
            x for each in solutions.values() for x in each.choices_of_extremes(asked, sense)
        )
        choices += (never_beyond(rival.value, found.value, sense) for rival in rivals)
    own = [rival for rival in rivals if rival.cause == found.cause]
    return Finding(asked, found, solutions[found.cause], choices, own)


def _that_may_govern(
    solution: Solution, envelope: Envelope | None, asked: Quantity, sense: int
) -> Mapping[Arrangement, Solution]:
    if isinstance(envelope, CombinationEnvelope):
        return {Arrangement(name): each for name, each in envelope.solutions.items()}
    if not isinstance(envelope, PatternEnvelope):
        name = solution.case if solution.case in solution.frame.combinations else None
        return {Arrangement(name): solution}
    trials = list(_trials(envelope, asked, sense))
    worst = max(value for _, value in trials)
    near = (x for x, value in trials if value >= worst - _NEAR_THE_WORST * abs(worst))
    return {arrangement: envelope.solved_whole(arrangement) for arrangement in dict.fromkeys(near)}


def _common_size(envelope: PatternEnvelope, asked: Quantity) -> Scalar | None:
    """The one factor by which the symbols scale every load's effect, if they do no more."""
    scales = scales_of(envelope.frame)
    if scales is None or any(x.symbols for part in envelope.parts for x in part.factors.values()):
        return None
    return common_unit([x for each in envelope.sources for x in sizes_of(each, asked, scales)])


def _trials(
    envelope: PatternEnvelope, asked: Quantity, sense: int
) -> Iterator[tuple[Arrangement, float]]:
    """The worst arrangement at each of many places, and its value there times the `sense`."""
    number = envelope.frame.point.float
    for effects in _effects(envelope, asked):
        for name in envelope.combinations:
            shares = [
                (part.number, effect * number(part.factors[name]) * sense)
                for part, effect in zip(envelope.parts, effects, strict=True)
                if name in part.factors
            ]
            acting = [(n, share) for n, share in shares if not n or share > 0]
            yield Arrangement(name, tuple(n for n, _ in acting if n)), sum(x for _, x in acting)


def _effects(envelope: PatternEnvelope, asked: Quantity) -> Iterator[list[float]]:
    """The value under each part of the loads alone, at each place that is worth trying."""
    frame = envelope.frame
    if not asked.is_along_members:
        values = [each.values(replace(asked, bound=0)) for each in envelope.sources]
        yield from ([frame.point.float(x[side]) for x in values] for side in (0, -1))
        return
    for end in asked.members_in(frame):
        member = frame.member_of[end]
        flip = -1 if asked.kind == "M" and end != member.ends[0] else 1
        functions = (each.diagram(member).of(asked.kind) for each in envelope.sources)
        rows = [[piece.arc for piece in function.real_pieces] for function in functions]
        cuts = sorted(
            {x for arcs in rows for arc in arcs for x in (arc.start, *arc.zeros, arc.stop)}
        )
        for start, stop in pairwise(cuts):
            arcs = [arc_at(row, (start + stop) / 2) for row in rows]
            for n in range(_SAMPLES + 1):
                yield [flip * arc(start + (stop - start) * n / _SAMPLES) for arc in arcs]
