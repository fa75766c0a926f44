"""One member cut free: its end shears, its peaks of moment and its points of contraflexure."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.conditions import Choice
from mdmsym.algebra.piecewise import Station
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import Portion, free_diagram
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    NOTHING,
    Formula,
    Given,
    Known,
    Name,
    SquareRoot,
    Step,
    Unknown,
    add,
    add_nonzero,
    datum,
    factor,
    number,
    with_sign,
)
from mdmsym.methods.record import Item, Line, Lines, Noted, Proviso, Record, Relation
from mdmsym.methods.steps import letters
from mdmsym.model import Member, Quantity
from mdmsym.model.load_parts import Cut, Resultant
from mdmsym.selfcheck.results import ResultsAlong, result

_LONGEST_SHOWN = 24
"""The most terms in a place that is given in closed form. A longer one is given as a number."""


@dataclass(frozen=True)
class Peak:
    """A turning point of the moment, and the working that leads to it."""

    place: Known
    moment: Known
    items: list[Item]


class FreeBody:
    """A member under its loads and its end moments, or with no end moments if it `is_free`.

    Each step says that it agrees with the exact solver's `diagram`. `x` names the distance.
    """

    def __init__(self, solution: Solution, member: Member, x: str, is_free: bool = False) -> None:
        loads, (start, end) = solution.loading.spans[member], member.ends
        self.span, self.point, self.x = loads.span, loads.span.point, Name.of_a_symbol(x)
        self.diagram = free_diagram(loads) if is_free else solution.diagram(member)
        self.along = ResultsAlong.of(solution, member, "free" if is_free else "M")
        self.moments = moments = [
            result(solution, Quantity("M", e)) for e in member.ends if not is_free
        ]
        self._is_elementary = all(load.is_elementary for load in loads.loads)
        shears = loads.free_shears if is_free else [solution.statics.shears[e] for e in member.ends]
        stem = "V′" if is_free else "V"
        length = self.span.length
        of_loads = (self._moment_of(x, number(length - x.at)) for x in self._resultants())
        about_far_end = add_nonzero(moments) + add(of_loads)
        formula = -about_far_end / datum(length)
        self.shear = Step(Name(stem, start), formula, units.FORCE, agrees_with=shears[0])
        formula = self.shear - self._across(self._resultants())
        self.far_shear = Step(Name(stem, end), formula, units.FORCE, agrees_with=shears[1])

    def _resultants(self, before: Cut | None = None) -> list[Resultant]:
        return [x for load in self.diagram.loads.loads for x in load.resultants(self.span, before)]

    def _across(self, resultants: list[Resultant]) -> Formula:
        normal = self.span.normal
        return add(x.size * factor(x.direction.dot(normal)) for x in resultants if x.direction)

    def _along(self, resultants: list[Resultant]) -> Formula:
        axis = self.span.axis
        return add(x.size * factor(x.direction.dot(axis)) for x in resultants if x.direction)

    @property
    def load_along(self) -> Formula:
        return self._along(self._resultants())

    def _moment_of(self, load: Resultant, lever_arm: Formula) -> Formula:
        """A load's clockwise moment about a section that lies beyond it, which is sagging there."""
        if load.direction is None:
            return load.size
        moment = load.moment_at_the_cut or load.size * lever_arm
        return -(moment * factor(load.direction.dot(self.span.normal)))

    def _moment_at(self, cut: Cut, couples: Sequence[Resultant] = ()) -> Formula:
        """The moment of all the forces before the cut, and of any couples that are on it."""
        loads = [*self._resultants(cut), *couples]
        of_loads = add(self._moment_of(x, cut.written - number(x.at)) for x in loads)
        of_shear = self.shear * cut.written if self.shear.value else NOTHING
        return add_nonzero(self.moments[:1]) + of_shear + of_loads

    def at(
        self, kind: str, x: Scalar, name: Name, exact: Scalar, sign: int, tension: Known
    ) -> Step:
        """The step to M, V or N at x, times `sign`. `tension` is that at the start.

        A load that acts at x itself is counted if the `exact` value is the one beyond it.
        """
        cut = Cut(x, number(x))
        whole = (
            load for load in self._resultants() if load.is_concentrated or load.direction is None
        )
        there = [load for load in whole if load.at == x]

        def formula(passed: list[Resultant]) -> Formula:
            if kind == "M":
                return with_sign(
                    sign, self._moment_at(cut, [c for c in passed if c.direction is None])
                )
            loads = self._resultants(cut) + passed
            return self.shear - self._across(loads) if kind == "V" else tension - self._along(loads)

        nearer = min(
            formula([]), formula(there), key=lambda each: abs(self.point.value(each.value - exact))
        )
        return Step(name, nearer, units.MOMENT if kind == "M" else units.FORCE, agrees_with=exact)

    def _equation(self, formula_at: Callable[[Cut], Formula], roots: Sequence[Scalar]) -> Relation:
        """The equation formula = 0, with x unknown.

        Its roots are on one piece, and are tried in it.
        """
        formula = formula_at(Cut(roots[0], Unknown(self.x)))
        return Relation(formula, NOTHING, solutions=[{self.x: root} for root in roots])

    @cached_property
    def peaks(self) -> list[Peak]:
        stations = sorted(
            self.diagram.moments.peaks, key=lambda station: self.point.value(station.x)
        )
        count = len(stations)
        stem = "max" if self.moments else "free"
        is_numbered = count > 1 and bool(self.moments)  # Only the greatest free moment is shown.
        names = [Name("M", stem, n + 1) if is_numbered else Name("M", stem) for n in range(count)]
        return [self._peak(*pair) for pair in zip(stations, names, strict=True)]

    def _peak(self, station: Station, name: Name) -> Peak:
        proved = self.along.peak(station.x, station.value, name)
        if not station.is_general or (station.x.symbols and station.x.size > _LONGEST_SHOWN):
            place = self.along.place(self.point.number(station.x), proved, self.x)
            moment = replace(proved, given=self.point.number(station.value))
            return Peak(place, moment, [Say("body.peak_in_numbers"), Lines([place, moment])])
        piece = self.diagram.piece_at(station.x)
        lines: list[Line] = []
        couples = [x for x in self._resultants() if x.direction is None and x.at == station.x]
        is_past_a_couple = bool(couples) and piece.moment(station.x) != station.value
        found: Known = self.along.place(station.x, proved, self.x, style="datum")
        if couples and station.x == piece.stop:
            sentence = Say(
                "body.after_couple" if is_past_a_couple else "body.before_couple", x=found
            )
        elif station.x == piece.stop:
            sentence = Say("body.shear_changes_sign", x=found)
        elif self._is_elementary:
            sentence, lines, found = self._zero_of_shear(piece, station.x)
        else:
            found = self.along.place(station.x, proved, self.x)
            sentence, lines = Say("body.zero_shear_by_integration"), [found]
        formula = self._moment_at(Cut(station.x, found), couples if is_past_a_couple else [])
        step = Step(name, formula, units.MOMENT, agrees_with=station.value)
        return Peak(found, step, [sentence, Lines([*lines, step])])

    def _zero_of_shear(self, piece: Portion, exact: Scalar) -> tuple[Say, list[Line], Step]:
        """The equation comes first, unless the formula for its root shows all the loads."""
        passed = [x for x in self._resultants() if x.is_concentrated and x.at == piece.start]
        start = Cut(piece.start, datum(piece.start))
        shear = self.shear - self._across(self._resultants(start) + passed)
        load = -piece.shear.derivative()
        intensity, slope = number(load(piece.start)), load.derivative()(ZERO)
        if not slope:
            run = shear / intensity
        elif not load(piece.start):
            run = SquareRoot(2 * shear / number(slope), self.point)
        else:
            root = SquareRoot(intensity**2 + 2 * number(slope) * shear, self.point)
            forwards = self.point.sign(load(exact)) > 0
            run = ((root if forwards else -root) - intensity) / number(slope)
        place = Step(self.x, datum(piece.start) + run, units.LENGTH, agrees_with=exact)
        running = [x for x in self._resultants(Cut(exact, place)) if x.moment_at_the_cut]
        is_sloping = self.span.chord.x and self.span.chord.y
        lines: list[Line] = [place]
        if slope or is_sloping or len(running) > 1:
            lines.insert(0, self._equation(self._shear_at, [exact]))
        return Say("body.zero_shear"), lines, place

    def _shear_at(self, cut: Cut) -> Formula:
        return self.shear - self._across(self._resultants(cut))

    @cached_property
    def contraflexure(self) -> list[Known]:
        """The points of contraflexure, or none if any of them has no short closed form."""
        places = self.diagram.moments.zeros
        if any(x.symbols and x.size > _LONGEST_SHOWN for x in places):
            return []
        if not self.diagram.moments.zeros_are_general:
            return []
        return [self._contraflexure_at(x) for x in places]

    def _contraflexure_at(self, x: Scalar) -> Known:
        loads = self._resultants(Cut(x, number(x)))
        if x != self.diagram.piece_at(x).stop and not any(load.direction for load in loads):
            formula = -(add_nonzero(self.moments[:1]) + add(c.size for c in loads)) / self.shear
            return Step(self.x, formula, units.LENGTH, agrees_with=x)
        return self.along.zero(x, self.x)

    def record(self) -> Record:
        yield Say("body.shears", joint=self.span.member.end)
        yield Lines([self.shear, self.far_shear])
        for peak in self.peaks:
            yield from peak.items
        yield from self._record_of_contraflexure()
        yield Proviso(Say("proviso.member"), self.choices)

    def choices(self) -> Iterator[Choice]:
        yield from self.diagram.choices_of_zero_shear()
        if self.contraflexure:
            yield from self.diagram.moments.choices_of_zeros()

    def _record_of_contraflexure(self) -> Record:
        if not self.contraflexure:
            return
        lines: list[Line] = []
        for piece, group in groupby(self.contraflexure, lambda x: self.diagram.piece_at(x.value)):
            places = list(group)
            jumps = [x for x in places if x.value == piece.stop and piece.moment(piece.stop)]
            places = [x for x in places if x not in jumps]
            if roots := [x.value for x in places if isinstance(x, Given) and self._is_elementary]:
                lines.append(self._equation(self._moment_at, roots))
            lines += [*places, *(Noted(x, Say("body.at_the_couple")) for x in jumps)]
        yield Say("body.contraflexure", count=len(self.contraflexure))
        yield Lines(lines)

    def greatest_free_moment(self) -> Peak | None:
        """The greatest free moment, written as wL²/8 where that is all there is."""
        greatest = self.diagram.greatest
        peak = next((x for x in self.peaks if x.place.value == greatest.x), None)
        peak = next((x for x in self.peaks if x.moment.value == greatest.value), peak)
        (piece, *others), length = self.diagram.pieces, self.span.length
        if peak is None:
            return max(
                self.peaks, key=lambda x: abs(self.point.float(x.moment.value)), default=None
            )
        if (
            self._is_elementary
            and not others
            and piece.moment.degree == 2
            and 2 * greatest.x == length
        ):
            w = letters.member_letter(self.span, "w", -2 * piece.moment.coefficients[2], "result")
            if isinstance(peak.moment, Step) and not piece.moment(ZERO):
                moment = replace(peak.moment, formula=w * letters.length(self.span) ** 2 / 8)
                return Peak(peak.place, moment, [Say("free.uniform"), Lines([moment])])
        return replace(peak, items=[Say("free.reaction"), Lines([self.shear]), *peak.items])
