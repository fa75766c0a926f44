"""A function of the distance along a member, known only by its value at any place.

The analysis finds peaks and zeros as the roots of formulas. Here they are tried instead: a peak
by its value and by samples that must not pass it, and zeros by the signs of the samples between.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property
from itertools import pairwise

from mdmsym.formulas.steps import Proved
from mdmsym.selfcheck.checks import WHOLLY_WRONG, Place
from mdmsym.selfcheck.numerics import NIL, points_to_integrate

_HAIR = Decimal("1e-13")
"""How far from a jump each side of it is read, as a part of the length."""
_TEN_DIGITS = Decimal("1e-9")
"""The part of the length by which a figure's decimal for a place may be out."""
_NEARBY = Decimal("1e-5")
"""How far from a peak it is tried for a slope, as a part of the length."""
_AS_DRAWN, _FOUR_DIGITS = Decimal("2e-3"), Decimal("1e-4")
_PARTS = [Decimal(part) / 100 for part in (7, 19, 31, 43, 57, 69, 81, 93)]
_OFF_CENTRE = Decimal("0.37")
"""Where a formula for a piece is tried. At the centre, a slip could cancel."""


@dataclass(frozen=True)
class Sampled:
    """A function whose `breaks` are its two ends and the places where it may jump or kink.

    Errors are parts of `scale`. `doubt` and `place` are passed on to all that it proves.
    """

    at: Callable[[Decimal], Decimal]
    breaks: Sequence[Decimal]
    scale: Decimal
    doubt: float
    place: Place

    @property
    def length(self) -> Decimal:
        return self.breaks[-1]

    def _proved(self, value: Decimal) -> Proved:
        return Proved(value, self.scale, doubt=self.doubt, place=self.place)

    def beside(self, x: Decimal, gap: Decimal = _HAIR) -> list[Decimal]:
        """The values just before x and just after it. There are none if x is off the member."""
        places = (x - self.length * gap, x + self.length * gap)
        return [self.at(each) for each in places if 0 < each < self.length]

    def pieces(self, start: Decimal, stop: Decimal) -> Iterator[tuple[Decimal, Decimal]]:
        """The smooth lengths between two places."""
        cuts = [start, *(x for x in self.breaks if start < x < stop), stop]
        return ((a, b) for a, b in pairwise(cuts) if b - a > 2 * _HAIR * self.length)

    def between(self, start: Decimal, stop: Decimal) -> list[Decimal]:
        """Samples from each piece between two places, with both ends of the piece."""
        hair = _HAIR * self.length
        return [
            self.at(x)
            for a, b in self.pieces(start, stop)
            for x in (a + hair, *(a + (b - a) * part for part in _PARTS), b - hair)
        ]

    @cached_property
    def samples(self) -> list[Decimal]:
        return self.between(NIL, self.length)

    def formula(self, start: Decimal, stop: Decimal) -> list[Proved]:
        """What a formula for the length between two places must come to, once in each piece."""
        places = (a + (b - a) * _OFF_CENTRE for a, b in self.pieces(start, stop))
        return [replace(self._proved(self.at(x)), x=x) for x in places]

    def error_of_pieces(self, pieces: Sequence[tuple[Decimal, Decimal]]) -> Decimal:
        """How far some pieces are from covering the length, end to end."""
        cuts = [NIL, *(x for piece in pieces for x in piece), self.length]
        return max(abs(b - a) for a, b in zip(cuts[::2], cuts[1::2], strict=True)) / self.length

    def _ordinate(self, x: Decimal, preference: Callable[[Decimal], Decimal]) -> Proved:
        if sides := self.beside(x):
            return self._proved(max(sides, key=preference))
        return self._proved(NIL).doubted(WHOLLY_WRONG)

    def ordinate(self, x: Decimal, near: Decimal) -> Proved:
        """The value at x. At a jump, it is the one of the two that is `near` a given value."""
        return self._ordinate(x, lambda side: -abs(side - near))

    def side(self, x: Decimal, sign: int) -> Proved:
        """The value at x. At a jump it is the greater, or the lesser if `sign` is −1."""
        return self._ordinate(x, lambda side: side * sign)

    def excess(self, x: Decimal | None, value: Decimal, sign: int) -> Decimal:
        """How far any sample is above a peak of this `value` at x, or below it if `sign` is −1."""
        rivals = self.samples if x is None else [*self.samples, *self.beside(x, _NEARBY)]
        return max(NIL, *((rival - value) * sign for rival in rivals)) / self.scale

    def largest(self, x: Decimal, near: Decimal) -> Proved:
        """The value at x, which no sample of either sign may pass in size."""
        found = self.ordinate(x, near)
        return found.doubted(max(self.excess(x, abs(found.value) * s, s) for s in (1, -1)))

    def peak(self, x: Decimal, near: Decimal) -> Proved:
        """The value at x, which must be a break or else a turning point."""
        return self.ordinate(x, near).doubted(self._rise(x, _NEARBY))

    def turning_point(self, x: Decimal, near: Decimal) -> Proved:
        """The same for a peak that must lie between the ends."""
        is_at_an_end = min(x, self.length - x) <= _HAIR * self.length
        return self.peak(x, near).doubted(WHOLLY_WRONG if is_at_an_end else NIL)

    def drawn_peak(self, x: Decimal, near: Decimal) -> Proved:
        """The same for a label on a figure, which need only be the peak to four digits."""
        slack = _FOUR_DIGITS * abs(near) / self.scale
        return self.ordinate(x, near).doubted(max(NIL, self._rise(x, _AS_DRAWN) - slack))

    def _rise(self, x: Decimal, gap: Decimal) -> Decimal:
        """How much the function changes over a `gap` beside x, or 0 if it turns or breaks there."""
        if any(abs(x - each) <= self.length * gap for each in self.breaks):
            return NIL
        before, after = [y - self.at(x) for y in self.beside(x, gap)] or (NIL, NIL)
        return min(abs(before), abs(after)) / self.scale if before * after < 0 else NIL

    def zero(self, x: Decimal) -> Proved:
        """The distance x itself, if the function is zero there or jumps across zero."""
        sides = self.beside(x, _TEN_DIGITS) or [self.scale]
        nearest = min(map(abs, self.beside(x) or sides))
        error = NIL if sides[0] * sides[-1] < 0 else nearest / self.scale
        return self.distance(x).doubted(error)

    def distance(self, x: Decimal, proof: Proved | None = None) -> Proved:
        """The distance x itself, which is right if the `proof` of what happens there holds."""
        return replace(proof or self._proved(NIL), value=x, scale=self.length)

    def mixture(self, values: Sequence[Decimal]) -> Decimal:
        """How far some values are from all having one sign."""
        return min(max([NIL, *values]), -min([NIL, *values])) / self.scale

    def error_of_zeros(self, zeros: Sequence[Decimal]) -> float:
        """How far these are from being all the places at which it changes sign.

        The samples between them must be positive and negative by turns.
        """
        runs = [self.between(a, b) for a, b in pairwise([NIL, *zeros, self.length])]
        if zeros and not all(map(any, runs)):
            return WHOLLY_WRONG
        by_turns = [y * (-1) ** index for index, run in enumerate(runs) for y in run]
        return max([float(self.mixture(by_turns)), *(self.zero(x).doubt for x in zeros)])

    def areas(self, zeros: Sequence[Decimal]) -> Iterator[Decimal]:
        """The area of each piece, once the pieces are cut at these zeros too."""
        for start, stop in pairwise([NIL, *zeros, self.length]):
            for a, b in self.pieces(start, stop):
                yield sum((self.at(x) * w for x, w in points_to_integrate(self.at, a, b)), NIL)
