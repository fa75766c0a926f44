"""The envelope over every position of the moving loads, with the fixed and the patterned ones."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial
from itertools import product
from typing import Literal

from mdmsym.algebra import ONE, ZERO, Point, Scalar
from mdmsym.algebra.arcs import arc_at
from mdmsym.algebra.conditions import Choice, by_sign
from mdmsym.algebra.decimals import common_unit
from mdmsym.algebra.floats import as_scalar
from mdmsym.algebra.piecewise import Piece, Piecewise, Station, extreme, never_beyond
from mdmsym.algebra.point import approximate
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.analysis.envelope import SENSES, Bounds, Envelope, Rivals, sizes_of
from mdmsym.analysis.extremes import Arrangement, Extreme, at_a_section
from mdmsym.analysis.graphs import Band, Ordinate
from mdmsym.analysis.influence.features import UnitScales, scales_of
from mdmsym.analysis.influence.surfaces import UnitLoads
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.moving.closed_form import Effect, closed_form
from mdmsym.analysis.moving.conditions import choices_behind
from mdmsym.analysis.moving.lines import PathLine
from mdmsym.analysis.moving.search import INSET, TOLERANCE, Mover, Search, samples_between
from mdmsym.analysis.patterns.parts import LoadSet, combinations_of, loading_of, parts_of_the_loads
from mdmsym.analysis.solution import Solution, solve_loadings
from mdmsym.model import End, Member, Quantity
from mdmsym.model.keys import Role
from mdmsym.model.paths import path_through
from mdmsym.model.quantities import Kind

_DRAWN = 24
"""The sections of a member through which an envelope is drawn."""


@dataclass(frozen=True)
class Rival:
    """The worst of one quantity on one member, under one combination, and what it rests on."""

    extreme: Extreme[Arrangement]
    effect: Effect
    sections: Sequence[tuple[Scalar, float]]
    sign: int
    """The sign that turns the effect, which is from the member's start, into the quantity."""


class MovingEnvelope(Envelope):
    """The envelope of the loads of a `solution`'s case, each of its extremes found by a search.

    It needs no moving load, and so serves a curved frame's patterned loads too.
    """

    def __init__(self, solution: Solution) -> None:
        super().__init__([solution])
        frame, self.case = self.frame, solution.case
        self.combinations = combinations_of(frame, self.case)
        self.moving = {name: frame.moving_loads(name or self.case) for name in self.combinations}
        loads = {n: load for each in self.moving.values() for n, load in each.items()}
        self.paths = {n: tuple(path_through(frame, load.path)) for n, load in loads.items()}
        self._unit_loads = unit_loads = UnitLoads(frame, self.paths.values())
        parts = parts_of_the_loads(unit_loads.structure, self.case)
        loadings = [loading_of(unit_loads.structure, part) for part in parts]
        solved = solve_loadings(unit_loads.structure, loadings) if parts else ()
        self._parts = dict(zip(parts, solved, strict=True))
        self._line = cache(partial(PathLine, unit_loads))
        self._movers, self._worst = cache(self._movers_on), cache(self._find_the_worst)
        self.solved = cache(self._solve)
        self._noted_choices: dict[Choice, None] = {}

    def _solve(self, combination: str | None, present: Sequence[int]) -> Solution:
        """The fixed loads of an arrangement, solved as one set."""
        numbered = self.frame.numbered_loads(combination or self.case).items()
        loads = [load for number, load in numbered if not load.pattern or number in present]
        loading = Loading(self.structure, loads)
        return solve_loadings(self.structure, [loading], [combination or self.case])[0]

    def _movers_on(self, sought: Quantity, name: str | None) -> list[Mover]:
        loads = self.moving[name].items()
        return [
            Mover(number, load, self._line(self.paths[number], sought)) for number, load in loads
        ]

    def _diagrams(
        self, sought: Quantity, name: str | None
    ) -> list[tuple[LoadSet, Scalar, Piecewise]]:
        """Each set of fixed loads in a combination, with its factor and its diagram."""
        frame, found = self._unit_loads.frame, []
        for part, solution in self._parts.items():
            if sought.section is None:
                shape = Polynomial.of(solution.value(sought))
                along = Piecewise([Piece(-ONE, ONE, shape, frame.point)])
            else:
                along = solution.along(frame.member_of[End(*sought.where)]).of(sought.kind)
            found += [(part, part.factors[name], along)] if name in part.factors else []
        return found

    def _shares(
        self, sought: Quantity, name: str | None, sense: int
    ) -> Callable[[float], dict[LoadSet, float]]:
        """The function that gives the worst pattern of the fixed loads, with each one's share."""
        rows = [
            (
                part,
                self.frame.point.float(factor) * sense,
                [piece.arc for piece in along.real_pieces],
            )
            for part, factor, along in self._diagrams(sought, name)
        ]

        def shares(x: float) -> dict[LoadSet, float]:
            each = ((part, factor * arc_at(arcs, x)(x)) for part, factor, arcs in rows)
            return {part: share for part, share in each if not part.number or share > 0}

        return shares

    def _search(self, sought: Quantity, name: str | None, sense: int) -> Search:
        shares = cache(self._shares(sought, name, sense))
        return Search(lambda x: sum(shares(x).values()), self._movers(sought, name), sense)

    def _breaks(self, sought: Quantity, name: str | None) -> list[Scalar]:
        """The ends of a member, and each place at which its section or a fixed load changes."""
        frame, end = self._unit_loads.frame, End(*sought.where)
        places = [
            ZERO,
            *(p.stop for _, _, along in self._diagrams(sought, name) for p in along.pieces),
        ]
        places += (x.patch.stop for each in self._movers(sought, name) for x in each.line.formulas)
        places = places if places[1:] else [ZERO, frame.length(end)]
        return sorted(dict.fromkeys(places), key=frame.point.value)

    def _is_at_a_tip(self, quantity: Quantity) -> bool:
        """Whether it is an end force where a path stops, so that an axle may stand on the joint."""
        tips = {joint for path in self.paths.values() for joint in (path[0].near, path[-1].far)}
        is_an_end_force = isinstance(quantity.where, End) and quantity.kind in ("V", "N")
        return is_an_end_force and quantity.section is None and quantity.joint in tips

    def _find_the_worst(
        self, quantity: Quantity, is_along: bool, name: str | None, sense: int
    ) -> Rival:
        """The worst at a quantity's own place, or else along the member that it names."""
        frame, where = self._unit_loads.frame, quantity.where
        sought, sign, sections = quantity, 1, [(ZERO, 0.0)]
        if is_along or quantity.section is not None:
            member = frame.member_of[End(*where)]
            sought = Quantity(quantity.kind, member.ends[0], section=ZERO)
            sign = -1 if quantity.kind == "M" and where != member.ends[0] else 1
            breaks = self._breaks(sought, name)
            sections = _both_sides(
                breaks if is_along else [quantity.coordinate(frame)], breaks[-1], frame.point
            )
        search = self._search(sought, name, sense * sign)
        if self._is_at_a_tip(sought):
            section = replace(sought, section=ZERO, by_angle=frame.is_by_angle(End(*where)))
            start = frame.member_of[End(*where)].ends[0]
            sections = _both_sides([section.coordinate(frame)], frame.length(start), frame.point)
            movers = self._movers(Quantity(sought.kind, start, section=ZERO), name)
            search = Search(search.fixed, movers, sense)
        if is_along:
            trial = search.along(list(map(frame.point.float, breaks)), quantity.kind in ("V", "N"))
        else:
            trial = max((search.at(near) for _, near in sections), key=lambda each: each.effect)
        present = self._shares(sought, name, sense * sign)(trial.x)
        fixed = [(x, along) for part, x, along in self._diagrams(sought, name) if part in present]
        effect = Effect(fixed, search.movers, frame.point)
        unit = self._scales.length if self._scales else ONE
        worst = closed_form(effect, trial, [x for x, _ in sections], unit)
        cause = Arrangement(
            name, tuple(part.number for part in present if part.number), worst.placings
        )
        if is_along:
            x = worst.x if where == member.ends[0] else _from_the_far_end(breaks[-1], worst.x)
            found = at_a_section(
                quantity.kind, member, Station(worst.value * sign, x), cause, End(*where)
            )
        else:
            found = Extreme(worst.value * sign, quantity, cause)
        return Rival(found, effect, sections, sign)

    @cached_property
    def _scales(self) -> UnitScales | None:
        return scales_of(self.frame)

    def _common_size(self, quantity: Quantity) -> Scalar | None:
        """The one factor by which the symbols scale every load's effect, if they do no more."""
        if self._scales is None or any(x.symbols for p in self._parts for x in p.factors.values()):
            return None
        sizes = [x for each in self._parts.values() for x in sizes_of(each, quantity, self._scales)]
        for load in (load for each in self.moving.values() for load in each.values()):
            lengths = {Role.FORCE: ONE, Role.INTENSITY: self._scales.length}
            sizes += (x * lengths[key.role] for key, x in load.quantities() if key.role in lengths)
        return common_unit(sizes)

    def worst(self, asked: Quantity, sense: int) -> tuple[Rivals, list[Choice]]:
        """The worst on each member under each combination, and the choices that settle the winner.

        In symbols, they are general only if those choices can be listed.
        """
        plain, is_along = replace(asked, bound=0), asked.is_along_members
        quantities = (
            [replace(plain, where=end) for end in asked.members_in(self.frame)]
            if is_along
            else [plain]
        )
        rivals = [
            self._worst(x, is_along, name, sense) for name in self.combinations for x in quantities
        ]
        choices = self._choices(rivals, asked, sense)
        return [replace(x.extreme, is_general=choices is not None) for x in rivals], choices or []

    def _choices(self, rivals: Sequence[Rival], asked: Quantity, sense: int) -> list[Choice] | None:
        if not self.frame.point.values:
            return []
        if (unit := self._common_size(asked)) is not None:
            return [by_sign(unit)]
        best = extreme((each.extreme for each in rivals), sense, self.frame.point)
        is_straight = not (asked.is_a_movement or self.frame.curves)
        if (
            self.frame.has_patterns
            or not best.value.exact
            or (asked.is_along_members and not is_straight)
        ):
            return None
        choices = []
        for each in rivals:
            value, own_sense = best.value * each.sign, sense * each.sign
            own = choices_behind(
                each.effect, each.sections, asked.is_along_members, value, own_sense
            )
            if own is None:
                return None
            choices += [*own, never_beyond(each.extreme.value, best.value, sense)]
        return choices

    def rivals(self, quantity: Quantity) -> tuple[Rivals, Rivals]:
        """The rivals for the least value and for the greatest. Their choices are noted."""
        (low, of_low), (high, of_high) = (self.worst(quantity, sense) for sense in SENSES)
        self._noted_choices |= dict.fromkeys((*of_low, *of_high))
        return low, high

    def _along(self, member: Member) -> Bounds:
        return self._bounds(*self.rivals(Quantity("M", member.ends[0], bound=1)))

    def choices(self) -> Iterator[Choice]:
        is_found = bool(self.bounds and self.span_moments)
        return iter(self._noted_choices if is_found else ())

    def bands(self, kind: Literal["M", "V"]) -> dict[Member, Band]:
        return {member: self._band(member, kind) for member in self.frame.members}

    def labelled(self, member: Member, kind: Kind) -> Iterator[Extreme[Arrangement]]:
        """The extremes that a drawing labels: those along a member, and those at its two ends."""
        start, by_angle = member.ends[0], self.frame.is_by_angle(member.ends[0])
        ends = (ZERO, self.frame.length(start))
        places = [
            Quantity(kind, start, bound=1),
            *(Quantity(kind, start, section=x, by_angle=by_angle) for x in ends),
        ]
        for quantity, sense in product(places, SENSES):
            worst = extreme(self.worst(quantity, sense)[0], sense, self.frame.point)
            yield from [worst] if self.frame.point.sign(worst.value) == sense else ()

    def _band(self, member: Member, kind: Kind) -> Band:
        sought, number = Quantity(kind, member.ends[0], section=ZERO), self.frame.point.float
        labelled = list(self.labelled(member, kind))
        breaks = sorted(
            {number(x) for name in self.combinations for x in self._breaks(sought, name)}
        )
        places = [x for each in samples_between(breaks, _DRAWN) for x in each]
        peaks = {number(each.x) for each in labelled}
        places = sorted(
            [
                *places,
                *(x for x in peaks if all(abs(x - y) > TOLERANCE * breaks[-1] for y in breaks)),
            ]
        )
        curves = []
        for sense in SENSES:
            searches = [self._search(sought, name, sense) for name in self.combinations]
            curves.append(
                [(x, sense * max(each.at(x).effect for each in searches)) for x in places]
            )
        ordinates = [
            Ordinate("break", number(each.x), number(each.value), partial(_printable, each))
            for each in labelled
        ]
        return Band(curves[0], curves[1], ordinates)


def _printable(worst: Extreme[Arrangement]) -> Scalar:
    return worst.value if worst.value.symbols else approximate(worst.value) * as_scalar(1.0)


def _both_sides(
    places: Sequence[Scalar], length: Scalar, point: Point
) -> list[tuple[Scalar, float]]:
    """Each place with the numbers just before and just beyond it that are on the member."""
    whole = point.float(length)
    sides = ((x, point.float(x) + side * INSET * whole) for x in places for side in (-1, 1))
    return [(x, near) for x, near in sides if 0 < near < whole]


def _from_the_far_end(length: Scalar, x: Scalar) -> Scalar:
    return (length if x.exact else approximate(length)) - x
