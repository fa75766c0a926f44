"""A member as a beam: its geometry, and its constants from the flexibility integrals."""

from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis.stretch import Approximation, Stretch, stretch_of
from mdmsym.model import End, Frame, Member, Vector
from mdmsym.model.centreline import Centreline


class Span(Centreline):
    """A member as an elastic beam: its geometry, its flexibilities and its stiffnesses.

    `springs` are the flexibilities 1/k of the joints between the member and its two ends.
    """

    def __init__(self, frame: Frame, member: Member, approximate: Approximation) -> None:
        chord, length = frame.chord(member.ends[0]), frame.length(member.ends[0])
        chord = Vector(approximate(chord.x), approximate(chord.y))
        super().__init__(member, chord, approximate(length), frame.point)
        self.EA = None if member.EA is None else approximate(member.EA)
        self.GA = None if member.GA is None else approximate(member.GA)
        self.shearing = ZERO if self.GA is None else 1 / self.GA
        """The shear strain under a unit shear."""
        self.springs = dict.fromkeys(member.ends, ZERO)
        for end in member.ends:
            if (stiffness := member.spring_at(end.near)) is not None:
                self.springs[end] = 1 / approximate(stiffness)
        self.stretches: list[Stretch] = []
        segments = frame.segments(member)
        start = ZERO
        for number, (length, segment) in enumerate(segments, 1):
            stop = self.length if number == len(segments) else start + approximate(length)
            self.stretches.append(stretch_of(segment, start, stop, self.point, approximate))
            start = stop

    @cached_property
    def uniform_EI(self) -> Scalar | None:
        """The flexural rigidity of a prismatic member, and None for any other."""
        first = self.stretches[0].EI
        is_uniform = all(type(part) is Stretch and first == part.EI for part in self.stretches)
        return first if is_uniform else None

    @cached_property
    def EI(self) -> Scalar | None:
        """The same, but None too if a spring, a slide or a GA upsets a handbook's constants."""
        is_plain = not (self.member.springs or self.member.sliding or self.shearing)
        return self.uniform_EI if is_plain else None

    def integral(self, moment: Polynomial, start: Scalar = ZERO) -> Scalar:
        """The integral ∫ moment(x)/EI(x) dx from `start` to the end of the span."""
        if self.uniform_EI is not None:
            return moment.integral(start)(self.length) / self.uniform_EI
        sign = self.point.sign
        return total(
            part.integral(moment, start if sign(start - part.start) > 0 else part.start, part.stop)
            for part in self.stretches
            if sign(part.stop - start) > 0
        )

    @cached_property
    def flexibility(self) -> tuple[Scalar, Scalar, Scalar]:
        """The rotations of the ends from the chord under unit end moments.

        The shear 1/L that goes with either moment turns both ends by a further 1/(GA·L).
        """
        (f_ii, f_ij, f_jj), in_shear = self.bending_flexibility, self.shearing / self.length
        return f_ii + in_shear, f_ij - in_shear, f_jj + in_shear

    @cached_property
    def bending_flexibility(self) -> tuple[Scalar, Scalar, Scalar]:
        """The part of the flexibilities that is due to bending.

        f_ii = ∫(1 − x/L)²/EI, f_ij = ∫(x/L)(1 − x/L)/EI and f_jj = ∫(x/L)²/EI.
        """
        if self.uniform_EI is not None:
            third = self.length / (3 * self.uniform_EI)
            return third, third / 2, third
        area, first, second = (
            self.integral(Polynomial.of(*[ZERO] * n, ONE)) / self.length**n for n in range(3)
        )
        return area - 2 * first + second, first - second, second

    @cached_property
    def flexibility_at_joints(self) -> tuple[Scalar, Scalar, Scalar]:
        """The flexibilities with those of the springs, which are in series with the member."""
        (f_ii, f_ij, f_jj), (at_i, at_j) = self.flexibility, self.springs.values()
        return f_ii + at_i, f_ij, f_jj + at_j

    @cached_property
    def _stiffnesses(self) -> tuple[Scalar, Scalar, Scalar]:
        if self.member.is_bar:  # Whatever its EI, it passes no moment to its joints.
            return ZERO, ZERO, ZERO
        f_ii, f_ij, f_jj = self.flexibility_at_joints
        if self.member.is_rigid:  # An end with no spring is held by a constraint instead.
            return f_ii and 1 / f_ii, ZERO, f_jj and 1 / f_jj
        if self.member.sliding:  # With no shear, the moment is the same all along.
            stiffness = 1 / (f_ii + 2 * f_ij + f_jj)
            return stiffness, -stiffness, stiffness
        inverse = (f_ii * f_jj - f_ij**2).inverse()
        return f_jj * inverse, f_ij * inverse, f_ii * inverse

    def stiffness(self, end: End) -> Scalar:
        """The moment that turns this end through one radian while the far end is fixed: 4EI/L."""
        return self._stiffnesses[0 if end == self.ends[0] else 2]

    @property
    def carried(self) -> Scalar:
        """The moment that then arises at the far end: 2EI/L. It is c_i·k_i, and c_j·k_j too."""
        return self._stiffnesses[1]

    def carry_over(self, end: End) -> Scalar:
        return self.carried and self.carried / self.stiffness(end)

    def propped_stiffness(self, end: End) -> Scalar:
        """The stiffness while the far end is free to turn: 3EI/L."""
        return self.stiffness(end) - self.carried * self.carry_over(end.opposite)

    def chord_rotation(self, start: Vector, stop: Vector) -> Scalar:
        """The chord's clockwise rotation when its ends move by these amounts.

        It needs no square root.
        """
        across = self.chord.right.dot(stop - start)
        return across / self.chord.dot(self.chord) if across else ZERO
