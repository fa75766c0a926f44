"""A moving load put in place, and the state that it causes proved like any other.

The analysis finds the worst position on an influence line. Here the load really stands there. It is
also tried a little to each side, and at places all along its path.
"""

from bisect import bisect_right
from collections.abc import Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from functools import cache, partial
from itertools import accumulate, pairwise, product
from typing import TypeAlias

from mdmsym.algebra import ONE, Scalar
from mdmsym.analysis import Structure
from mdmsym.model import End, Frame, Load
from mdmsym.model.load import Measure, MovingLoad
from mdmsym.model.loads.distributed import UniformLoad
from mdmsym.model.loads.joint import JointLoad
from mdmsym.model.loads.moving import MovingUniformLoad, Train
from mdmsym.model.loads.point import PointLoad
from mdmsym.model.paths import path_through
from mdmsym.selfcheck.checks import WHOLLY_WRONG
from mdmsym.selfcheck.numerics import NIL, to_decimal, to_scalar
from mdmsym.selfcheck.state import ProvedState, states_under

Effect: TypeAlias = Callable[[ProvedState], Decimal]
"""The value of one quantity in any state."""
Placed: TypeAlias = Sequence[tuple[ProvedState, Decimal]]
"""Some states, each with its factor, that add up to that of a load in one position."""
Places: TypeAlias = tuple[Decimal, ...]

_SAMPLES, _PARTS_OF_A_MEMBER = 12, 3
_NUDGE = Decimal("1e-3")
"""How far a load is moved to see that it has no better place nearby, as a part of a member."""
_BESIDE, _SAME = Decimal("2e-12"), Decimal("2e-9")
"""The parts of a path by which an axle is put beside a jump, and within which it is at one."""


def _as_a_number(frame: Frame, value: Decimal) -> Scalar:
    """A short fraction, which is quick to solve for. On a curve it would make long roots."""
    return to_scalar(value) if frame.curves else Scalar.of(Decimal(f"{value:.17g}"))


def axle_on(frame: Frame, end: End, x: Decimal, size: Decimal) -> list[Load]:
    """A downward force on a path, as loads. On a bar, it reaches the joints by the lever rule."""
    member = frame.member_of[end]
    if member.is_bar:
        far = size * x / to_decimal(frame.point, frame.length(end))
        return [
            JointLoad(end.near, Fy=to_scalar(far - size)),
            JointLoad(end.far, Fy=to_scalar(-far)),
        ]
    measure: Measure = "horizontally" if member.curve else "along"
    return [PointLoad(end, _as_a_number(frame, size), _as_a_number(frame, x), measure=measure)]


class ProvedMover:
    """One unfactored moving load on a `structure` in numbers. Use it under `long_decimals`."""

    def __init__(self, structure: Structure, load: MovingLoad) -> None:
        self.structure, self.frame, self.load = structure, structure.frame, load
        self.number = number = partial(to_decimal, self.frame.point)
        self.path = path_through(self.frame, load.path)
        self.joints = list(
            accumulate((number(self.frame.reach(x)) for x in self.path), initial=NIL)
        )
        self.length, self.doubt = self.joints[-1], 0.0
        self.step = _NUDGE * self.length / len(self.path)
        self.ways: list[Places] = []
        """The offsets of its axles, or of its two ends, for each way that it can face."""
        if isinstance(load, Train):
            offsets = tuple(accumulate(map(number, load.spacing), initial=NIL))
            self.ways = [offsets, tuple(-x for x in offsets)][: 1 + load.reversible]
        elif isinstance(load, MovingUniformLoad) and load.length is not None:
            self.ways = [(NIL, number(load.length))]
        self._state, self._tried = cache(self._prove), dict[Places, list[Placed]]()
        self._lengths: list[Placed] = []
        for offsets in self.ways:
            first, journey = -max(offsets), self.length + max(offsets) - min(offsets)
            for n in range(_SAMPLES):
                self.placed(
                    tuple(first + journey * (n + Decimal("0.43")) / _SAMPLES + x for x in offsets)
                )
        for start, stop in () if self.ways else pairwise(self.joints):
            cuts = (
                start + (stop - start) * n / _PARTS_OF_A_MEMBER
                for n in range(_PARTS_OF_A_MEMBER + 1)
            )
            self._lengths += (self._variants(pair)[0] for pair in pairwise(cuts))

    def _prove(self, loads: tuple[Load, ...]) -> ProvedState:
        (state,) = states_under(self.structure, [[(load, ONE) for load in loads]])
        self.doubt = max(self.doubt, state.check.residual)
        return state

    def _axle(self, place: Decimal, size: Decimal) -> list[Load]:
        if place in (0, self.length):
            return [
                JointLoad(self.path[-1].far if place else self.path[0].near, Fy=-to_scalar(size))
            ]
        if not 0 < place < self.length:
            return []
        index = bisect_right(self.joints, place) - 1
        return axle_on(self.frame, self.path[index], place - self.joints[index], size)

    def _covering(self, start: Decimal, stop: Decimal, w: Decimal) -> Iterator[Load]:
        for end, (first, last) in zip(self.path, pairwise(self.joints), strict=True):
            a, b = max(start, first) - first, min(stop, last) - first
            if b - a <= _BESIDE * self.length:
                continue
            if (member := self.frame.member_of[end]).is_bar:
                yield from axle_on(self.frame, end, (a + b) / 2, w * (b - a))
                continue
            size, *limits = (_as_a_number(self.frame, x) for x in (w, a, b))
            to_the_end = last - stop <= _BESIDE * self.length
            yield UniformLoad(
                end,
                size,
                start=limits[0],
                stop=None if to_the_end else limits[1],
                projected=bool(member.curve),
                measure="horizontally" if member.curve else "along",
            )

    def _variants(self, places: Places) -> list[Placed]:
        """The load in one position. Axles at joints are put just before them, or just beyond."""
        load = self.load
        if isinstance(load, MovingUniformLoad):
            pairs = zip(places[::2], places[1::2], strict=True)
            loads = (x for pair in pairs for x in self._covering(*pair, self.number(load.w)))
            return [[(self._state(tuple(loads)), Decimal(1))]]
        assert isinstance(load, Train)
        between: list[Load] = []
        at_joints: list[tuple[Decimal, Decimal]] = []
        for place, size in zip(places, map(self.number, load.axles), strict=False):
            joint = min(self.joints, key=lambda each: abs(each - place))
            if abs(joint - place) < _SAME * self.length:
                at_joints.append((joint, size))
            else:
                between += self._axle(place, size)
        hair, others = _BESIDE * self.length, (self._state(tuple(between)), Decimal(1))
        leanings = [[min(max(x, hair), self.length - hair) for x, _ in at_joints]]
        leanings += ([x + step for x, _ in at_joints] for step in (-hair, hair) if at_joints)
        if any(x in (0, self.length) for x, _ in at_joints):
            leanings += (
                [x if x in (0, self.length) else x + step for x, _ in at_joints]
                for step in (-hair, hair)
            )
        variants: list[Placed] = []
        for leaning in leanings:
            units = (self._state(tuple(self._axle(x, Decimal(1)))) for x in leaning)
            variants.append([others, *zip(units, (size for _, size in at_joints), strict=True)])
        return variants

    def placed(self, places: Places) -> list[Placed]:
        """The states of the load in one position, which is then among those that were tried."""
        if places not in self._tried:
            self._tried[places] = self._variants(places)
            if not self._is_possible(places):
                self.doubt = WHOLLY_WRONG
        return self._tried[places]

    def _is_possible(self, places: Places) -> bool:
        if not self.ways or not places:
            return not len(places) % 2 and list(places) == sorted(places)
        return any(
            len(places) == len(offsets)
            and all(
                abs(x - places[0] - y) < _SAME * self.length
                for x, y in zip(places, offsets, strict=True)
            )
            for offsets in self.ways
        )

    def nudged(self, places: Places) -> Iterator[Placed]:
        """The load a little to each side of a position. A length of any size has each end moved."""
        moved = [range(len(places))] if self.ways else [[n] for n in range(len(places))]
        for indices, step in product(moved if places else (), (-self.step, self.step)):
            yield from self._variants(
                tuple(x + step * (n in indices) for n, x in enumerate(places))
            )

    def worst(self, effect: Effect) -> Decimal:
        """The greatest effect of any position that was tried, or of the load off the path."""
        lengths = (greatest(effect, [each]) for each in self._lengths)
        tried = (greatest(effect, each) for each in self._tried.values())
        return max(sum((x for x in lengths if x > 0), NIL), *tried, NIL)

    @property
    def states(self) -> Iterator[ProvedState]:
        every = (*self._lengths, *(x for each in self._tried.values() for x in each))
        return (placed[0][0] for placed in every)


def greatest(effect: Effect, variants: Iterable[Placed]) -> Decimal:
    """The greatest effect of some ways in which a load may stand."""
    sums = (sum((effect(state) * size for state, size in each), NIL) for each in variants)
    return max(sums, default=NIL)
