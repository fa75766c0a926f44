"""The results along one member, in SymPy."""

from __future__ import annotations

from dataclasses import dataclass

import sympy

from mdmsym.algebra import Scalar
from mdmsym.algebra.conditions import Condition
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import Along
from mdmsym.analysis.extremes import Extreme
from mdmsym.api.results import SympyWriter
from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.model import End, Frame
from mdmsym.model.assumptions import assumptions, further_assumptions
from mdmsym.model.scalars import symbols_of
from mdmsym.model.unknowns import angle_name, distance_name
from mdmsym.reading.names import readings_of


def member_called(frame: Frame, name: str) -> End:
    ends = [end for end in readings_of(name, frame.joints) if end in frame.member_of]
    if len(ends) != 1:
        raise InputError(
            f'"{name}" does not name exactly one member; {suggest(name, map(str, frame.member_of))}'
        )
    return ends[0]


@dataclass(frozen=True)
class MemberResults:
    """The results along one member, as functions of `x`. `Solution.member` makes one.

    Signs: stand at the joint that is named first, and look along the member. A positive moment
    stretches the face on your right, and a positive deflection is towards your right. So in a beam
    that is named from left to right, sagging and downward deflection are positive.

    Attributes:
        x: The distance from the joint that is named first. On a parabola it is horizontal, and on
            a circle it is the angle in radians.
        length: The value of `x` at the far joint.
        moment: The bending moment. Like the next three, it is piecewise if a load divides it.
        shear: The shear, which is the slope of the moment along the member.
        axial_force: The axial force. Tension is positive.
        deflection: The movement across the member.
        zero_shear: Each place where the shear is zero, paired with the moment there.
        contraflexure: Each place where the moment changes sign.
        greatest_moment: The place of the moment of greatest size, and that moment.
        assumptions: The conditions on the symbols under which the last three hold.

    Examples:
        >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
        >>> solution = frame.with_load("udl", member="AB", w="w").solve()
        >>> span = solution.member("AB")
        >>> span.zero_shear
        [(5*L/8, 9*L**2*w/128)]
        >>> span.deflection.subs(span.x, span.length / 2)
        L**4*w/(192*EI)
    """

    x: sympy.Symbol
    length: sympy.Expr
    moment: sympy.Expr
    shear: sympy.Expr
    axial_force: sympy.Expr
    deflection: sympy.Expr
    zero_shear: list[tuple[sympy.Expr, sympy.Expr]]
    contraflexure: list[sympy.Expr]
    greatest_moment: tuple[sympy.Expr, sympy.Expr]
    assumptions: list[sympy.Basic]


def results_along(solution: Solution, end: End, write: SympyWriter) -> MemberResults:
    frame, member = solution.frame, solution.frame.member_of[end]
    diagram, way = solution.along(member), 1 if end == member.ends[0] else -1
    length = frame.length(end) if member.curve else diagram.loads.span.length
    x = Scalar.symbol(angle_name(frame) if frame.is_by_angle(end) else distance_name(frame))

    def turned(place: Scalar) -> Scalar:
        return place if way > 0 else length - place

    def piecewise(kind: str, sign: int = 1) -> sympy.Expr:
        *first, last = diagram.of(kind).pieces[::way]
        stops = (turned(piece.stop if way > 0 else piece.start) for piece in first)
        conditions = [*(write(x) <= write(stop) for stop in stops), True]
        values = (write(piece.shape(turned(x)) * sign) for piece in (*first, last))
        return sympy.Piecewise(*zip(values, conditions, strict=True))

    def pair(station: Extreme[None]) -> tuple[sympy.Expr, sympy.Expr]:
        return write(turned(station.x)), write(station.value * way)

    return MemberResults(
        write(x),
        write(length),
        piecewise("M", way),
        piecewise("V"),
        piecewise("N"),
        piecewise("deflection", way),
        [pair(station) for station in diagram.zero_shear[::way]],
        [write(turned(place)) for place in diagram.moments.zeros[::way]],
        pair(diagram.greatest),
        write.conditions(_conditions_along(solution.frame, diagram)),
    )


def _conditions_along(frame: Frame, diagram: Along) -> list[Condition]:
    """Where a zero has no closed form, it holds for the frame's own values alone."""
    if diagram.greatest.is_general and diagram.moments.zeros_are_general:
        return assumptions(frame) + further_assumptions(frame, diagram.choices())
    values = frame.point.values
    return [Condition(Scalar.symbol(name) - values[name], "==") for name in symbols_of(frame)]
