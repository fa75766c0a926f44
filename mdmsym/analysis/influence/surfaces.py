"""A frame solved under a unit load at a symbolic place, which gives every influence line.

A result at a section is then a formula in two distances, the section's and the load's. Moving loads
need it so. It also gives the influence lines that Müller-Breslau's principle does not reach here.
"""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate, pairwise

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.transcendental import Shape
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.solution import solve_loadings
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Frame, Load, Quantity
from mdmsym.model.loads.joint import JointLoad
from mdmsym.model.loads.point import PointLoad

SECTION = "<section>"
"""The symbol of a section's place, as its member's own coordinate."""


@dataclass(frozen=True, eq=False)
class Leg:
    """A length of a path in which the member's section does not change.

    The load stands at the distance `symbol` from `end.near`, between `start` and `stop`. That joint
    is `offset` from the path's start.
    """

    end: End
    start: Scalar
    stop: Scalar
    offset: Scalar
    symbol: str


def legs_of(frame: Frame, path: Sequence[End]) -> Iterator[Leg]:
    offset = ZERO
    for end in path:
        member, reach = frame.member_of[end], frame.reach(end)
        lengths = (
            [reach] if member.curve or member.is_bar else [x for x, _ in frame.segments(member)]
        )
        cuts = accumulate(lengths[:: 1 if end == member.ends[0] else -1], initial=ZERO)
        for number, (start, stop) in enumerate(pairwise(cuts)):
            yield Leg(end, start, stop, offset, f"<{end} {number}>")
        offset += reach


def load_at(frame: Frame, end: End, size: Scalar, distance: Scalar) -> list[Load]:
    """A downward force on a path. On a bar, it reaches the joints by the lever rule."""
    member = frame.member_of[end]
    if member.is_bar:
        far = size * distance / frame.length(end)
        return [JointLoad(end.near, Fy=far - size), JointLoad(end.far, Fy=-far)]
    return [PointLoad(end, size, distance, measure="horizontally" if member.curve else "along")]


@dataclass(frozen=True, eq=False)
class Patch:
    """One formula of a quantity, while the load is on one `leg`.

    It holds for sections from `start` to `stop`. If those are on the leg itself, there are two
    formulas: `side` is 1 for a load that is beyond the section on the path, and −1 for one before.
    """

    leg: Leg
    shape: Shape
    start: Scalar = ZERO
    stop: Scalar = ZERO
    side: int = 0


class UnitLoads:
    """A frame's solutions under a unit load on each leg of some paths."""

    def __init__(self, frame: Frame, paths: Iterable[Sequence[End]]) -> None:
        legs = {leg.symbol: leg for path in paths for leg in legs_of(frame, path)}
        places = {name: frame.point.number(leg.start + leg.stop) / 2 for name, leg in legs.items()}
        self.frame = frame = replace(frame, assumed={**frame.assumed, **places})
        self.structure = structure = Structure(frame)
        loadings = [
            Loading(structure, load_at(frame, leg.end, ONE, Scalar.symbol(name)))
            for name, leg in legs.items()
        ]
        self._solutions = dict(
            zip(legs, solve_loadings(structure, loadings) if legs else (), strict=True)
        )

    def patches(self, leg: Leg, quantity: Quantity) -> list[Patch]:
        """The formulas of a quantity, clockwise if it turns. A section is from the start."""
        solution = self._solutions[leg.symbol]
        if quantity.section is None:
            return [Patch(leg, Polynomial.of(solution.value(quantity)))]
        member = self.frame.member_of[End(*quantity.where)]
        forwards, patches = 1 if leg.end == member.ends[0] else -1, []
        pieces = solution.along(member).of(quantity.kind).pieces
        for index, piece in enumerate(pieces):
            side = (leg.symbol in piece.stop.symbols) - (leg.symbol in piece.start.symbols)
            start = pieces[index - 1].start if side < 0 else piece.start
            stop = pieces[index + 1].stop if side > 0 else piece.stop
            patches.append(Patch(leg, piece.shape, start, stop, side * forwards))
        return patches

    def distance_to(self, leg: Leg, x: Scalar) -> Scalar:
        """The distance from a leg's first joint of a section that is on the same member."""
        if ruler := self.frame.ruler(leg.end):
            return ruler.line.at(ruler.distance, x)
        return self.frame.coordinate(leg.end, x)

    def line(self, leg: Leg, quantity: Quantity) -> Iterator[tuple[Scalar, Scalar, Scalar]]:
        """The start, the stop and the formula of each piece of an influence line on one leg."""
        frame, patches = self.frame, self.patches(leg, quantity)
        x = ZERO if quantity.section is None else quantity.coordinate(frame)
        is_reversed = (
            quantity.section is not None
            and quantity.where != frame.member_of[End(*quantity.where)].ends[0]
        )
        sign = -1 if is_reversed and quantity.kind == "M" else 1
        stop = next(each.stop for each in patches if frame.point.sign(each.stop - x) >= 0)
        for patch in sorted(
            (each for each in patches if each.stop == stop), key=lambda each: each.side
        ):
            cut = self.distance_to(leg, x) if patch.side else ZERO
            limits = (cut if patch.side > 0 else leg.start, cut if patch.side < 0 else leg.stop)
            if limits[0] != limits[1]:
                yield *limits, patch.shape(x) * sign
