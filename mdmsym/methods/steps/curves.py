"""A curved member cut free: its moment from M = M₀ − Hy, its radial shear and its thrust."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.point import approximate
from mdmsym.analysis import Solution
from mdmsym.analysis.curved import CurvedDiagram, CurvedLoads, CurvedSpan, Work
from mdmsym.analysis.extremes import Extreme
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import (
    Formula,
    Found,
    Given,
    Name,
    Result,
    Step,
    Unknown,
    add,
    add_nonzero,
    factor,
    number,
    with_sign,
)
from mdmsym.greek import LETTERS
from mdmsym.methods.record import (
    Cell,
    Function,
    Integral,
    Line,
    Lines,
    NewParagraph,
    Noted,
    Once,
    Proviso,
    Record,
    Relation,
)
from mdmsym.methods.steps.forces import RIGHT, UP, Force, component, forces_on_a_curve, moment_about
from mdmsym.model import AXES, End, Frame, Member, MemberLoad, Quantity, Vector
from mdmsym.model.loads.couple import Couple
from mdmsym.model.loads.point import PointLoad
from mdmsym.model.parts import Freedom
from mdmsym.model.quantities import Kind
from mdmsym.model.scalars import map_scalars
from mdmsym.model.unknowns import angle_name, distance_name
from mdmsym.selfcheck.results import ResultsAlong, as_degrees, result

_COSINE, _SINE = Name("c", "α"), Name("s", "α")
_UNIT_LOADS = {"dx": "curve.unit_H", "dy": "curve.unit_V", "theta": "curve.unit_M"}
_SUMS = Name("ΣF", "x"), Name("ΣF", "y")


def forces_at_the_start(member: Member) -> dict[Freedom, Unknown]:
    """The letters of the force that a curved member's first joint applies to it."""
    start = member.ends[0]
    return {
        "x": Unknown(Name("H", start), units.FORCE),
        "y": Unknown(Name("Y", start), units.FORCE),
    }


def record_of_start_forces(method: Say, steps: Sequence[Step]) -> Record:
    """The lines in which a method finds those forces."""
    if steps:
        yield from (NewParagraph(), Say("curve.start_forces"), method, Lines(steps))


def record_of_the_coordinate(frame: Frame, member: Member) -> Record:
    """The sentence that says how places are given on a member, if it is curved."""
    if frame.is_by_angle(member.ends[0]):
        yield Say("curve.angle", angle=Name(LETTERS[angle_name(frame)]), joint=member.start)
    elif member.curve:
        yield Say("curve.distance", x=_letter(frame), joint=member.start)


def _letter(frame: Frame) -> Name:
    return Name.of_a_symbol(distance_name(frame))


def _shear(horizontal: Formula, vertical: Formula, cosine: Formula, sine: Formula) -> Formula:
    return vertical * cosine - horizontal * sine


def _tension(horizontal: Formula, vertical: Formula, cosine: Formula, sine: Formula) -> Formula:
    return -(horizontal * cosine + vertical * sine)


class CurvedBody:
    """A curved member under its loads, and under the force and the moment at its start.

    Each step says that it agrees with the exact solver's `diagram`.
    """

    def __init__(self, solution: Solution, member: Member) -> None:
        self.solution, self.member, self.frame = solution, member, solution.frame
        self.diagram = diagram = solution.curve(member)
        self.span, self.x = diagram.loads.span, _letter(self.frame)
        names = forces_at_the_start(member)
        self.H, self.Y = (names[axis].given(diagram.force.along(axis)) for axis in AXES)
        self.moment = result(solution, Quantity("M", member.ends[0]))

    def _along(self, kind: str) -> ResultsAlong:
        return ResultsAlong.of(self.solution, self.member, kind)

    def _loads(self, x: Scalar, with_those_at_x: bool) -> list[Force]:
        """The loads before a section, placed from the member's start."""
        sign, loads = self.span.point.sign, []
        for part in self.diagram.loads.parts:
            if sign(x - part.start) > 0 or (with_those_at_x and not sign(x - part.stop)):
                loads.append(part.up_to(self.span, part.stop if sign(x - part.stop) >= 0 else x))
        return list(forces_on_a_curve(self.member, loads, Vector(), self.span.point))

    def _sums(self, loads: Sequence[Force]) -> list[Formula]:
        return [
            add_nonzero([x]) + component(loads, way) for x, way in ((self.H, RIGHT), (self.Y, UP))
        ]

    def on_the_joint(self, end: End, direction: Vector) -> Formula:
        """The part, in one direction, of the force that the member applies to a joint."""
        parts: Sequence[Formula] = [-self.H, -self.Y]
        if end != self.member.ends[0]:
            parts = self._sums(self._loads(self.span.line.length, True))
        return add(part * factor(direction.along(x)) for part, x in zip(parts, AXES, strict=True))

    def _geometry(self, vector: Vector, x: Scalar) -> Vector:
        found = self.span.vector_at(vector, x)
        return (
            found if self.H.value.exact and self.Y.value.exact else map_scalars(approximate, found)
        )

    def _moment_at(self, x: Scalar, loads: Sequence[Force]) -> tuple[list[Line], Formula]:
        at = self._geometry(self.span.line.position, x)
        forces = [Force(self.member, Vector(), self.Y, UP), *loads]
        free = Step(
            Name("M", 0), add_nonzero([self.moment]) + moment_about(forces, at), units.MOMENT
        )
        rise = Found(at.y, Name("y"), units.LENGTH)
        return [rise, free], free - self.H * rise

    def _resolved_at(self, x: Scalar, loads: Sequence[Force]) -> tuple[list[Line], list[Formula]]:
        tangent = self._geometry(self.span.line.tangent, x)
        sums = [Step(*pair, units.FORCE) for pair in zip(_SUMS, self._sums(loads), strict=True)]
        slope = [Found(tangent.x, _COSINE), Found(tangent.y, _SINE)]
        return [*sums, *slope], [formula(*sums, *slope) for formula in (_shear, _tension)]

    def at(self, kind: Kind, x: Scalar, name: Name, exact: Scalar, sign: int) -> list[Line]:
        """The steps to M, V or N at x, times `sign`.

        A load that acts at x itself is counted if the `exact` value is the one beyond it.
        """

        def working(with_those_at_x: bool) -> tuple[list[Line], Formula]:
            loads = self._loads(x, with_those_at_x)
            if kind == "M":
                lines, formula = self._moment_at(x, loads)
                return lines, with_sign(sign, formula)
            lines, formulas = self._resolved_at(x, loads)
            return lines, formulas[kind == "N"]

        value = self.span.point.value
        lines, formula = min(
            map(working, (False, True)), key=lambda x: abs(value(x[1].value - exact))
        )
        return [*lines, Step(name, formula, Quantity(kind, "").dimension, agrees_with=exact)]

    def record_of_the_curve(self) -> Record:
        """The coordinate, the height of a section, and the forces at the start."""
        line = self.span.line
        yield from record_of_the_coordinate(self.frame, self.member)
        places = {"rise": (Name("y"), line.position.y)}
        if line.is_a_circle:
            places = {"run": (self.x, line.position.x)} | places
        yield Say(
            "curve.on_a_circle" if line.is_a_circle else "curve.height",
            x=self.x,
            joint=self.member.start,
        )
        yield Lines(
            [
                Function(
                    name, self.span.shape(formula), self._along(kind).formula(ZERO, line.length)
                )
                for kind, (name, formula) in places.items()
            ]
        )

    def record_of_moments(self) -> Record:
        thrust = self.diagram.force.x * self.span.line.position.y
        yield Say("curve.moment", H=self.H.name or "", Y=self.Y.name or "", joint=self.member.start)
        pieces, lines = self.diagram.moments.pieces, list[Line]()
        limits = self._along("M").limits([(x.start, x.stop) for x in pieces], self.x)
        for piece, portion, (start, stop) in zip(
            pieces, self.diagram.portions, limits, strict=True
        ):
            extent = Say("work.piece", start=Stated(start), stop=stop)
            free, proofs = self.span.shape(portion.moment + thrust), self._along("M0").formula
            lines += [
                Function(Name("M", 0), free, proofs(piece.start, piece.stop), remark=extent)
            ] * bool(thrust)
            proofs = self._along("M").formula
            lines.append(
                Function(
                    Name("M"),
                    piece.shape,
                    proofs(piece.start, piece.stop),
                    remark=None if thrust else extent,
                )
            )
        yield Lines(lines)

    @staticmethod
    def record_of_resolving() -> Record:
        letters = [Unknown(name) for name in (*_SUMS, _COSINE, _SINE)]
        formulas = {"V": _shear(*letters), "N": _tension(*letters)}
        relations = [Relation(Unknown(Name(kind)), formula) for kind, formula in formulas.items()]
        yield Once("resolving on a curve", [Say("curve.resolving"), Lines(relations)])

    def record_of_an_end(self, end: End) -> Record:
        is_far = end != self.member.ends[0]
        x = self.span.line.length if is_far else ZERO
        lines, formulas = self._resolved_at(x, self._loads(x, is_far))
        statics = self.solution.statics
        for kind, formula, exact in zip(
            "VN", formulas, (statics.shears, statics.tensions), strict=True
        ):
            lines.append(Step(Name(kind, end), formula, units.FORCE, agrees_with=exact[end]))
        yield from self.record_of_resolving()
        yield Once(
            (self.solution, "curved end", end),
            [Say("curve.at_the_end", joint=end.near), Lines(lines)],
        )

    def record(self) -> Record:
        yield from (*self.record_of_the_curve(), *self.record_of_moments())
        peaks = sorted(self.diagram.moments.peaks, key=lambda peak: self.span.point.value(peak.x))
        along, lines = self._along("M"), list[Line]()
        for count, peak in enumerate(peaks, 1):
            value = along.peak(
                peak.x, peak.value, Name("M", "max", *([count] if peaks[1:] else []))
            )
            place = along.place(peak.x, value, self.x)
            lines += [place if peak.is_general else Noted(place, Say("curve.at_the_values")), value]
        if lines:
            yield from (Say("curve.peaks"), Lines(lines, is_list=True))
            yield Proviso(Say("proviso.member"), self.diagram.choices_of_zero_shear)
        for end in self.member.ends:
            yield from self.record_of_an_end(end)


def integral_of(work: Work, span: CurvedSpan, value: Given, is_an_energy: bool = False) -> Integral:
    """One integral along a curved member, as a sheet writes it."""
    element, rigidity = span.element(work.kind)
    per_x = span.shape(element * span.line.conic.t_per_x)
    factors = list(map(span.shape, work.factors))
    return Integral(
        value, factors, rigidity, work.start, work.stop, is_an_energy, per_x, span.line.is_a_circle
    )


def integrals_of(virtual: CurvedDiagram, real: CurvedDiagram) -> list[Integral]:
    """The work of some virtual forces through the elastic strains of a curved member."""
    span, works = real.loads.span, list(virtual.works(real))
    names = [
        Name("J", span.ends[0], *([f"part {n}"] if works[1:] else []))
        for n, _ in enumerate(works, 1)
    ]
    return [
        integral_of(work, span, Found(work.value, name, flows_on=True))
        for work, name in zip(works, names, strict=True)
    ]


def work_through_free_strains(virtual: CurvedDiagram, loads: CurvedLoads) -> Formula:
    """The work of some virtual forces through a change of temperature or a misfit."""
    pairs = ((loads.strain, "N"), (loads.curvature, "M"))
    return add(number(strain) * number(virtual.area_of(kind)) for strain, kind in pairs if strain)


class CurvedMovement:
    """The movement of a section: what the start's movement gives it, and what the strains add."""

    def __init__(self, solution: Solution, quantity: Quantity) -> None:
        self.solution, self.quantity, self.frame = solution, quantity, solution.frame
        self.member = self.frame.member_of[End(*quantity.where)]
        start = self.member.ends[0]
        turning = Quantity("theta", start if self.frame.turns_apart(start) else start.near)
        self.of_the_start = dict.fromkeys([Quantity(quantity.kind, start.near), turning])
        if quantity.kind == "theta":
            self.of_the_start = dict.fromkeys([turning])

    def introduction(self) -> Record:
        loads = self.solution.loading.spans[self.member]
        yield from (
            Say(_UNIT_LOADS[self.quantity.kind], joint=self.member.start),
            Say("work.curve"),
        )
        yield from [Say("work.strain")] if loads.strain or loads.curvature else ()

    def lines(self, name: Name, exact: Scalar) -> list[Line]:
        quantity, real = self.quantity, self.solution.curve(self.member)
        span, end, kind = real.loads.span, End(*quantity.where), quantity.kind
        unit: MemberLoad = Couple(end, ONE, quantity.distance)
        if kind != "theta":
            unit = PointLoad(end, ONE, quantity.distance, "right" if kind == "dx" else "up")
        loads = CurvedLoads(span, [replace(unit, measure=quantity.measure(self.frame))])
        (whole,) = loads.wholes
        virtual = CurvedDiagram(loads, -total(whole.moments), Vector() - whole.force)
        integrals = integrals_of(virtual, real)
        *moved, turned = (result(self.solution, each) for each in self.of_the_start)
        rigid = add_nonzero(moved) + add_nonzero([turned]) * factor(total(whole.moments))
        strained = add(x.result for x in integrals) + work_through_free_strains(virtual, real.loads)
        if kind == "theta":  # The unit couple is clockwise, so its work turns as a rotation does.
            strained = Found(strained.value, Name("J"), turns=True, agrees_with=strained.value)
        moved_by = Step(
            name, rigid + strained, quantity.dimension, quantity.turns, agrees_with=exact
        )
        return [*integrals, moved_by]


def place_in_a_table(place: Result, at: Extreme[Any]) -> Cell:
    """An extreme's place, for a column of distances. An angle brings its own name and unit."""
    return Say("word.just", words=Stated(as_degrees(place))) if at.quantity.by_angle else place
