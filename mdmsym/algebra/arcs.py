"""A smooth function in floating point: for drawing, and for places that have no closed form."""

from __future__ import annotations

from cmath import rect
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise, zip_longest
from math import cos, pi, sin, sqrt

from mdmsym.algebra.point import Point
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.transcendental import Transcendental
from mdmsym.algebra.waves import Wave, waves_of
from mdmsym.algebra.zeros import bisect

NOISE = 1e-10
"""The part of a sum's terms below which the sum is taken as zero."""
_BISECTIONS = 44
_SAMPLES, _CHORDS_PER_RADIAN = 48, 3
_AT_AN_END = 1e-7
"""The part of the length, at each end, within which a turning point is that end's own."""
_INSET = 1e-15
_PANELS = 16
_GAUSS = ((-sqrt(0.6), 5 / 18), (0.0, 8 / 18), (sqrt(0.6), 5 / 18))
"""The places and weights of Gauss's three-point rule, which is exact up to the fifth degree."""


def gauss_places(start: float, stop: float, panels: int) -> Iterator[tuple[float, float]]:
    """The places and weights of a quadrature over so many equal panels."""
    width = (stop - start) / panels
    for panel in range(panels):
        for offset, weight in _GAUSS:
            yield start + width * (panel + (1 + offset) / 2), width * weight


@dataclass(frozen=True)
class Arc:
    """The polynomial c₀ + c₁x + c₂x² + …, from `start` to `stop`. A value within `noise` is 0.

    Each of its `waves` is a frequency ω and complex coefficients p, which add Re(p(x)·e^(iωx)).
    """

    start: float
    stop: float
    coefficients: tuple[float, ...] = ()
    noise: float = 0.0
    waves: tuple[tuple[float, tuple[complex, ...]], ...] = ()

    @staticmethod
    def of(
        shape: Polynomial,
        limits: tuple[float, float],
        point: Point,
        added: Sequence[float] = (),
        reach: float | None = None,
    ) -> Arc:
        """An exact shape at the point's values, with some coefficients `added`.

        Its noise is judged at x = `reach`, or else at its own end.
        """
        reach = reach or limits[1]
        pairs = list(zip_longest(map(point.float, shape.coefficients), added, fillvalue=0.0))
        terms = sum((abs(a) + abs(b)) * reach**power for power, (a, b) in enumerate(pairs))
        waves = tuple(_in_floats(wave, point) for wave in waves_of(shape))
        terms += sum(abs(c) * reach**power for _, p in waves for power, c in enumerate(p))
        return Arc(*limits, tuple(a + b for a, b in pairs), NOISE * terms, waves)

    @staticmethod
    def sum(terms: Sequence[tuple[float, Arc]], start: float, stop: float) -> Arc:
        """The sum of some arcs, each times its factor."""
        scaled = ([factor * c for c in arc.coefficients] for factor, arc in terms)
        waves = tuple(
            (frequency, tuple(factor * c for c in amplitudes))
            for factor, arc in terms
            for frequency, amplitudes in arc.waves
        )
        return Arc(start, stop, tuple(map(sum, zip_longest(*scaled, fillvalue=0.0))), 0.0, waves)

    def __call__(self, x: float) -> float:
        value = self._unrounded(x)
        return value if abs(value) > self.noise else 0.0

    def _unrounded(self, x: float) -> float:
        value = 0.0
        for coefficient in reversed(self.coefficients):
            value = value * x + coefficient
        for frequency, coefficients in self.waves:
            amplitude = sum(c * x**power for power, c in enumerate(coefficients))
            value += (amplitude * rect(1, frequency * x)).real
        return value

    @property
    def is_polynomial(self) -> bool:
        return not self.waves

    @property
    def is_straight(self) -> bool:
        return self.is_polynomial and not any(self.coefficients[2:])

    @property
    def is_level(self) -> bool:
        return self.is_straight and abs(self(self.stop) - self(self.start)) <= self.noise

    def derivative(self) -> Arc:
        slopes = tuple(power * c for power, c in enumerate(self.coefficients) if power)
        waves = tuple(
            (f, tuple(1j * f * c + n * after for n, (c, after) in enumerate(pairwise([*p, 0]), 1)))
            for f, p in self.waves
        )
        return Arc(self.start, self.stop, slopes, self.noise / self.stop, waves)

    def integral(self, start: float, stop: float) -> float:
        """The area under the arc between two places."""
        panels = 1 if self.is_polynomial and len(self.coefficients) <= 6 else _PANELS
        return sum(weight * self(x) for x, weight in gauss_places(start, stop, panels))

    def divided(self, count: int) -> list[float]:
        """The ends of so many equal chords, or of one if the arc is straight.

        A wave gets more chords for each radian.
        """
        run, frequency = self.stop - self.start, max((abs(f) for f, _ in self.waves), default=0)
        count = 1 if self.is_straight else count + round(_CHORDS_PER_RADIAN * run * frequency)
        return [self.start + run * n / count for n in range(count + 1)]

    @cached_property
    def stations(self) -> list[float]:
        """The start, each turning point and the end: wherever the arc can be highest or lowest."""
        margin = _AT_AN_END * (self.stop - self.start)
        turning_points = [] if self.is_straight else self.derivative().zeros
        inside = (x for x in turning_points if self.start + margin < x < self.stop - margin)
        return [self.start, *inside, self.stop]

    @cached_property
    def heights(self) -> list[float]:
        """The value at each of the `stations`."""
        return [self(x) for x in self.stations]

    @cached_property
    def zeros(self) -> list[float]:
        """The places strictly between the ends where the sign changes."""
        signs = [(x, value > 0) for x in self._separators() if (value := self(x))]
        return [
            self._zero_between(a, b) for (a, one), (b, other) in pairwise(signs) if one != other
        ]

    @cached_property
    def areas(self) -> list[float]:
        """The area from each end or zero to the next."""
        return [self.integral(*pair) for pair in pairwise([self.start, *self.zeros, self.stop])]

    def _separators(self) -> list[float]:
        """Places with at most one zero between any two neighbours."""
        return self.divided(_SAMPLES) if self.waves else self.stations

    def _zero_between(self, low: float, high: float) -> float:
        if self.is_straight:
            return -self.coefficients[0] / self.coefficients[1]
        rises = self(low) < 0
        return bisect(lambda x: (self._unrounded(x) < 0) == rises, low, high, _BISECTIONS)


@dataclass(frozen=True)
class SampledArc(Arc):
    """The arc of a transcendental shape, which has no coefficients and is evaluated each time."""

    shape: Transcendental = field(kw_only=True)

    @staticmethod
    def through(shape: Transcendental, limits: tuple[float, float]) -> Arc:
        arc = SampledArc(*limits, shape=shape)
        return replace(arc, noise=NOISE * max(abs(arc(x)) for x in arc.divided(3)))

    def _unrounded(self, x: float) -> float:
        inset = _INSET * (self.stop - self.start)  # Just beyond an end, a root may not be real.
        return self.shape.in_floats(min(max(x, self.start + inset), self.stop - inset))

    def integral(self, start: float, stop: float) -> float:
        """The area, by places that crowd towards the ends, where a root may be steep."""
        run, angles = stop - start, gauss_places(0.0, pi, _PANELS)
        return sum(self(start + run * (1 - cos(a)) / 2) * run * sin(a) / 2 * w for a, w in angles)

    @property
    def is_polynomial(self) -> bool:
        return False

    def derivative(self) -> Arc:
        return SampledArc.through(self.shape.derivative(), (self.start, self.stop))

    def _separators(self) -> list[float]:
        return self.divided(_SAMPLES // 2) if self.shape.order else self.stations


def _in_floats(wave: Wave, point: Point) -> tuple[float, tuple[complex, ...]]:
    parts = (map(point.float, part.coefficients) for part in (wave.cosine, wave.sine))
    pairs = zip_longest(*parts, fillvalue=0.0)
    return point.float(wave.frequency), tuple(complex(c, -s) for c, s in pairs)


def arc_at(arcs: Sequence[Arc], x: float) -> Arc:
    """The arc of a row that holds x. Where two meet, it is the first."""
    return next((arc for arc in arcs if x <= arc.stop), arcs[-1])


def crossings(arcs: Sequence[Arc]) -> Iterator[tuple[int, float]]:
    """The index of the arc, and x, wherever a row of arcs passes or jumps across zero."""
    last_value, last_place = 0.0, (0, 0.0)
    for index, arc in enumerate(arcs):
        for start, stop in pairwise([arc.start, *arc.zeros, arc.stop]):
            # The middle alone might be a place where the curve only touches zero.
            value = arc((start + stop) / 2) or arc((2 * start + stop) / 3)
            if value * last_value < 0:
                yield last_place
            if value:
                last_value, last_place = value, (index, stop)
