"""A movement between a member's ends, found by integrating M/EI twice."""

from collections.abc import Iterator
from dataclasses import replace

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Solution
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Datum, Formula, Name, Step, Unknown, add, datum, factor, number
from mdmsym.methods.record import Function, Line, Lines, Noted, Once, Record, Relation
from mdmsym.model import AXES, End, Member, Quantity
from mdmsym.model.parts import Freedom
from mdmsym.model.quantities import MOVEMENTS
from mdmsym.selfcheck.results import ResultsAlong, result

_FIRST, _SECOND = Unknown(Name("C", 1)), Unknown(Name("C", 2), units.LENGTH)
_AXES: dict[str, Freedom] = {"dx": "x", "dy": "y"}
_DEFLECTION = Name("v")


def record_of_functions(solution: Solution, member: Member, kind: str, x: Name) -> Record:
    """The formula of M or N on each piece of a member."""
    along, pieces = ResultsAlong.of(solution, member, kind), solution.diagram(member).pieces
    shapes = [piece.of(kind) for piece in pieces]
    lines: list[Line] = []
    for shape, (start, stop) in zip(
        shapes, along.limits([(p.start, p.stop) for p in pieces], x), strict=True
    ):
        extent = Say("work.piece", start=Stated(start), stop=stop)
        lines.append(
            Function(Name(kind), shape, along.formula(start.value, stop.value), remark=extent)
        )
    yield Lines(lines)


class Integration:
    """The deflection v of one member, towards its right-hand face, from EI·v″ = −M.

    The two integrals are taken from the member's start, so they run on from piece to piece, and
    only two constants arise. Those follow from what is known of the ends. `x` names the distance.
    """

    def __init__(self, solution: Solution, member: Member, x: Name) -> None:
        self.solution, self.member, self.x, self.frame = solution, member, x, solution.frame
        self.diagram, self.span = solution.diagram(member), solution.structure.spans[member]
        self.bare = replace(self.diagram, slope=ZERO, deflection=ZERO)
        """The member's diagram with both constants zero."""
        self.clamped = next(filter(self._is_clamped, member.ends), None)
        self.first, self.second = self._constants()
        self.slope = Name("θ" if member.GA else "v′")
        """The name of the first integral. With shear strain, it is no longer the slope of v."""

    def _is_clamped(self, end: End) -> bool:
        is_joined = not self.frame.turns_apart(end) and end.near not in self.member.sliding
        return is_joined and len(self.frame.support(end.near).holds) == 3

    def movements_needed(self, kind: str) -> Iterator[Quantity]:
        """The movements of its joints that must be found first, since no support gives them."""
        ways = {axis for axis in AXES if self.span.normal.along(axis)}
        ends = [] if self.clamped else [(end, axis) for end in self.member.ends for axis in ways]
        if kind in _AXES and self.span.axis.along(_AXES[kind]):
            ends += [(self.member.ends[0], axis) for axis in AXES if self.span.axis.along(axis)]
        for end, axis in sorted(set(ends)):
            quantity = Quantity(MOVEMENTS[axis], end.near)
            if axis not in self.frame.support(end.near).holds and self.solution.value(quantity):
                yield quantity

    def _moved(self, end: End, is_across: bool = True) -> Formula:
        """How far an end moves across the member, or along it."""
        way = self.span.normal if is_across else self.span.axis
        places: list[str | End] = [end.near, end] if end in self.solution.slides else [end.near]
        movements = [
            (axis, result(self.solution, Quantity(MOVEMENTS[axis], place)))
            for place in places
            for axis in AXES
        ]
        return add(
            factor(way.along(axis)) * x for axis, x in movements if x.value and way.along(axis)
        )

    def _at_an_end(self, end: End) -> Step:
        return Step(Name("v", end.near), self._moved(end), units.LENGTH)

    def _integrals(self, x: Scalar) -> tuple[Formula, Formula]:
        """The first and the second integral at x, without their constants."""
        slope, deflection = (
            each.values_at(x)[0] for each in (self.bare.of("theta"), self.bare.deflections)
        )
        return number(slope), number(deflection)

    def _constants(self) -> tuple[Step, Step]:
        (start, stop), length, diagram = self.member.ends, datum(self.span.length), self.diagram
        slope, deflection = self._integrals(self.span.length)
        if self.clamped == stop:
            first = _FIRST.found(datum(self.solution.end_rotation(stop)) - slope, diagram.slope)
            second = number(self._at_an_end(stop)) - deflection - first * length
            return first, _SECOND.found(second, diagram.deflection)
        at_the_start = _SECOND.found(number(self._at_an_end(start)), diagram.deflection)
        if self.clamped == start:
            return _FIRST.found(
                datum(self.solution.end_rotation(start)), diagram.slope
            ), at_the_start
        rise = number(self._at_an_end(stop)) - deflection - number(at_the_start)
        return _FIRST.found(rise / length, diagram.slope), at_the_start

    def record(self) -> Record:
        """The two integrals, and their constants. The bending moment has been stated before."""
        start, stop = self.member.ends
        is_beam = self.frame.is_a_beam and self.frame.point.sign(self.span.axis.x) > 0
        key = "integrate.down" if is_beam else "integrate.across"
        yield Say("integrate.with_shear" if self.member.GA else key, joint=start.near)
        if self.diagram.loads.curvature:
            yield Say("integrate.thermal")
        if len(self.diagram.pieces) > 1:
            yield Say("integrate.pieces", joint=start.near)
        yield Lines(list(self._functions()))
        if self.clamped:
            yield Say("integrate.clamped", joint=self.clamped.near)
        else:
            yield Say("integrate.ends", start=start.near, stop=stop.near)
        known = [
            self._at_an_end(end) for end in ([self.clamped] if self.clamped else (start, stop))
        ]
        yield Lines([*known, *([] if self.clamped == stop else [self.second])])
        if self.clamped != start:
            length = Datum(self.span.length, self.x, units.LENGTH)
            yield Say("integrate.far_end", x=Stated(length), joint=stop.near)
        yield Lines(
            [*self._at_the_far_end(), self.first, *([self.second] if self.clamped == stop else [])]
        )

    def _at_the_far_end(self) -> Iterator[Relation]:
        """The equations that the formulas give there, unless the start settles both constants."""
        start, stop = self.member.ends
        slope, deflection = self._integrals(self.span.length)
        solved = [{_FIRST.name: self.first.value, _SECOND.name: self.second.value}]
        if self.clamped == stop:
            yield Relation(
                slope + _FIRST, datum(self.solution.end_rotation(stop)), solutions=solved
            )
        if self.clamped != start:
            second = _SECOND if self.clamped else number(self.second)
            left = deflection + _FIRST * datum(self.span.length) + second
            yield Relation(left, number(self._at_an_end(stop)), solutions=solved)

    def record_of_the_piece(self, x: Scalar) -> Record:
        """The slope and the deflection on the piece that holds x, with the constants put in."""
        index = self.diagram.pieces.index(piece := self.diagram.piece_at(x))
        functions = (
            (self.slope, "theta", self.diagram.of("theta")),
            (_DEFLECTION, "deflection", self.diagram.deflections),
        )
        lines = [
            Function(
                name,
                function.pieces[index].shape,
                self._along(kind).formula(piece.start, piece.stop),
            )
            for name, kind, function in functions
        ]
        key = "integrate.whole_piece" if len(self.diagram.pieces) > 1 else "integrate.whole"
        yield Once((self.solution, self.member, index), [Say(key), Lines(lines)])

    def _along(self, kind: str) -> ResultsAlong:
        return ResultsAlong.of(self.solution, self.member, kind)

    def _functions(self) -> Iterator[Line]:
        slopes, deflections = self.bare.of("theta").pieces, self.bare.deflections.pieces
        turned, bent = (ResultsAlong.of(self.solution, self.member, x) for x in ("turned", "bent"))
        limits = bent.limits([(piece.start, piece.stop) for piece in slopes], self.x)
        for slope, deflection, (start, stop) in zip(slopes, deflections, limits, strict=True):
            extent = Say("work.piece", start=Stated(start), stop=stop) if len(limits) > 1 else None
            ends, constants = (start.value, stop.value), _FIRST * Unknown(self.x) + _SECOND
            yield Function(self.slope, slope.shape, turned.formula(*ends), _FIRST, extent)
            yield Function(_DEFLECTION, deflection.shape, bent.formula(*ends), constants)

    def at(self, kind: str, x: Scalar, name: Name, exact: Scalar) -> list[Line]:
        """The steps to a movement at x from the start, which must agree with the `exact` one."""
        if kind == "theta":
            slope = self._along(kind).ordinate(
                x, self.diagram.of("theta").values_at(x)[0], self.slope
            )
            return [slope, Step(name, slope, turns=True, agrees_with=exact)]
        deflection = self.diagram.deflections.values_at(x)[0]
        v = self._along("deflection").ordinate(x, deflection, _DEFLECTION)
        axis = _AXES[kind]
        across, along = self.span.normal.along(axis), self.span.axis.along(axis)
        lines: list[Line] = [v] if across else []
        formula = factor(across) * v
        if along:
            growth = self.diagram.advance_on(self.diagram.piece_at(x), x) - self.diagram.advance
            u = Step(
                Name("u"), self._moved(self.member.ends[0], False) + number(growth), units.LENGTH
            )
            lines.append(Noted(u, Say("integrate.along")))
            formula += factor(along) * u
        return [*lines, Step(name, formula, units.LENGTH, agrees_with=exact)]
