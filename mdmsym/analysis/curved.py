"""A curved member as an elastic line: its forces and its deformation, by the true integrals.

Let P be the force that the start joint applies to the member, and M₁ the end moment there. At a
section with the position r and the tangent t, let the loads before it come to a force Q, with a
clockwise moment K about the start. Then

    M = M₁ + K − r × (P + Q),    N = −t·(P + Q),    V = −(t turned to the right)·(P + Q).

A section turns by −∫κ ds, where κ = M/EI. It moves by the integral of that rotation and of the
shear strain across the curve, and of the axial strain along it. All of these are formulas in the
t, s and c of `algebra/conics.py`, which integrates them.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise, product
from typing import TypeAlias

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.conics import shape_along
from mdmsym.algebra.piecewise import Piece, Piecewise
from mdmsym.algebra.point import approximate
from mdmsym.algebra.transcendental import Shape
from mdmsym.analysis.diagram import Along
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.stretch import Approximation
from mdmsym.model import Frame, Member, MemberLoad, Vector
from mdmsym.model.curves import Ruler
from mdmsym.model.load_parts import (
    COMPASS,
    CoupleShape,
    Direction,
    ForceShape,
    SpreadShape,
    StrainShape,
)
from mdmsym.model.parts import Freedom
from mdmsym.model.quantities import Kind
from mdmsym.model.unknowns import angle_name, distance_name

Deformation: TypeAlias = tuple[Scalar, Scalar, Scalar]
"""The rotations of a member's two ends from its chord, and the chord's growth times its length."""


class CurvedSpan(Span):
    """A curved member without its loads.

    Its joints feel it as they would a straight member along its chord. That chord is its own unit
    of length, so that no square root enters their equilibrium: the member's "tension" is the pull
    along the chord, over the chord's true length.
    """

    def __init__(
        self, frame: Frame, member: Member, approximate: Approximation, exact: bool
    ) -> None:
        super().__init__(frame, member, approximate)
        self.frame, self.line = frame, frame.lines[member]
        self.approximate, self.exact = approximate, exact
        self.length, self.axis = ONE, self.chord
        self.normal = self.chord.right * self.chord.dot(self.chord).inverse()
        self.rigidity = self.stretches[0].EI
        self.variable = angle_name(frame) if self.line.is_a_circle else distance_name(frame)

    uniform_EI = EI = None
    _stiffnesses = (ZERO, ZERO, ZERO)  # No stiffness method takes a curved member.

    def at(self, formula: Scalar, x: Scalar) -> Scalar:
        return self.line.at(formula, x, self.exact)

    def vector_at(self, vector: Vector, x: Scalar) -> Vector:
        return self.line.vector_at(vector, x, self.exact)

    def shape(self, formula: Scalar) -> Shape:
        return shape_along(self.line.conic, formula, self.variable, self.exact)

    def integral_from(self, start: Scalar, per_t: Scalar) -> Scalar:
        """The formula of an integral with respect to t, from the place at x = `start`."""
        summed = self.line.conic.antiderivative(per_t)
        return summed - self.at(summed, start)

    def element(self, kind: str) -> tuple[Scalar, Scalar | None]:
        """The length that M, V or N strains for each unit of t, and the rigidity that resists it.

        Under the secant law, ds/I is dx/I₀.
        """
        line = self.line
        if kind == "M" and line.curve.secant:
            return line.velocity.x * line.point.sign(line.chord.x), self.rigidity
        return line.speed * line.way, {"M": self.rigidity, "V": self.GA, "N": self.EA}[kind]

    def resolved(self, force: Vector, x: Scalar) -> tuple[Scalar, Scalar]:
        """The shear and the tension at x, where all that acts before x comes to this force."""
        tangent = self.line.tangent
        return self.at(-force.dot(tangent.right), x), self.at(-force.dot(tangent), x)

    @cached_property
    def unit_deformations(self) -> list[Deformation]:
        """The deformation under a unit of each end moment, and under a unit tension."""
        unloaded = CurvedLoads(self, ())
        units = [(ONE, ZERO, ZERO), (ZERO, ONE, ZERO), (ZERO, ZERO, ONE)]
        return [unloaded.diagram(*each).deformation for each in units]


@dataclass(frozen=True)
class CurvedLoad:
    """A part of a load, from `start` to `stop`, which are the same if it is concentrated.

    `force` and `moments` are the Q and the K of all that has been passed at a place between those.
    `size` is a point load's, or a uniform load's intensity.
    """

    start: Scalar
    stop: Scalar
    force: Vector
    moments: tuple[Scalar, Scalar]
    """The parts of K that are due to the horizontal forces, and to the rest."""
    size: Scalar | None = None

    def up_to(self, span: CurvedSpan, x: Scalar) -> CurvedLoad:
        """The same load as far as x, with numbers in place of its formulas."""
        first, second = (span.at(each, x) for each in self.moments)
        return replace(self, stop=x, force=span.vector_at(self.force, x), moments=(first, second))


class CurvedLoads(SpanLoads):
    """The loads on a curved member. It has `parts` where a straight member has brackets."""

    span: CurvedSpan
    fixed_end_moments = (ZERO, ZERO)

    def __init__(self, span: CurvedSpan, loads: Iterable[MemberLoad]) -> None:
        self.span, self.loads, self.brackets = span, tuple(loads), []
        self.strain = self.curvature = ZERO
        self.parts: list[CurvedLoad] = []
        for load in self.loads:
            ruler = span.frame.ruler(load.on, load.by_angle)
            assert ruler is not None
            for shape in load.shapes(span.frame.extent_of(load)):
                if isinstance(shape, StrainShape):
                    self.strain += span.approximate(shape.strain)
                    self.curvature += shape.curvature * load.side(span)
                elif isinstance(shape, SpreadShape):
                    self.parts += self._spread(shape, ruler, load.side(span))
                else:
                    self.parts.append(self._concentrated(shape, ruler, load.side(span)))

    def _direction(self, direction: Direction, side: int) -> Vector:
        if direction == "normal":
            return self.span.line.tangent.right * Scalar.of(side)
        return COMPASS[direction]

    def _concentrated(self, shape: ForceShape | CoupleShape, ruler: Ruler, side: int) -> CurvedLoad:
        span, x = self.span, ruler.coordinate(shape.at)
        if isinstance(shape, CoupleShape):
            return CurvedLoad(x, x, Vector(), (ZERO, shape.moment))
        force = span.vector_at(self._direction(shape.direction, side), x) * shape.size
        return CurvedLoad(x, x, force, self._moments(force), shape.size).up_to(span, x)

    def _moments(self, force: Vector) -> tuple[Scalar, Scalar]:
        position = self.span.line.position
        return force.x * position.y, -force.y * position.x

    def _spread(self, shape: SpreadShape, ruler: Ruler, side: int) -> Iterator[CurvedLoad]:
        """A distributed load. One on a projection is divided wherever the member turns back."""
        span, line, value = self.span, self.span.line, self.span.point.value
        start, stop = sorted(map(ruler.coordinate, (shape.start, shape.stop)), key=value)
        unit, intensity = self._direction(shape.direction, side), shape.intensity(ruler.distance)
        is_projected = shape.projected and shape.direction != "normal"
        axis: Freedom = "x" if unit.y else "y"
        folds = line.turning_back(axis) if is_projected else []
        cuts = [start, *(x for x in folds if value(start) < value(x) < value(stop)), stop]
        for a, b in pairwise(cuts):
            element = line.speed * line.way
            if is_projected:
                tangent = line.drawn_at(float(value(a) + value(b)) / 2)[1]
                is_forwards = (tangent.real if axis == "x" else tangent.imag) > 0
                element = line.velocity.along(axis) * (1 if is_forwards else -1)
            per_t = unit * (intensity * element)
            parts = (per_t.x, per_t.y, *self._moments(per_t))
            qx, qy, first, second = (span.integral_from(a, each) for each in parts)
            size = intensity if shape.intensity.degree == 0 else None
            yield CurvedLoad(a, b, Vector(qx, qy), (first, second), size)

    @cached_property
    def wholes(self) -> list[CurvedLoad]:
        return [part.up_to(self.span, part.stop) for part in self.parts]

    @cached_property
    def resultant(self) -> Vector:
        return self._approximated(sum((each.force for each in self.wholes), Vector()))

    def _approximated(self, vector: Vector) -> Vector:
        return Vector(*map(self.span.approximate, (vector.x, vector.y)))

    @cached_property
    def joint_forces(self) -> tuple[Vector, Vector]:
        """What the member passes to its joints, if the start slides freely along the chord."""
        span, moment = self.span, total(x for each in self.wholes for x in each.moments)
        about_the_end = span.approximate(moment) - span.chord.right.dot(self.resultant)
        at_the_start = span.normal * -about_the_end
        return at_the_start, self.resultant - at_the_start

    def force_at_the_start(self, m_i: Scalar, m_j: Scalar, tension: Scalar) -> Vector:
        """The force P that goes with these end moments and this tension."""
        return self.span.normal * (m_i + m_j) - self.span.chord * tension - self.joint_forces[0]

    def at_the_ends(self, force: Vector) -> list[tuple[Scalar, Scalar]]:
        """The shear and the tension at each end, given the force P."""
        span = self.span
        return [span.resolved(force, ZERO), span.resolved(force + self.resultant, span.line.length)]

    def diagram(self, m_i: Scalar, m_j: Scalar, tension: Scalar) -> CurvedDiagram:
        return CurvedDiagram(self, m_i, self.force_at_the_start(m_i, m_j, tension))

    @cached_property
    def _free_deformation(self) -> Deformation:
        return self.diagram(ZERO, ZERO, ZERO).deformation

    def _deformed(self, index: int, forces: Deformation) -> Scalar:
        """One part of the deformation under the loads and some end forces, by superposition."""
        pairs = zip(forces, self.span.unit_deformations, strict=True)
        of_the_loads = self._free_deformation[index] if self.loads else ZERO
        return total(force * each[index] for force, each in pairs) + of_the_loads

    def end_slopes(self, m_i: Scalar, m_j: Scalar, density: Scalar = ZERO) -> tuple[Scalar, Scalar]:
        return self._deformed(0, (m_i, m_j, density)), self._deformed(1, (m_i, m_j, density))

    def spread(self, m_i: Scalar, m_j: Scalar, density: Scalar) -> Scalar:
        return self._deformed(2, (m_i, m_j, density))


def span_of(frame: Frame, member: Member, exact: bool) -> Span:
    """A member of either kind. Unless it is `exact`, its irrational numbers become digits."""
    approximated = (lambda scalar: scalar) if exact else approximate
    return (
        CurvedSpan(frame, member, approximated, exact)
        if member.curve
        else Span(frame, member, approximated)
    )


def loaded(span: Span, loads: Iterable[MemberLoad] = ()) -> SpanLoads:
    """Some loads on a member of either kind."""
    return CurvedLoads(span, loads) if isinstance(span, CurvedSpan) else SpanLoads(span, loads)


@dataclass(frozen=True)
class CurvedPortion:
    """A length with no break in its load. All that acts before a section comes to `force`."""

    start: Scalar
    stop: Scalar
    force: Vector
    moment: Scalar


@dataclass(frozen=True)
class Work:
    """The integral of two forces' product over a rigidity, along one portion of a curved member."""

    kind: Kind
    start: Scalar
    stop: Scalar
    factors: tuple[Scalar, Scalar]
    value: Scalar


@dataclass(frozen=True)
class CurvedDiagram(Along):
    """The results along a curved member, from its loads and the state of its start."""

    loads: CurvedLoads
    moment: Scalar
    force: Vector
    rotation: Scalar = ZERO
    movement: Vector = Vector()  # noqa: RUF009 (frozen)

    @cached_property
    def portions(self) -> list[CurvedPortion]:
        loads, line = self.loads, self.loads.span.line
        value = line.point.value
        inner = dict.fromkeys(x for part in loads.parts for x in (part.start, part.stop))
        cuts = [ZERO, *sorted((x for x in inner if x and x != line.length), key=value), line.length]
        portions = []
        for index, (start, stop) in enumerate(pairwise(cuts)):
            passed = [
                whole if part.stop in cuts[: index + 1] else part
                for part, whole in zip(loads.parts, loads.wholes, strict=True)
                if part.start in cuts[: index + 1]
            ]
            force = sum((each.force for each in passed), self.force)
            moment = total(x for each in passed for x in each.moments) + self.moment
            portions.append(
                CurvedPortion(start, stop, force, moment - line.position.right.dot(force))
            )
        return portions

    def force_on(self, portion: CurvedPortion, kind: str) -> Scalar:
        """The formula of M, V or N."""
        tangent = self.loads.span.line.tangent
        return (
            portion.moment
            if kind == "M"
            else -portion.force.dot(tangent.right if kind == "V" else tangent)
        )

    @cached_property
    def _strained(self) -> list[tuple[Scalar, Vector]]:
        """The formulas of the rotation and the movement on each portion, with the start held."""
        loads, span = self.loads, self.loads.span
        line, formulas = span.line, []
        turned, moved = ZERO, Vector()
        for each in self.portions:
            curvature = each.moment * span.element("M")[0] / span.rigidity
            curvature += loads.curvature * line.speed * line.way
            rotation = turned - span.integral_from(each.start, curvature)
            strain = loads.strain + (self.force_on(each, "N") / span.EA if span.EA else ZERO)
            across = rotation + self.force_on(each, "V") * span.shearing
            per_t = line.velocity.right * across + line.velocity * strain
            movement = moved + Vector(
                *(span.integral_from(each.start, x) for x in (per_t.x, per_t.y))
            )
            formulas.append((rotation, movement))
            turned, moved = span.at(rotation, each.stop), span.vector_at(movement, each.stop)
        return formulas

    @cached_property
    def deformation(self) -> Deformation:
        span, (rotation, movement) = self.loads.span, self._strained[-1]
        turned, dx, dy = (
            span.approximate(span.at(x, span.line.length))
            for x in (rotation, movement.x, movement.y)
        )
        chord_rotation = span.normal.dot(Vector(dx, dy))
        return -chord_rotation, turned - chord_rotation, span.chord.dot(Vector(dx, dy))

    def _formulas(self, kind: str) -> Iterator[Scalar]:
        line = self.loads.span.line
        for index, portion in enumerate(self.portions):
            if kind in ("M", "V", "N"):
                yield self.force_on(portion, kind)
                continue
            turned, moved = self._strained[index]
            moved += self.movement + line.position.right * self.rotation
            movements = {"theta": turned + self.rotation, "dx": moved.x, "dy": moved.y}
            yield movements[kind] if kind in movements else moved.dot(line.tangent.right)

    def _function(self, kind: str) -> Piecewise:
        span, pairs = self.loads.span, zip(self.portions, self._formulas(kind), strict=True)
        return Piecewise([Piece(x.start, x.stop, span.shape(f), span.point) for x, f in pairs])

    def portion_at(self, x: Scalar) -> CurvedPortion:
        """The portion that holds x. Where two meet, it is the first."""
        return next(p for p in self.portions if self.loads.span.point.sign(p.stop - x) >= 0)

    def area_of(self, kind: str) -> Scalar:
        """The integral of M, V or N along the curve."""
        span, element = self.loads.span, self.loads.span.element("N")[0]
        areas = (
            span.at(span.integral_from(x.start, self.force_on(x, kind) * element), x.stop)
            for x in self.portions
        )
        return span.approximate(total(areas))

    def works(self, other: CurvedDiagram) -> Iterator[Work]:
        """The work of this diagram's forces through the elastic strains of another."""
        span, value = self.loads.span, self.loads.span.point.value
        stops = dict.fromkeys(each.stop for diagram in (self, other) for each in diagram.portions)
        kinds: tuple[Kind, ...] = ("M", "V", "N")
        for kind, (start, stop) in product(kinds, pairwise([ZERO, *sorted(stops, key=value)])):
            element, rigidity = span.element(kind)
            if rigidity is not None and value(stop - start):
                first, second = (x.force_on(x.portion_at(stop), kind) for x in (self, other))
                summed = span.integral_from(start, first * second * element / rigidity)
                if work := span.approximate(span.at(summed, stop)):
                    yield Work(kind, start, stop, (first, second), work)
