"""From the end moments to every other force: free moments, free bodies and reactions."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import zip_longest

from mdmsym.algebra.conditions import Choice
from mdmsym.analysis import Solution
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Name
from mdmsym.methods import sketches
from mdmsym.methods.record import (
    Cell,
    Column,
    Detail,
    Figures,
    Line,
    Lines,
    Listing,
    Noted,
    Proviso,
    Record,
    Section,
    TableRow,
    WithFigure,
    first_in_full,
    shown_in_full,
)
from mdmsym.methods.steps.curves import CurvedBody
from mdmsym.methods.steps.free_bodies import FreeBody
from mdmsym.methods.steps.reactions import ARROWS, JointEquilibrium
from mdmsym.model import AXES, Member
from mdmsym.model.quantities import REACTIONS
from mdmsym.model.unknowns import distance_name

_MOST_TENSIONS_IN_FULL = 25
"""The most tensions that are all written out. Each takes one line, as it would in a table."""


class MemberForces:
    """The forces that follow from one solution's exact end moments. Its headings are at `level`.

    With `elastic_known`, the tensions of the members with an EA have been found already.
    """

    def __init__(
        self, solution: Solution, reactions_known: bool, level: int = 1, elastic_known: bool = False
    ) -> None:
        self.settled = [m for m in solution.frame.members if elastic_known and m.EA is not None]
        spans = solution.loading.spans.items()
        self.beams = [
            m
            for m, loads in spans
            if not (m.is_bar or m.curve) or any(x.moment for x in loads.brackets)
        ]
        """The straight members that can have a shear."""
        self.solution, self.frame, self.level = solution, solution.frame, level
        self.reactions_known, self.x = reactions_known, distance_name(self.frame)
        self.bodies = {m: FreeBody(solution, m, self.x) for m in self.frame.members if not m.curve}
        self.curves = {member: CurvedBody(solution, member) for member in self.frame.lines}
        self.letter = Name.of_a_symbol(self.x)

    @cached_property
    def joints(self) -> JointEquilibrium:
        return JointEquilibrium(
            self.solution, self.bodies, self.reactions_known, self.settled, self.curves
        )

    @property
    def has_axial_forces(self) -> bool:
        return any(self.solution.statics.tensions.values())

    def record(self, detail: Detail) -> Record:
        if self.curves:
            yield from (Section(Say("curve.title"), self.level), Say("curve.signs"))
        for member, body in self.curves.items():
            yield from (Section(Say("word.member_named", member=member.ends[0]), 2), *body.record())
        if self.beams:
            yield from self._free_bodies(detail)
        if detail != "brief" or len(self.beams) < len(self.bodies):
            yield from self.record_of_axial_forces(detail)
        if not self.reactions_known:
            yield from self._reactions(detail)

    def record_of_free_moments(self, detail: Detail) -> Record:
        hanging = self.solution.structure.hanging
        bodies = {
            member: FreeBody(self.solution, member, self.x, is_free=True)
            for member, loads in self.solution.loading.spans.items()
            if loads.brackets and member.ends[0] not in hanging
        }
        peaks = {m: peak for m, body in bodies.items() if (peak := body.greatest_free_moment())}
        if not peaks:
            return
        yield Section(Say("free.title"), self.level)
        yield Say("free.meaning", x=next(iter(bodies.values())).x)
        shown = shown_in_full(list(peaks), detail)
        for member in shown:
            yield Section(Say("word.member_named", member=member.ends[0]), 2)
            yield from peaks[member].items
        if len(shown) < len(peaks):
            rows = [TableRow(m.ends[0], [peak.place, peak.moment]) for m, peak in peaks.items()]
            columns = [Column(Name(self.x), units.LENGTH), Column(Name("M", "free"), units.MOMENT)]
            yield Listing(Say("free.table"), Say("word.member"), columns, rows, independent=True)

        def choices() -> Iterator[Choice]:
            return (x for member in peaks for x in bodies[member].diagram.choices_of_greatest())

        yield Proviso(Say("proviso.free_moments"), choices)

    def _free_bodies(self, detail: Detail) -> Record:
        members = self.beams
        yield Section(Say("body.title"), self.level)
        yield Say("body.signs", x=self.bodies[members[0]].x)
        loaded = [m for m in members if self.solution.loading.spans[m].brackets]
        shown = shown_in_full(members, detail)
        if len(shown) < len(members):
            shown = (loaded or members)[:1]
        if self.has_axial_forces and detail != "brief":
            yield Say("body.axial_forces_follow")
        for member in shown:
            yield Section(Say("word.member_named", member=member.ends[0]), 2)
            sketch = sketches.FreeBodyDiagram(self.solution, member)
            yield WithFigure(sketch, list(self.bodies[member].record()))
        if len(shown) < len(members):
            yield from self.table_of_members(detail)

    def table_of_members(self, detail: Detail) -> Record:
        """A table of shears and peaks. In brief it has the axial forces, and no contraflexure."""
        if not self.beams:
            return
        columns = [Column(Name("V", ends), units.FORCE) for ends in ("ij", "ji")]
        if with_axial := detail == "brief" and self.has_axial_forces:
            columns += [Column(Name("N", ends), units.FORCE) for ends in self._ends_with_tension]
        if with_peaks := any(body.peaks for body in self.bodies.values()):
            columns += [Column(self.letter, units.LENGTH), Column(Name("M", "max"), units.MOMENT)]
        if with_zeros := detail != "brief" and any(x.contraflexure for x in self.bodies.values()):
            columns.append(Column(Say("body.contraflexure_column"), units.LENGTH))
        rows = [
            row
            for member in self.beams
            for row in self._rows_of(member, with_axial, with_peaks, with_zeros)
        ]
        about = Say("body.table_with_axial" if with_axial else "body.table")
        yield Listing(about, Say("word.member_ij"), columns, rows, independent=True)

        def choices() -> Iterator[Choice]:
            for body in self.bodies.values():
                yield from body.choices() if with_zeros else body.diagram.choices_of_zero_shear()

        yield Proviso(Say("proviso.table"), choices)

    @cached_property
    def _ends_with_tension(self) -> Sequence[str]:
        tensions = self.solution.statics.tensions
        differ = any(tensions[m.ends[0]] != tensions[m.ends[1]] for m in self.bodies)
        return ("ij", "ji") if differ else ("ij",)

    def _rows_of(
        self, member: Member, with_axial: bool, with_peaks: bool, with_zeros: bool
    ) -> Iterator[TableRow]:
        body = self.bodies[member]
        forces: list[Cell] = [body.shear, body.far_shear]
        if with_axial:
            forces += [self.joints.tensions[e] for e in member.ends[: len(self._ends_with_tension)]]
        pairs = list(zip_longest(body.peaks, body.contraflexure if with_zeros else []))
        for number, (peak, zero) in enumerate(pairs or [(None, None)]):
            cells: list[Cell] = [None] * len(forces) if number else list(forces)
            if with_peaks:
                cells += [peak.place, peak.moment] if peak else [None, None]
            if with_zeros:
                cells.append(zero)
            yield TableRow(member.ends[0], cells)

    def record_of_axial_forces(self, detail: Detail) -> Record:
        if not self.has_axial_forces or not self.joints.axial_forces:
            return
        joints = self.joints
        yield Section(Say("axial.title"), self.level)
        yield Say("axial.method" if self.beams else "axial.of_a_truss")
        if any(body.span.chord.x and body.span.chord.y for body in self.bodies.values()):
            yield Say("axial.cosines")
        if any(force.source.key == "axial.by_extension" for force in joints.axial_forces):
            yield Say("axial.extension")
        if joints.spring_forces:
            yield Say("axial.springs")
            yield Lines(list(joints.spring_forces.values()))
        is_few = len(joints.axial_forces) <= _MOST_TENSIONS_IN_FULL
        shown = joints.axial_forces if is_few else shown_in_full(joints.axial_forces, detail)
        lines: list[Line] = []
        for force in shown:
            near, *far = force.steps
            lines += [Noted(near, force.source), *(Noted(x, Say("axial.far_end")) for x in far)]
        yield Lines(lines)
        if len(shown) < len(joints.axial_forces):
            rows = [
                TableRow(
                    step.name.subscripts[0], [step, Say("axial.far_end") if n else force.source]
                )
                for force in joints.axial_forces
                for n, step in enumerate(force.steps)
                if step.name
            ]
            columns = [Column(Name("N"), units.FORCE), Column(Say("axial.source_column"))]
            yield Listing(Say("axial.table"), Say("word.end"), columns, rows, independent=True)
        if self.solution.statics.open_members:
            yield Say("axial.limit")

    def _reactions(self, detail: Detail) -> Record:
        yield Section(Say("reactions.title"), self.level)
        reactions = self.joints.reactions()
        yield Say("reactions.method")
        supports = list(self.frame.supports)
        shown = first_in_full(supports, detail)
        lines = [Noted(x, arrows=ARROWS[way]) for (j, way), x in reactions.items() if j in shown]
        yield Lines(lines)
        if len(shown) < len(supports):
            yield self.table_of_reactions()
        if detail != "brief":
            yield Figures(Say("reactions.figure"), [sketches.Reactions(self.solution)])

    def table_of_reactions(self) -> Listing:
        reactions = self.joints.reactions()
        ways = [way for way in REACTIONS if any(way == each for _, each in reactions)]
        rows = [TableRow(j, [reactions.get((j, way)) for way in ways]) for j in self.frame.supports]
        columns = [
            Column(Name(REACTIONS[x]), units.FORCE if x in AXES else units.MOMENT) for x in ways
        ]
        return Listing(Say("reactions.table"), Say("word.support"), columns, rows, independent=True)
