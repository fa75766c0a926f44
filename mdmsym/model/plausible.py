"""Plausible numbers for the symbols that a file gives no value.

They decide such things as a < L, and the scale of the drawings. A result that rests on such a
decision states it as a condition.
"""

import random
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import replace
from fractions import Fraction
from itertools import combinations
from math import log10

from mdmsym.algebra import Scalar
from mdmsym.model.faults import faults
from mdmsym.model.frame import Frame
from mdmsym.model.roles import Role, symbol_roles
from mdmsym.model.scalars import scalars_in

_TYPICAL = {
    Role.RATIO: "1.5",
    Role.INTENSITY: "10",
    Role.FORCE: "20",
    Role.STIFFNESS: "10000",
    Role.SPRING: "2000",
    Role.EXPANSION: "0.00001",
    Role.TEMPERATURE: "20",
    Role.MOVEMENT: "0.01",
    Role.DEPTH: "0.5",
    Role.LENGTH: "2",
    Role.ANGLE: "0.6",
}
_TYPICAL_LENGTHS = {"L": "6", "l": "6", "s": "6", "H": "5.5", "h": "4", "f": "1.5"}
_TYPICAL_SHEAR_RIGIDITY = "40000"
_VARIETY = [Fraction(text) for text in ("1", "1.25", "1.5", "1.125", "1.375", "1.75", "0.875")]
_CHANGES = [Fraction(text) for text in ("0.1", "0.25", "0.5", "0.8", "1.25", "2", "4", "10")]
_EFFORT = 3000


def with_plausible_values(frame: Frame, signs: Mapping[str, int]) -> Frame:
    """The frame with a number assumed for each symbol that has no value.

    The numbers start as typical ones, and change one at a time while the frame has a fault or a
    coincidence. A number is positive unless `signs` says otherwise.
    """
    roles = {name: role for name, role in symbol_roles(frame).items() if name not in frame.values}
    if not roles:
        return frame
    values = typical = {name: x * signs.get(name, 1) for name, x in _typical(frame, roles)}
    best = _assume(frame, values)
    trouble = _trouble(best)
    chance = random.Random(0)
    for _ in range(min(600, _EFFORT // len(frame.members))):
        if not trouble:
            break
        name = chance.choice(list(values))
        trial = {**values, name: values[name] * chance.choice(_CHANGES)}
        candidate = _assume(frame, trial)
        score = _trouble(candidate)
        if score < trouble:
            best = candidate
        if score < trouble or (score == trouble and _is_moderate(trial[name], typical[name])):
            values, trouble = trial, score
    return _tidied(frame, best, typical)


def _is_moderate(value: Fraction, typical: Fraction) -> bool:
    """Whether a value is near enough to the typical one for the search to wander to it."""
    return 1 / 20 <= value / typical <= 20


def _tidied(frame: Frame, best: Frame, typical: dict[str, Fraction]) -> Frame:
    """The best frame, with each change undone that the search made to no purpose."""
    for name, value in typical.items():
        values = {other: x.fraction for other, x in best.assumed.items()}
        if values[name] == value:
            continue
        for simpler in (value, Fraction(f"{float(values[name]):.2g}")):
            candidate = _assume(frame, {**values, name: simpler})
            if _trouble(candidate) <= _trouble(best):
                best = candidate
                break
    return best


def _assume(frame: Frame, values: dict[str, Fraction]) -> Frame:
    return replace(frame, assumed={name: Scalar.of(value) for name, value in values.items()})


def _typical(frame: Frame, roles: dict[str, Role]) -> Iterator[tuple[str, Fraction]]:
    known = (
        frame.at_values(x) for x in scalars_in(frame.joints) if x.symbols <= frame.values.keys()
    )
    extent = max((abs(float(x.num)) for x in known if x.is_rational), default=0)
    scale = Fraction(10) ** round(log10(extent / 6)) if extent > 200 else 1
    seen: Counter[str] = Counter()
    for name, role in roles.items():
        typical = _TYPICAL[role]
        if role == Role.LENGTH:
            typical = _TYPICAL_LENGTHS.get(name[0], typical)
        elif role == Role.SPRING and name.startswith("GA"):
            typical = _TYPICAL_SHEAR_RIGIDITY
        laps, index = divmod(seen[typical], len(_VARIETY))
        seen[typical] += 1
        size = Fraction(typical) * (scale if role == Role.LENGTH else 1)
        yield name, size * (_VARIETY[index] + Fraction(laps, 20))


def _trouble(frame: Frame) -> int:
    """A score of the frame's faults, and of the coincidences that only mislead in a drawing."""
    try:
        return 100 * sum(1 for _ in faults(frame)) + _coincidences(frame)
    except ArithmeticError:
        return 10**9


def _coincidences(frame: Frame) -> int:
    """The number of things that are level, in line or together at these values alone."""
    gaps = []
    for ends in frame.ends_at.values():
        chords = [frame.chord(end) for end in ends]
        gaps += [part for chord in chords for part in (chord.x, chord.y)]
        gaps += [a.right.dot(b) for a, b in combinations(chords, 2)]
    for load in frame.member_loads:
        gaps += [gap for x in load.places.values() for gap in (x, frame.extent_of(load) - x)]
    chosen = frame.assumed.keys()
    return sum(1 for gap in gaps if gap.symbols & chosen and not frame.point.sign(gap))
