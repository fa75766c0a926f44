"""Which diagrams a sheet has, and their captions."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from math import inf

from mdmsym.analysis import Solution
from mdmsym.analysis.graphs import Plotted, graphs_of
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.output.figures.diagrams import Diagrams
from mdmsym.output.figures.parts import parts_of
from mdmsym.output.figures.scales import MANY_MEMBERS
from mdmsym.output.figures.view import FULL, panel_width
from mdmsym.output.notation import Notation
from mdmsym.output.report.drawings import Picture
from mdmsym.output.report.governing import Governing
from mdmsym.output.report.problem import of_a_part
from mdmsym.output.report.writer import Writer
from mdmsym.output.typesetting.drawing import Drawing
from mdmsym.progress import counted


@dataclass(frozen=True)
class Kind:
    draw: Callable[[Diagrams], Drawing]
    caption: str
    dimension: units.Dimension
    plotted: Plotted | None

    def caption_for(self, notation: Notation, tension_side: bool) -> Say:
        side = Say("side.tension" if tension_side else "side.compression")
        return Say(self.caption, unit=notation.in_units(self.dimension), side=side)

    def shows_anything(self, solution: Solution) -> bool:
        if solution.frame.curves and self.plotted in ("fixed", "free"):
            return False
        graphs = graphs_of(solution, self.plotted).values() if self.plotted else ()
        return not self.plotted or any(value for each in graphs for _, value in each.curve)


KINDS = {
    "fixed-moments": Kind(Diagrams.fixed_moments, "caption.fixed_moments", units.MOMENT, "fixed"),
    "free-moments": Kind(Diagrams.free_moments, "caption.free_moments", units.MOMENT, "free"),
    "moment": Kind(Diagrams.bending_moment, "caption.moment", units.MOMENT, "M"),
    "shear": Kind(Diagrams.shear, "caption.shear", units.FORCE, "V"),
    "axial": Kind(Diagrams.axial_force, "caption.axial", units.FORCE, "N"),
    "deflection": Kind(Diagrams.deflected_shape, "caption.deflection", units.NUMBER, None),
}
_GAP = 2.0
_TALL = 62.0
"""The height of a frame in its bending moment diagram, in millimetres."""
_PARTS_OF_THE_MOMENT = ("fixed-moments", "free-moments")


class DiagramSet:
    def __init__(
        self, solution: Solution, notation: Notation, tension_side: bool, room: float = inf
    ) -> None:
        self.solution, self.notation, self.tension_side = solution, notation, tension_side
        self._room = min(room, FULL)
        room, parts = min(room, panel_width(solution.frame)), parts_of(solution.frame)
        self.whole = Diagrams(solution, notation, room, tension_side)
        self.parts = [self.whole]
        if len(parts) > 1:
            self.parts = [Diagrams(solution, notation, room, tension_side, x) for x in parts]

    def _pictures(
        self, name: str, draw: Callable[[Diagrams], Drawing], caption: Say
    ) -> Iterator[Picture]:
        parts = (
            [self.whole]
            if name == "deflection" and not self.solution.frame.is_a_beam
            else self.parts
        )
        for number, part in enumerate(parts, 1):
            yield Picture(name, draw(part), of_a_part(caption, number, len(parts)))

    def of_kind(self, name: str) -> Iterator[Picture]:
        kind = KINDS[name]
        if kind.shows_anything(self.solution):
            caption = kind.caption_for(self.notation, self.tension_side)
            yield from self._pictures(name, kind.draw, caption)

    def parts_of_the_moment(self) -> list[Picture]:
        """The diagrams of the fixed and the free moments, where the moment has both of them."""
        if not all(KINDS[name].shows_anything(self.solution) for name in _PARTS_OF_THE_MOMENT):
            return []
        return [picture for name in _PARTS_OF_THE_MOMENT for picture in self.of_kind(name)]

    def _large_moments(self, others: Sequence[Picture]) -> list[Picture]:
        """The bending moment diagram, larger than the `others`. It shares their row if it can."""
        if len(self.parts) > 1 or not KINDS["moment"].shows_anything(self.solution):
            return list(self.of_kind("moment"))
        spare = FULL - sum(each.drawing.width + _GAP for each in others)
        in_their_row = spare > max((each.drawing.width for each in others), default=FULL)
        room = min(self._room, spare if in_their_row else FULL)
        large = Diagrams(self.solution, self.notation, room, self.tension_side, height=_TALL)
        caption = KINDS["moment"].caption_for(self.notation, self.tension_side)
        return [Picture("moment", large.bending_moment(), caption)]

    def results(self, with_deflection: bool) -> list[Picture]:
        """A beam's stand one above another, and always have the deflection."""
        if not self.solution.frame.is_a_beam:
            names = ["shear", "axial", *(["deflection"] if with_deflection else [])]
            others = [
                x for name in counted("Drawing the diagrams", names) for x in self.of_kind(name)
            ]
            return [*self._large_moments(others), *others]
        loads = self.solution.loading.loads
        stacks = self._pictures("diagrams", lambda x: x.beam_stack(loads), Say("caption.beam"))
        return [*stacks, *self.of_kind("axial")]

    def envelopes(self, governing: Governing) -> list[Picture]:
        both = governing.envelope, governing.proved
        moment, force = self.notation.in_units(units.MOMENT), self.notation.in_units(units.FORCE)
        side = Say("side.tension" if self.tension_side else "side.compression")
        of_moments = Say("caption.envelope", unit=moment, side=side)
        of_shears = Say("caption.shear_envelope", unit=force)
        return [
            *self._pictures("envelope", lambda x: x.envelope("M", *both), of_moments),
            *self._pictures("shear-envelope", lambda x: x.envelope("V", *both), of_shears),
        ]


def write_diagrams(
    writer: Writer, diagrams: DiagramSet, with_parts: bool, with_deflection: bool
) -> None:
    if with_parts and (parts := diagrams.parts_of_the_moment()):
        writer.figures(Say("diagrams.parts"), parts)
    remarks = [] if writer.frame.is_truss else [Say("diagrams.reading")]
    if remarks and len(writer.frame.members) > MANY_MEMBERS and not writer.frame.is_a_beam:
        remarks.append(Say("diagrams.two_scales"))
    writer.figures(Say("diagrams.results"), diagrams.results(with_deflection), remarks)
