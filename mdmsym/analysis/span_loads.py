"""The loads on one member: its free moment, its fixed-end moments, and what its joints get."""

from collections.abc import Iterable
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis.span import Span
from mdmsym.model import MemberLoad, Vector
from mdmsym.model.load_parts import Bracket


class SpanLoads:
    def __init__(self, span: Span, loads: Iterable[MemberLoad]) -> None:
        self.span, self.loads = span, tuple(loads)
        self.brackets = [bracket for load in self.loads for bracket in load.brackets(span)]
        self.strain = total(load.strain(span) for load in self.loads)
        self.curvature = total(load.curvature(span) for load in self.loads)

    @cached_property
    def free_shears(self) -> tuple[Scalar, Scalar]:
        """The shears dM/dx at the two joints, were the member simply supported."""
        length = self.span.length
        first = -total(bracket.moment(length) for bracket in self.brackets) / length
        return first, first + total(
            bracket.moment.derivative()(length) for bracket in self.brackets
        )

    @cached_property
    def mean_free_shear(self) -> Scalar:
        """The mean of the simply supported member's shear. Only couples give it one."""
        return -total(bracket.moment(bracket.start) for bracket in self.brackets) / self.span.length

    @cached_property
    def free_tensions(self) -> tuple[Scalar, Scalar]:
        """The axial force at the two joints, were both held: its mean along the span is zero."""
        length = self.span.length
        first = (
            -total(bracket.tension.integral(bracket.start)(length) for bracket in self.brackets)
            / length
        )
        return first, first + total(bracket.tension(length) for bracket in self.brackets)

    @cached_property
    def joint_forces(self) -> tuple[Vector, Vector]:
        """What the simply supported member passes to its two joints."""
        (v_i, v_j), (n_i, n_j), span = self.free_shears, self.free_tensions, self.span
        return span.normal * v_i + span.axis * n_i, span.normal * -v_j + span.axis * -n_j

    @cached_property
    def free_rotations(self) -> tuple[Scalar, Scalar]:
        """The simply supported member's end rotations: ∫κ(1 − x/L) and −∫κ·x/L.

        Any mean shear strain turns both ends back by as much.
        """
        if not self.loads:
            return ZERO, ZERO
        span = self.span
        brackets = [Bracket(ZERO, Polynomial.of(ZERO, self.free_shears[0])), *self.brackets]
        area = total(span.integral(bracket.moment, bracket.start) for bracket in brackets)
        far = (
            total(span.integral(bracket.moment.times_x(), bracket.start) for bracket in brackets)
            / span.length
        )
        thermal = self.curvature * span.length / 2
        sheared = span.shearing and span.shearing * self.mean_free_shear
        return area - far + thermal - sheared, -far - thermal - sheared

    @cached_property
    def fixed_end_moments(self) -> tuple[Scalar, Scalar]:
        """The end moments that undo the free rotations."""
        if not self.loads:
            return ZERO, ZERO
        (theta_i, theta_j), span = self.free_rotations, self.span
        k_i, k_j = map(span.stiffness, span.ends)
        if span.member.sliding:
            # The moments must cancel the shear at the sliding end, and turn both ends alike.
            both = span.length * self.free_shears[span.member.end in span.member.sliding]
            _, f_ij, f_jj = span.flexibility_at_joints
            first = k_i * (theta_j - theta_i + (f_jj + f_ij) * both)
            return first, both - first
        return -k_i * theta_i - span.carried * theta_j, -span.carried * theta_i - k_j * theta_j

    def spread(self, m_i: Scalar, m_j: Scalar, density: Scalar) -> Scalar:
        """The chord's growth times its length. `density` is the mean tension over that length."""
        span = self.span
        strain = self.strain + (ZERO if span.EA is None else density * span.length / span.EA)
        return strain * span.chord.dot(span.chord)

    def end_slopes(self, m_i: Scalar, m_j: Scalar, density: Scalar = ZERO) -> tuple[Scalar, Scalar]:
        """The rotations of the two ends from the chord. A tension turns only those of a curve."""
        (f_ii, f_ij, f_jj), (theta_i, theta_j) = self.span.flexibility, self.free_rotations
        return f_ii * m_i - f_ij * m_j + theta_i, f_jj * m_j - f_ij * m_i + theta_j
