"""Moment, shear, axial force and deflection along one member, piece by piece.

x runs from the member's start. A positive moment puts the right-hand face in tension, which
is sagging on a beam written from left to right, and deflection is positive towards that face.
"""

from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.conditions import Choice
from mdmsym.algebra.piecewise import LARGEST, Piece, Piecewise, Station
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.transcendental import shape_of
from mdmsym.analysis.extremes import Cause, Extreme, at_a_section
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.stretch import Stretch
from mdmsym.model.quantities import Kind

_X = "<distance>"


@dataclass(frozen=True)
class Portion:
    """A length of a member with no break in its load or its section."""

    start: Scalar
    stop: Scalar
    moment: Polynomial
    tension: Polynomial
    stretch: Stretch

    @property
    def shear(self) -> Polynomial:
        return self.moment.derivative()

    def of(self, kind: str) -> Polynomial:
        """Its M, V or N."""
        return self.moment if kind == "M" else self.shear if kind == "V" else self.tension


@dataclass(frozen=True)
class Along(ABC):
    """The results along a member, straight or curved, as functions of its own coordinate."""

    loads: SpanLoads

    @abstractmethod
    def _function(self, kind: str) -> Piecewise: ...

    @cached_property
    def _functions(self) -> dict[str, Piecewise]:
        return {}

    def of(self, kind: str) -> Piecewise:
        """One of M, V and N, of dx, dy and theta, or the "deflection" across the member."""
        if kind not in self._functions:
            self._functions[kind] = self._function(kind)
        return self._functions[kind]

    @property
    def moments(self) -> Piecewise:
        return self.of("M")

    @property
    def deflections(self) -> Piecewise:
        return self.of("deflection")

    def at(self, kind: Kind, station: Station, cause: Cause) -> Extreme[Cause]:
        """One of a function's stations as an extreme of the frame."""
        return at_a_section(kind, self.loads.span.member, station, cause)

    @property
    def zero_shear(self) -> list[Extreme[None]]:
        """The moment at each place where the shear changes sign."""
        return [self.at("M", each, None) for each in self.moments.turning_points]

    @property
    def greatest(self) -> Extreme[None]:
        """The moment of greatest size, the ends included."""
        return self.at("M", self.moments.extreme(LARGEST), None)

    def choices_of_zero_shear(self) -> Iterator[Choice]:
        return self.moments.derivative.choices_of_zeros()

    def choices_of_zero_slope(self) -> Iterator[Choice]:
        if all(turn.is_general for turn in self.deflections.turning_points):
            yield from self.deflections.derivative.choices_of_zeros()

    def choices_of_greatest(self) -> Iterator[Choice]:
        return self.moments.choices_of_extreme(LARGEST)

    def choices(self) -> Iterator[Choice]:
        """The choices behind all the peaks and zeros of the moment."""
        yield from self.choices_of_greatest()
        if self.moments.zeros_are_general:
            yield from self.moments.choices_of_zeros()


@dataclass(frozen=True)
class Diagram(Along):
    """The results along a straight member, from its loads and the state of its start."""

    moment: Scalar = ZERO
    shear: Scalar = ZERO
    tension: Scalar = ZERO
    slope: Scalar = ZERO
    deflection: Scalar = ZERO
    advance: Scalar = ZERO
    """The movement of its start along the member."""

    @cached_property
    def pieces(self) -> list[Portion]:
        span, brackets = self.loads.span, self.loads.brackets
        inner = [
            *(part.stop for part in span.stretches[:-1]),
            *(bracket.start for bracket in brackets),
        ]
        others = dict.fromkeys(x for x in inner if x and x != span.length)
        cuts = [ZERO, *sorted(others, key=span.point.value), span.length]
        moment, tension = Polynomial.of(self.moment, self.shear), Polynomial.of(self.tension)
        stretch, pieces = span.stretches[0], []
        for start, stop in pairwise(cuts):
            for bracket in brackets:
                if bracket.start == start:
                    moment, tension = moment + bracket.moment, tension + bracket.tension
            stretch = next((part for part in span.stretches if part.start == start), stretch)
            pieces.append(Portion(start, stop, moment, tension, stretch))
        return pieces

    def piece_at(self, x: Scalar) -> Portion:
        """The portion that holds x. Where two meet, it is the first."""
        return next(p for p in self.pieces if self.loads.span.point.sign(p.stop - x) >= 0)

    def _function(self, kind: str) -> Piecewise:
        if kind == "V":
            return self.moments.derivative
        point, x = self.loads.span.point, Scalar.symbol(_X)
        shapes = (
            each.of(kind)
            if kind in ("M", "N")
            else shape_of(self._movement_on(kind, each, x), _X, point)
            for each in self.pieces
        )
        pairs = zip(self.pieces, shapes, strict=True)
        return Piecewise([Piece(each.start, each.stop, shape, point) for each, shape in pairs])

    def _movement_on(self, kind: str, piece: Portion, x: Scalar) -> Scalar:
        slope, across = self._bend(piece, *self._starts[self.pieces.index(piece)], x)
        if kind in ("theta", "deflection"):
            return slope if kind == "theta" else across
        span = self.loads.span
        normal, axis = (
            each.along("x" if kind == "dx" else "y") for each in (span.normal, span.axis)
        )
        return across * normal + (self.advance_on(piece, x) * axis if axis else ZERO)

    def advance_on(self, piece: Portion, x: Scalar) -> Scalar:
        """The movement u(x) along the member, by integrating u′ = N/EA + ε."""
        EA, pulled = self.loads.span.EA, self.of("N").integral.pieces[self.pieces.index(piece)]
        return self.advance + self.loads.strain * x + (ZERO if EA is None else pulled.shape(x) / EA)

    def deflection_on(self, piece: Portion, x: Scalar) -> Scalar:
        """The deflection v(x), by integrating v″ = −M/EI − κ twice.

        `x` is on the piece, or is a symbol.
        """
        return self._bend(piece, *self._starts[self.pieces.index(piece)], x)[1]

    @cached_property
    def _starts(self) -> list[tuple[Scalar, Scalar]]:
        starts = [(self.slope, self.deflection)]
        for piece in self.pieces[:-1]:
            starts.append(self._bend(piece, *starts[-1], piece.stop))
        return starts

    def _bend(self, piece: Portion, slope: Scalar, v: Scalar, x: Scalar) -> tuple[Scalar, Scalar]:
        """The rotation and the deflection at x, from those at the start of the piece.

        The deflection's slope is the rotation of the section, plus any shear strain V/GA.
        """
        if shearing := self.loads.span.shearing:
            v += (piece.moment(x) - piece.moment(piece.start)) * shearing
        run, thermal = x - piece.start, self.loads.curvature
        area = piece.stretch.integral(piece.moment, piece.start, x)
        lever = x * area - piece.stretch.integral(piece.moment.times_x(), piece.start, x)
        return slope - area - thermal * run, v + slope * run - lever - thermal * run**2 / 2


def free_diagram(loads: SpanLoads) -> Diagram:
    """The diagram of the member as a simply supported beam."""
    return Diagram(loads, shear=loads.free_shears[0])
