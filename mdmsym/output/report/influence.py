"""What a sheet and a terminal say of influence lines."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from mdmsym.algebra import Scalar
from mdmsym.algebra.floats import as_scalar
from mdmsym.analysis.extremes import Extreme, Position
from mdmsym.analysis.influence.features import Features
from mdmsym.analysis.influence.lines import Line
from mdmsym.analysis.influence.study import InfluenceStudy
from mdmsym.formulas import units
from mdmsym.formulas.statements import Blank, Percentage, Say, Stated, Valued
from mdmsym.formulas.steps import Found, Name, Proved, Result
from mdmsym.methods.record import Cell, Column, Listing, NewParagraph, Record, Section, TableRow
from mdmsym.model import End, Quantity
from mdmsym.output.figures.frames import loaded_frame
from mdmsym.output.figures.influence import influence_plot, is_to_plan
from mdmsym.output.figures.parts import parts_of
from mdmsym.output.report.checks import failure_notice
from mdmsym.output.report.data import members, supports
from mdmsym.output.report.drawings import Picture
from mdmsym.output.report.polynomials import written_shape
from mdmsym.output.report.problem import heading_of, of_a_part, sense, state_assumptions, theory_of
from mdmsym.output.report.question import section_of
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.document import Document, Equation, Paragraph
from mdmsym.selfcheck.checks import Outcome
from mdmsym.selfcheck.influence import TOLERANCE, ProvedLine
from mdmsym.selfcheck.results import ResultsAlong

_AT_A_JOINT = {
    "H": "influence.horizontal_reaction",
    "V": "influence.vertical_reaction",
    "M": "influence.reaction_moment",
    "dx": "influence.sideways",
    "dy": "influence.upwards",
    "theta": "influence.rotation",
}
_AT_AN_END = {
    "M": "influence.end_moment",
    "V": "influence.end_shear",
    "N": "influence.end_tension",
    "theta": "influence.end_rotation",
}
_AT_A_SECTION = {
    "M": "influence.moment",
    "V": "influence.shear",
    "N": "influence.tension",
    "dx": "influence.sideways_at",
    "dy": "influence.upwards_at",
    "theta": "influence.rotation_at",
}


def title_of(quantity: Quantity) -> Say:
    if quantity.section is None:
        return Say("word.just", words=quantity.symbol)
    assert isinstance(quantity.where, End)
    distance = section_of(quantity)
    return Say(
        "influence.of_a_section", name=quantity.symbol, distance=distance, joint=quantity.where.near
    )


def influence_document(
    writer: Writer, study: InfluenceStudy, checks: Sequence[ProvedLine]
) -> tuple[Document, list[Outcome]]:
    """The report of some lines, and the checks of all that it says."""
    report = _Report(study, writer)
    _state_the_problem(writer, study)
    writer.write(report.method())
    for features, proved in zip(study.features, checks, strict=True):
        report.line(features, proved)
    writer.write(report.check(checks))
    outcomes = [*(Outcome(each.check) for each in checks), *writer.notation.outcomes(TOLERANCE)]
    if notice := failure_notice(writer, outcomes):
        writer.blocks.insert(0, notice)
        writer.add(notice)
    else:
        writer.say(Say("influence.agrees"))
    return writer.document(Say("influence.topic")), outcomes


def _state_the_problem(writer: Writer, study: InfluenceStudy) -> None:
    frame = study.frame
    if writer.draws:
        _structure(writer, study)
    elif frame.heading.title:
        writer.add(Paragraph((frame.heading.title,)))
    if any(line.quantity.turns for line in study.lines):
        writer.say(Say("influence.sense", sense=sense(writer)))
    if frame.units:
        force, length = units.SYSTEMS[frame.units]
        writer.say(Say("signs.units", force=force, length=length))
    writer.say(theory_of(frame))
    state_assumptions(writer, study.structure)
    for key, values in (("values.given", frame.values), ("influence.assumed", frame.assumed)):
        if values:
            writer.say(Say(key, values=[Valued(*pair) for pair in values.items()]))
    for warning in frame.warnings if writer.draws else ():
        content = writer.words.content(Say("problem.warning", warning=warning))
        writer.add(Paragraph(content, is_warning=True))


def _structure(writer: Writer, study: InfluenceStudy) -> None:
    frame, parts = study.frame, parts_of(study.frame)
    writer.write([heading_of(frame)])
    pictures = [
        Picture(
            "frame",
            loaded_frame(frame, (), writer.notation, part if len(parts) > 1 else None),
            of_a_part(Say("influence.dimensions"), number, len(parts)),
        )
        for number, part in enumerate(parts, 1)
    ]
    writer.figures(Say("influence.structure"), pictures)
    writer.write(members(study.structure))
    writer.write(supports(frame))
    writer.new_paragraph()


class _Report:
    def __init__(self, study: InfluenceStudy, writer: Writer) -> None:
        self.study, self.writer, self.frame = study, writer, study.frame
        self.x = Name.of_a_symbol(study.variable)

    def method(self) -> Record:
        frame, path = self.frame, self.study.path
        quantities = [line.quantity for line in self.study.lines]
        yield Section(Say("influence.method_title"))
        joints = [path[0].near, *(end.far for end in path)]
        yield Say("influence.path", joints=joints, x=self.x)
        if any(frame.member_of[end].is_bar for end in path):
            yield Say("influence.lever_rule")
        yield NewParagraph()
        if not all(quantity.is_a_movement for quantity in quantities):
            yield Say("influence.principle")
        if any(quantity.is_a_movement for quantity in quantities):
            yield Say("influence.reciprocal")
        yield NewParagraph()
        curved = [end for end in path if frame.member_of[end].curve]
        is_level = not any(frame.chord(end).y for end in path if end not in curved)
        yield from [Say("influence.on_a_curve", x=self.x)] if curved else ()
        yield Say("influence.use" if is_level else "influence.use_on_a_slope")
        if self.writer.draws and not is_level:
            yield Say("influence.to_plan" if is_to_plan(frame, path) else "influence.unrolled")

    def line(self, features: Features, proved: ProvedLine) -> None:
        writer, line = self.writer, features.line
        quantity = line.quantity
        writer.write([Section(self._heading(quantity)), self._meaning(quantity)])
        if not any(piece.formula for piece in line.pieces):
            writer.say(Say("influence.nothing"))
            return
        if writer.draws:
            drawing = influence_plot(features, proved, writer.notation)
            unit = writer.notation.in_units(quantity.dimension.over(units.FORCE))
            caption = Say("influence.plot", heading=self._heading(quantity), unit=unit)
            writer.figures(Say("influence.figure"), [Picture("influence", drawing, caption)])
        writer.say(Say("influence.pieces"))
        writer.equations(equations_of(writer, line, proved, self.study.path, quantity.symbol))
        writer.write(_Features(features, proved, self.x).record())

    def _heading(self, quantity: Quantity) -> Say:
        """A line's heading, in words alone, since a heading holds no mathematics."""
        where = quantity.where
        if isinstance(where, str):
            return Say(f"{_AT_A_JOINT[quantity.kind]}.caption", joint=where)
        return Say(f"{self._key(quantity, where)}.caption", **self._blanks(quantity, where))

    def _meaning(self, quantity: Quantity) -> Say:
        where, name = quantity.where, quantity.symbol
        if isinstance(where, str):
            return Say(f"{_AT_A_JOINT[quantity.kind]}.intro", name=name, joint=where)
        return Say(
            f"{self._key(quantity, where)}.intro", name=name, **self._blanks(quantity, where)
        )

    def _key(self, quantity: Quantity, end: End) -> str:
        if quantity.kind == "N" and self.frame.member_of[end].is_bar:
            return "influence.bar_force"
        if quantity.kind == "M" and quantity.section is not None and self.frame.is_a_beam:
            is_forwards = self.frame.point.sign(self.frame.chord(end).x) > 0
            return "influence.sagging" if is_forwards else "influence.hogging"
        return (_AT_AN_END if quantity.section is None else _AT_A_SECTION)[quantity.kind]

    @staticmethod
    def _blanks(quantity: Quantity, end: End) -> dict[str, Blank]:
        return {"member": end, "joint": end.near, "distance": section_of(quantity)}

    def check(self, checks: Sequence[ProvedLine]) -> Record:
        study = self.study
        yield Section(Say("influence.check_title"))
        yield Say("influence.check", count=len(checks[0].trials))
        rows = []
        for line, each in zip(study.lines, checks, strict=True):
            trial, check = max(each.trials, key=lambda x: abs(x.solved)), each.check
            numbers = (trial.x, trial.ordinate, trial.solved)  # They are the check's own.
            x, *values = (Found(as_scalar(n), flows_on=True) for n in numbers)
            verdict = Say("check.passed" if check.passed else "check.failed")
            cells: list[Cell] = [
                trial.end,
                x,
                *values,
                Percentage(round(check.residual, 12)),
                verdict,
            ]
            rows.append(TableRow(title_of(line.quantity), cells, passed=check.passed))
        columns = [
            Column(Say("influence.load_on")),
            Column(self.x, units.LENGTH),
            *map(Column, map(Say, ("influence.by_the_line", "influence.by_solving"))),
            *map(Column, map(Say, ("influence.error", "check.verdict"))),
        ]
        values_used = Say("influence.table_at_the_values") if self.frame.point.values else ""
        about = Say("influence.table", more=values_used)
        yield Listing(about, Say("influence.quantity"), columns, rows)


def equations_of(
    writer: Writer, line: Line, proved: ProvedLine, ends: Iterable[End], name: Name
) -> Iterator[Equation]:
    """The formula of each piece of a line, while the load is on some of its members."""
    notation = writer.notation
    x = Name.of_a_symbol(proved.moved.variable)
    for end in ends:
        pieces, along = line.on(end).pieces, ResultsAlong.of_a_line(proved, end)
        limits = along.limits([(piece.start, piece.stop) for piece in pieces], x)
        for piece, (start, stop) in zip(pieces, limits, strict=True):
            extent = Say("influence.on", member=end)
            if len(pieces) > 1:
                extent = Say("influence.on_part", member=end, start=Stated(start), stop=stop)
            proofs = along.formula(piece.start, piece.stop)
            formula = notation.function(written_shape(notation, piece.shape), piece.shape, proofs)
            yield Equation(notation.symbol(name), [formula], writer.words.text(extent))


class _Features:
    """The sentences that give one line's peaks, zeros and areas. `x` names the load's distance."""

    def __init__(self, features: Features, proved: ProvedLine, x: Name) -> None:
        self.features, self.proved, self.frame, self.x = features, proved, features.frame, x
        self.dimension = features.line.quantity.dimension.over(units.FORCE)

    def record(self) -> Record:
        features, areas = self.features, self.features.areas
        if features.greatest:
            yield self._peak("influence.greatest", features.greatest, 1)
        if features.least:
            yield self._peak("influence.least", features.least, -1)
        yield from self._zeros()
        above, below = self._area(areas.positive, 1), self._area(areas.negative, -1)
        if areas.positive and areas.negative:
            yield Say("influence.areas", positive=above, negative=below)
        elif areas.positive:
            yield Say("influence.positive_area", area=above)
        elif areas.negative:
            yield Say("influence.negative_area", area=below)
        if not areas.is_general:
            yield Say("influence.areas_at_the_values")
        if features.conditions:
            subject = Say("influence.these_hold")
            yield Say("proviso.stated", subject=subject, conditions=features.conditions)

    def _with_its_number(self, result: Result) -> Result | Say:
        """A result with the number beside it, where [values] gives one."""
        if not result.value.symbols & self.frame.values.keys():
            return result
        number = self.frame.at_values(result.value)
        number = number if number.symbols else as_scalar(self.frame.point.float(number))
        return Say("influence.equals", form=result, number=replace(result, given=number))

    def _area(self, area: Scalar, sign: int) -> Result | Say:
        def proof() -> Proved:
            zeros = [(at.end, self.proved.moved.number(at.x)) for at in self.features.areas.zeros]
            return self.proved.area(sign, zeros)

        return self._with_its_number(
            Result(area, None, self.dimension.times(units.LENGTH), proof=proof)
        )

    def _peak(self, key: str, peak: Extreme[Position], sign: int) -> Say:
        at, along = peak.cause, ResultsAlong.of_a_line(self.proved, peak.cause.end)

        def proof() -> Proved:
            return self.proved.extreme(at.end, along.number(at.x), sign)

        value = Result(peak.value, None, self.dimension, proof=proof)
        place = _place(at, along.place(at.x, value, self.x))
        values = "" if peak.is_general else Say("influence.at_the_values")
        return Say(key, value=self._with_its_number(value), place=place, values=values)

    def _zeros(self) -> Iterator[Say]:
        zeros, pieces = self.features.areas.zeros, self.features.line.pieces
        members = [
            end
            for end in self.proved.moved.path
            if not any(piece.formula for piece in pieces if piece.end == end)
        ]
        within = {joint for end in members for joint in end}
        joints = list(dict.fromkeys(x.joint for x in zeros if x.joint and x.joint not in within))
        places = [Say("influence.at_joints", joints=joints)] if joints else []
        for at in (at for at in zeros if not at.joint):
            places.append(
                _place(at, ResultsAlong.of_a_line(self.proved, at.end).zero(at.x, self.x))
            )
        places += [Say("influence.all_along", members=members)] if members else []
        if places:
            yield Say("influence.zero", place=places[0])
        if places[1:]:
            yield Say("influence.zero_too", places=places[1:])


def _place(place: Position, distance: Result) -> Say:
    if place.joint:
        return Say("influence.at_joints", joints=[place.joint])
    return Say("influence.in_member", member=place.end, x=Stated(distance))
