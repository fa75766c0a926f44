"""The worst section and the worst positions of the loads, in floating point.

At one section, each moving load's worst position is exact, and does not depend on the others'. What
remains is to choose the section. The worst value along a member has a separate hump for each axle
that can stand at the section, and two humps may be all but equal. So each axle is followed along
the member by itself, and every hump that might be the highest is narrowed down.
"""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache, partial
from itertools import cycle, pairwise, product
from typing import NamedTuple, TypeAlias

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.arcs import NOISE
from mdmsym.analysis.moving.lines import PathLine
from mdmsym.analysis.moving.sweep import Cell, Sweep, effect_at, integrated, lobes
from mdmsym.model.load import MovingLoad
from mdmsym.model.loads.moving import MovingUniformLoad, Train

_SAMPLES = 16
INSET = 1e-10
"""The part of a member's length by which a section is put to one side of a break."""
_BESIDE = 2e-11
"""The part of a member's length by which an axle at a section is put to one side of it."""
_FINEST, _AT_AN_END = 1e-11, 1e-6
TOLERANCE = 1e-6
"""The part of a path's length within which two places are taken as the same."""


class Mark(NamedTuple):
    """An axle, or one end of a uniform load, at an `offset` from the load's position."""

    size: Scalar
    offset: Scalar


class Stand(NamedTuple):
    """The place of one moving load. Each of its groups of marks has a position."""

    effect: float
    groups: Sequence[tuple[Sequence[Mark], float]] = ()


class Mover:
    """One moving load on the influence line of one quantity. Its `number` is that in the file."""

    def __init__(self, number: int, load: MovingLoad, line: PathLine) -> None:
        self.number, self.load, self.line = number, load, line
        self.is_uniform = isinstance(load, MovingUniformLoad)
        self.ways: list[list[Mark]] = []
        """Its marks, for each way that it can face. A load of any length has none."""
        if isinstance(load, Train):
            for way in (1, -1) if load.reversible else (1,):
                pairs = zip(load.axles, load.offsets, strict=True)
                self.ways.append([Mark(size, offset * way) for size, offset in pairs])
        elif isinstance(load, MovingUniformLoad) and load.length is not None:
            self.ways.append([Mark(-load.w, ZERO), Mark(load.w, load.length)])
        number_of = line.frame.point.float
        self.numbers = [[(number_of(a), number_of(b)) for a, b in way] for way in self.ways]
        self._cells, self._sweeps = cache(self._cells_for), cache(self._sweeps_for)

    def _cells_for(self, x: float) -> list[Cell]:
        cells = self.line.cells(x)
        return integrated(cells) if self.is_uniform and self.ways else cells

    def _sweeps_for(self, x: float) -> list[Sweep]:
        return [Sweep(self._cells(x), numbers) for numbers in self.numbers]

    def worst(self, x: float, sense: int) -> Stand:
        """Its worst place for a section, perhaps off the path, and its effect times `sense`."""
        best = Stand(0.0)
        if self.line.is_zero:
            return best
        if isinstance(self.load, MovingUniformLoad) and not self.ways:
            w = self.load.w
            area, ends = lobes(self._cells(x), sense * self.line.frame.point.sign(w))
            edges = cycle(([Mark(-w, ZERO)], [Mark(w, ZERO)]))
            return Stand(
                area * abs(self.line.frame.point.float(w)), list(zip(edges, ends, strict=False))
            )
        for marks, sweep in zip(self.ways, self._sweeps(x), strict=True):
            effect, position = sweep.worst(sense)
            if effect > best.effect * (1 + NOISE) + NOISE * self._size(x):
                best = Stand(effect, [(marks, position)])
        return best

    def _size(self, x: float) -> float:
        """The size of its effect at a section, by which to tell a zero from rounding."""
        return max(abs(effect[0]) for sweep in self._sweeps(x) for _, _, effect in sweep.runs)

    def with_a_mark_at(self, x: float, sense: int, way: int, mark: int, lean: float) -> Stand:
        """Its effect while one of its marks is at the section, but for a very small `lean`."""
        position = self.line.place_near(x) - self.numbers[way][mark][1] + lean
        loads = ((size, position + offset) for size, offset in self.numbers[way])
        return Stand(effect_at(self._cells(x), loads) * sense, [(self.ways[way], position)])

    def is_at_the_section(self, stand: Stand, x: float) -> bool:
        section, number = self.line.place_near(x), self.line.frame.point.float
        places = (p + number(mark.offset) for marks, p in stand.groups for mark in marks)
        return bool(self.ways) and any(
            abs(p - section) < TOLERANCE * self.line.length for p in places
        )


@dataclass(frozen=True)
class Trial:
    """A section, the place of each moving load, and the whole effect times the sense."""

    effect: float
    x: float
    stands: Sequence[Stand]


Follow: TypeAlias = Callable[[float], Trial]
Hump: TypeAlias = tuple[Follow, Sequence[Trial]]
"""A way to try a section, and three of its trials, of which the middle one is the highest."""


class Search:
    """The search for the greatest of one quantity times the `sense`. `fixed` is the rest of it."""

    def __init__(
        self, fixed: Callable[[float], float], movers: Sequence[Mover], sense: int
    ) -> None:
        self.fixed, self.movers, self.sense = fixed, movers, sense

    def at(self, x: float, given: Mapping[Mover, Stand] | None = None) -> Trial:
        """The worst at one section. The places of some loads may be `given`."""
        stands = [(given or {}).get(each) or each.worst(x, self.sense) for each in self.movers]
        return Trial(self.fixed(x) + sum(stand.effect for stand in stands), x, stands)

    def _ways_to_follow(self, length: float, jumps: bool) -> Iterator[Follow]:
        def follow(mover: Mover, way: int, mark: int, lean: float, x: float) -> Trial:
            return self.at(x, {mover: mover.with_a_mark_at(x, self.sense, way, mark, lean)})

        for mover in (each for each in self.movers if each.line.own_leg and not each.line.is_zero):
            for way, marks in enumerate(mover.ways):
                for mark, side in product(range(len(marks)), (-1, 1) if jumps else (1,)):
                    yield partial(follow, mover, way, mark, side * _BESIDE * length)

    def along(self, breaks: Sequence[float], jumps: bool) -> Trial:
        """The worst section of a member, which is smooth between its `breaks`.

        Its influence line `jumps` at the section, if it is of a shear or an axial force.
        """
        humps: list[Hump] = []
        for places in samples_between(breaks, _SAMPLES):
            for follow in (self.at, *self._ways_to_follow(self._reach(breaks), jumps)):
                humps += ((follow, hump) for hump in _humps(list(map(follow, places))))
        while len(humps := self._that_may_govern(humps)) > 1:
            humps = [(follow, _narrowed(follow, hump)) for follow, hump in humps]
        ((follow, hump),) = humps
        while hump[2].x - hump[0].x > _FINEST * breaks[-1] and not _is_at_an_end(hump, breaks[-1]):
            hump = _narrowed(follow, hump)
        return hump[1]

    def _that_may_govern(self, humps: Sequence[Hump]) -> list[Hump]:
        """The first of the highest humps, and any other that may yet prove higher."""
        humps = [x for x in humps if not self._is_followed(x[0], x[1][1])] or humps
        top = max(hump[1].effect for _, hump in humps)
        margin = NOISE * max(abs(trial.effect) for _, hump in humps for trial in hump)
        best = min((x for x in humps if x[1][1].effect >= top - margin), key=lambda x: x[1][1].x)
        others = (x for x in humps if x is not best and _ceiling(x[1]) > top + margin)
        return [best, *(x for x in others if x[1][2].x - x[1][0].x > _FINEST * x[1][2].x)]

    def _reach(self, breaks: Sequence[float]) -> float:
        return max([breaks[-1], *(each.line.length / len(each.line.legs) for each in self.movers)])

    def _is_followed(self, follow: Follow, trial: Trial) -> bool:
        """Whether a hump of the worst values is one that some axle is being followed on."""
        pairs = zip(self.movers, trial.stands, strict=True)
        return follow == self.at and any(mover.is_at_the_section(x, trial.x) for mover, x in pairs)


def samples_between(breaks: Sequence[float], count: int) -> Iterator[list[float]]:
    """Places on each length between two breaks. There are about `count` on the whole member."""
    inset = INSET * breaks[-1]
    for start, stop in pairwise(breaks):
        if stop - start > 4 * inset:
            parts = max(4, round(count * (stop - start) / breaks[-1]))
            yield [start + inset + (stop - start - 2 * inset) * n / parts for n in range(parts + 1)]


def _humps(trials: Sequence[Trial]) -> Iterator[Sequence[Trial]]:
    """Each trial that is as high as its neighbours, between those two."""
    padded = [trials[0], *trials, trials[-1]]
    for before, middle, after in zip(padded, padded[1:], padded[2:], strict=False):
        if middle.effect >= after.effect and (middle.effect > before.effect or middle is before):
            yield before, middle, after


def _is_at_an_end(hump: Sequence[Trial], length: float) -> bool:
    """Whether a hump is still highest at the end of its length, when it has been narrowed well."""
    before, middle, after = hump
    return (middle is before or middle is after) and after.x - before.x < _AT_AN_END * length


def _ceiling(hump: Sequence[Trial]) -> float:
    """A value that a hump does not pass: its top, plus the greater fall to a neighbour."""
    return 2 * hump[1].effect - min(hump[0].effect, hump[2].effect)


def _narrowed(follow: Follow, hump: Sequence[Trial]) -> Sequence[Trial]:
    """The same hump between neighbours that are half as far apart."""
    before, middle, after = hump
    left, right = (x if x is middle else follow((x.x + middle.x) / 2) for x in (before, after))
    if max(left.effect, right.effect) <= middle.effect:
        return left, middle, right
    return (before, left, middle) if left.effect >= right.effect else (middle, right, after)
