"""The loads on one member: its free moment, its fixed-end moments, and what its joints get."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis.span import Span
from mdmsym.model import Couple, DistributedLoad, MemberLoad, PointLoad, Temperature, Vector
from mdmsym.model.loads import COMPASS

_NOTHING = Polynomial()


@dataclass(frozen=True)
class Step:
    """What a load adds to the sagging moment and to the tension, for x beyond `start`.

    These are Macaulay's brackets. Each can be integrated alone, so a load at a symbolic
    position needs no order among the others.
    """

    start: Scalar
    moment: Polynomial
    tension: Polynomial = _NOTHING


def place(span: Span, load: MemberLoad, distance: Scalar) -> Scalar:
    """A distance that the load gives, measured from the span's own start."""
    return distance if load.on == span.ends[0] else span.length - distance


def side(span: Span, load: MemberLoad) -> Scalar:
    """1 if the load's right-hand side is the span's, else −1."""
    return ONE if load.on == span.ends[0] else -ONE


def direction(span: Span, load: DistributedLoad | PointLoad) -> Vector:
    """The force that one unit of the load comes to, per length of member if it is distributed."""
    if load.direction == "normal":
        return span.normal * side(span, load)
    unit = COMPASS[load.direction]
    if isinstance(load, DistributedLoad) and load.projected:
        return unit * span.point.abs(unit.dot(span.normal))
    return unit


def extent(
    span: Span, load: DistributedLoad
) -> tuple[tuple[Scalar, Scalar], tuple[Scalar, Scalar]]:
    """(x, w) where the load starts and where it stops, in the span's own order."""
    first = place(span, load, load.start), load.w1
    last = place(span, load, span.length if load.stop is None else load.stop), load.w2
    return (first, last) if load.on == span.ends[0] else (last, first)


def _steps(span: Span, load: MemberLoad) -> Iterator[Step]:
    match load:
        case PointLoad():
            at, force = place(span, load, load.at), direction(span, load) * load.P
            moment = Polynomial.of(at, -ONE) * force.dot(span.normal)
            yield Step(at, moment, Polynomial.of(-force.dot(span.axis)))
        case Couple():
            yield Step(place(span, load, load.at), Polynomial.of(load.M))
        case DistributedLoad():
            (a, w1), (b, w2) = extent(span, load)
            slope, unit = (w2 - w1) / (b - a), direction(span, load)
            w = Polynomial.of(w1 - slope * a, slope)
            for x, shape in [(a, -w)] if b == span.length else [(a, -w), (b, w)]:
                summed = shape.integral(x)
                yield Step(
                    x, summed.integral(x) * unit.dot(span.normal), summed * unit.dot(span.axis)
                )


class SpanLoads:
    def __init__(self, span: Span, loads: Iterable[MemberLoad]) -> None:
        self.span, self.loads = span, tuple(loads)
        self.steps = [step for load in self.loads for step in _steps(span, load)]
        heat = [load for load in self.loads if isinstance(load, Temperature)]
        self.strain = total(t.alpha * t.uniform for t in heat)
        self.curvature = total(side(span, t) * t.alpha * t.gradient / t.depth for t in heat)

    @cached_property
    def free_shears(self) -> tuple[Scalar, Scalar]:
        """dM/dx at the two joints, were the member simply supported."""
        length = self.span.length
        first = -total(step.moment(length) for step in self.steps) / length
        return first, first + total(step.moment.derivative()(length) for step in self.steps)

    @cached_property
    def free_tensions(self) -> tuple[Scalar, Scalar]:
        """The axial force at the two joints, were both held: its mean along the span is zero."""
        length = self.span.length
        first = -total(step.tension.integral(step.start)(length) for step in self.steps) / length
        return first, first + total(step.tension(length) for step in self.steps)

    @property
    def joint_forces(self) -> tuple[Vector, Vector]:
        """What the simply supported member passes to its two joints."""
        (v_i, v_j), (n_i, n_j), span = self.free_shears, self.free_tensions, self.span
        return span.normal * v_i + span.axis * n_i, span.normal * -v_j + span.axis * -n_j

    @cached_property
    def free_rotations(self) -> tuple[Scalar, Scalar]:
        """The simply supported member's end slopes: ∫κ(1 − x/L) and −∫κ·x/L."""
        if not self.loads:
            return ZERO, ZERO
        span = self.span
        steps = [Step(ZERO, Polynomial.of(ZERO, self.free_shears[0])), *self.steps]
        area = total(span.integral(step.moment, step.start) for step in steps)
        far = (
            total(span.integral(step.moment.times_x(), step.start) for step in steps) / span.length
        )
        thermal = self.curvature * span.length / 2
        return area - far + thermal, -far - thermal

    @cached_property
    def fixed_end_moments(self) -> tuple[Scalar, Scalar]:
        """The end moments that undo the free rotations."""
        if not self.loads:
            return ZERO, ZERO
        (theta_i, theta_j), span = self.free_rotations, self.span
        k_i, k_j = map(span.stiffness, span.ends)
        return -k_i * theta_i - span.carried * theta_j, -span.carried * theta_i - k_j * theta_j

    def end_slopes(self, m_i: Scalar, m_j: Scalar) -> tuple[Scalar, Scalar]:
        """The rotations of the two ends from the chord, under these end moments."""
        (f_ii, f_ij, f_jj), (theta_i, theta_j) = self.span.flexibility, self.free_rotations
        return f_ii * m_i - f_ij * m_j + theta_i, f_jj * m_j - f_ij * m_i + theta_j
