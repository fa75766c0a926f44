"""The exact answers as a report quotes them: each is a `Result`, which carries its proof.

A proof is worked only when the finished report is read back, under `long_decimals`.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, partial
from typing import Any

from mdmsym.algebra import PI, ZERO, Point, Scalar
from mdmsym.algebra.point import NUMBERS
from mdmsym.analysis import Solution
from mdmsym.analysis.extremes import Extreme
from mdmsym.analysis.released import State
from mdmsym.formulas import units
from mdmsym.formulas.steps import Name, Proof, Proved, Result, Style
from mdmsym.greek import LETTERS
from mdmsym.model import End, Frame, Member, Quantity
from mdmsym.model.curves import degrees_in
from mdmsym.model.load import Placing
from mdmsym.model.unknowns import angle_name
from mdmsym.selfcheck.curved import LoadedArc, loaded_member
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.influence import ProvedLine
from mdmsym.selfcheck.numerics import NIL, to_decimal
from mdmsym.selfcheck.samples import Sampled
from mdmsym.selfcheck.state import ProvedState, state_of

Limits = tuple[Scalar, Scalar]
"""Where a piece of a function starts and stops."""
_DIMENSIONS = {
    **dict.fromkeys(("M", "M0", "fixed", "free"), units.MOMENT),
    **dict.fromkeys(("V", "N"), units.FORCE),
    **dict.fromkeys(("deflection", "bent", "dx", "dy", "run", "rise"), units.LENGTH),
    **dict.fromkeys(("theta", "turned"), units.NUMBER),
}


def result(solution: Solution, quantity: Quantity, name: Name | None = None) -> Result:
    """The value of a quantity, under its usual name unless it is given another."""
    return result_of(
        quantity, solution.value(quantity), lambda: state_of(solution).proved(quantity), name
    )


def result_of(quantity: Quantity, value: Scalar, proof: Proof, name: Name | None = None) -> Result:
    """Any value of a quantity, such as an extreme, with its own proof."""
    return Result(
        value, name or quantity.symbol, quantity.dimension, quantity.turns, proof=cache(proof)
    )


def place_of(
    state: ProvedState, at: Extreme[Any], value: Result, name: Name | None = None
) -> Result:
    """The place of an extreme, which is right if its `value` is.

    On a circle it is the angle in radians, or with a `name` the horizontal distance.
    """
    quantity, frame = at.quantity, state.frame
    end = End(*quantity.where)
    member, is_across = frame.member_of[end], quantity.by_angle and name is not None

    def proof() -> Proved:
        found, each = value.proof(), state.loaded.members[member]
        x, scale = state.number(at.x), each.extent
        if is_across:
            places = state.coordinate(quantity), each.coordinate(end, NIL, True)
            here, origin = map(state.along(member, "run").at, places)
            x, scale = abs(here - origin), each.length
        return Proved(x, scale, doubt=found.error(state.number(at.value)), place=found.place)

    if is_across:
        return Result(quantity.across(frame), name, units.LENGTH, proof=proof)
    if quantity.by_angle:
        return Result(at.x, Name(LETTERS[angle_name(frame)]), proof=proof)
    return Result(at.x, name, units.LENGTH, proof=proof)


def places_of(placing: Placing, value: Result, point: Point) -> list[Result]:
    """The places of a moving load, which are right if the `value` that they give is."""

    def proof(place: Scalar) -> Proved:
        found, number = value.proof(), to_decimal(point, place)
        scale = max(abs(to_decimal(point, x)) for x in placing.places) or Decimal(1)
        return Proved(
            number, scale, doubt=found.error(to_decimal(point, value.value)), place=found.place
        )

    return [Result(x, None, units.LENGTH, proof=partial(proof, x)) for x in placing.places]


def as_degrees(angle: Result) -> Result:
    """An angle in radians as the same result in degrees."""

    def proof() -> Proved:
        proved, per_radian = angle.proof(), to_decimal(NUMBERS, 180 / PI)
        return replace(proved, value=proved.value * per_radian, scale=proved.scale * per_radian)

    return replace(angle, given=degrees_in(angle.value), dimension=units.DEGREES, proof=proof)


@dataclass(frozen=True)
class ResultsAlong:
    """The results on one function along a member, each proved by the self-check's own `graph`."""

    graph: Callable[[], Sampled]
    point: Point
    dimension: units.Dimension
    angle: str = ""
    """The name of the member's coordinate, if that is an angle. Places are then in degrees."""

    @staticmethod
    def of(solution: Solution, member: Member, kind: str) -> "ResultsAlong":
        """The results of a solution. `kind` is one that `ProvedState.along` takes."""
        return _on(solution.frame, member, kind, lambda: state_of(solution).along(member, kind))

    @staticmethod
    def of_a_state(state: State, member: Member, kind: str) -> "ResultsAlong":
        """The M or the N in a released state, proved from the forces that its table gives."""
        graph = cache(lambda: _graph_of_a_state(state, member, kind))
        return _on(state.structure.frame, member, kind, graph)

    @staticmethod
    def of_a_bound(
        envelope: ProvedEnvelope, member: Member, kind: str, sign: int
    ) -> "ResultsAlong":
        """An envelope's greatest values, or its least if `sign` is −1."""
        return _on(envelope.frame, member, kind, lambda: envelope.bound(member, kind, sign))

    @staticmethod
    def of_a_line(line: ProvedLine, end: End) -> "ResultsAlong":
        """The ordinates of an influence line, while its load is on one member."""
        dimension = line.quantity.dimension.over(units.FORCE)
        return ResultsAlong(lambda: line.on[end], line.moved.frame.point, dimension)

    def number(self, value: Scalar | float) -> Decimal:
        return to_decimal(self.point, value) if isinstance(value, Scalar) else Decimal(value)

    def _at(
        self,
        prove: Callable[[Sampled, Decimal, Decimal], Proved],
        x: Scalar | float,
        value: Scalar,
        name: Name | None,
    ) -> Result:
        def proof() -> Proved:
            return prove(self.graph(), self.number(x), self.number(value))

        return Result(value, name, self.dimension, proof=proof)

    def ordinate(self, x: Scalar | float, value: Scalar, name: Name | None = None) -> Result:
        """The function's value at x."""
        return self._at(Sampled.ordinate, x, value, name)

    def peak(self, x: Scalar | float, value: Scalar, name: Name | None = None) -> Result:
        """Its value at x, where it must turn or break. A float is a place on a drawing."""
        prove = Sampled.drawn_peak if isinstance(x, float) else Sampled.peak
        return self._at(prove, x, value, name)

    def turning_point(self, x: Scalar, value: Scalar, name: Name | None = None) -> Result:
        """Its value at x, where it must turn between the member's ends."""
        return self._at(Sampled.turning_point, x, value, name)

    def largest(self, x: Scalar, value: Scalar, name: Name | None = None) -> Result:
        """Its value at x, which none may pass in size."""
        return self._at(Sampled.largest, x, value, name)

    def _distance(
        self, x: Scalar, name: Name | None, error: Callable[[Sampled], Decimal | float]
    ) -> Result:
        def proof() -> Proved:
            return self.graph().distance(self.number(x)).doubted(error(self.graph()))

        if self.angle:
            return as_degrees(Result(x, Name(self.angle), proof=proof))
        return Result(x, name, units.LENGTH, proof=proof)

    def place(self, x: Scalar, of: Result, name: Name | None, style: Style = "result") -> Result:
        """The distance x at which another result is found. It is right if that result is."""
        place = self._distance(x, name, lambda _: of.proof().error(self.number(of.value)))
        return replace(place, style=style)

    def zero(self, x: Scalar, name: Name | None = None) -> Result:
        """A distance at which the function is zero, or jumps across zero."""
        return self._distance(x, name, lambda graph: graph.zero(self.number(x)).doubt)

    def zeros(self, places: Sequence[Scalar], name: Name) -> list[Result]:
        """All the distances at which it changes sign. None may be missing."""
        error = cache(lambda: self.graph().error_of_zeros(list(map(self.number, places))))
        return [self._distance(x, name, lambda _: error()) for x in places]

    def limits(self, pieces: Sequence[Limits], name: Name) -> list[list[Result]]:
        """The two ends of each piece. Together the pieces must cover the member."""

        def error(graph: Sampled) -> Decimal:
            return graph.error_of_pieces([(self.number(a), self.number(b)) for a, b in pieces])

        def limit(x: Scalar) -> Result:
            place = self._distance(x, name, error)
            return place if self.angle else replace(place, style="datum", dimension=units.NUMBER)

        return [list(map(limit, piece)) for piece in pieces]

    def formula(self, start: Scalar, stop: Scalar) -> Callable[[], list[Proved]]:
        """The proofs of the function's formula between two places."""
        return lambda: self.graph().formula(self.number(start), self.number(stop))


def _on(frame: Frame, member: Member, kind: str, graph: Callable[[], Sampled]) -> ResultsAlong:
    angle = LETTERS[angle_name(frame)] if frame.is_by_angle(member.ends[0]) else ""
    return ResultsAlong(graph, frame.point, _DIMENSIONS[kind], angle)


def _graph_of_a_state(state: State, member: Member, kind: str) -> Sampled:
    frame = state.structure.frame
    each = loaded_member(frame, member, [(x, Decimal(1)) for x in state.loads_on(member).loads])
    first, last = map(each.number, state.bending.get(member, (ZERO, ZERO)))
    shear = each.shears((first, -last))[0]
    tension = each.number(state.tensions.get(member, ZERO)) + each.mean_loss_of_tension
    if member.curve:  # Its "tension" is in other terms, so its force is taken from its start.
        curve = state.curve(member)
        tension = each.along_the_chord(*map(each.number, curve.loads.at_the_ends(curve.force)[0]))

    def at(x: Decimal) -> Decimal:
        if isinstance(each, LoadedArc):
            return each.at(kind, x, (first, shear, tension))
        return each.moment_at(x, first, shear) if kind == "M" else each.tension_at(x, tension)

    forces = [*state.tensions.values(), *state.reactions.values(), *state.end_moments.values()]
    scale = max((abs(each.number(x)) for x in forces), default=NIL) or Decimal(1)
    return Sampled(at, each.breaks, scale, 0.0, member.ends[0])
