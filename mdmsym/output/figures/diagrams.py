"""Diagrams of moment, shear, axial force and deflection, drawn on the frame."""

from collections.abc import Collection, Sequence
from typing import Literal

from mdmsym.analysis import Solution
from mdmsym.analysis.envelope import Envelope
from mdmsym.analysis.graphs import Plotted, graphs_of
from mdmsym.analysis.moving.envelope import MovingEnvelope
from mdmsym.formulas import units
from mdmsym.model import Load, Member
from mdmsym.model.quantities import Kind
from mdmsym.output.figures.bars import label_bar_forces
from mdmsym.output.figures.deflections import draw_deflected_shape
from mdmsym.output.figures.frames import draw_loaded_frame
from mdmsym.output.figures.plots import Plot, Proofs
from mdmsym.output.figures.scales import MANY_MEMBERS, deepened, fit
from mdmsym.output.figures.stack import stacked
from mdmsym.output.figures.view import PANEL_HEIGHT, View
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import Drawing
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.results import ResultsAlong

_MARGIN = 15
"""The millimetres beside the frame, for an ordinate and its label."""
_MARGIN_FOR_SYMBOLS = 18
_MARGIN_OF_A_CROWDED_FRAME = 14


class Diagrams:
    """The diagrams of one solution, each at most `room` millimetres wide.

    Moments are drawn on the `tension_side`, or else on the other. `members` may be one of
    `parts_of(frame)`: all of the parts then have one scale of lengths and one of ordinates.
    """

    def __init__(
        self,
        solution: Solution,
        notation: Notation,
        room: float,
        tension_side: bool,
        members: Collection[Member] | None = None,
        height: float = PANEL_HEIGHT,
    ) -> None:
        self.solution, self.notation, self.room = solution, notation, room
        self.tension_side, self.members = tension_side, members
        frame = solution.frame
        margin = _MARGIN if notation.forms.is_numeric else _MARGIN_FOR_SYMBOLS
        if len(frame.members) > MANY_MEMBERS and not frame.is_a_beam:
            margin = _MARGIN_OF_A_CROWDED_FRAME
        self._scale = fit(frame, room - 2 * margin, height, members, may_stretch=True)

    def fixed_moments(self) -> Drawing:
        """The straight line between each member's end moments."""
        return _finished(self._plotted("fixed"))

    def free_moments(self) -> Drawing:
        """The moment in each member as a simply supported beam."""
        return _finished(self._plotted("free"))

    def bending_moment(self) -> Drawing:
        return _finished(self._plotted("M"))

    def shear(self) -> Drawing:
        """The shear diagram. Positive shear stands above a beam, and to the left of a column."""
        return _finished(self._plotted("V"))

    def axial_force(self) -> Drawing:
        """A bar has its force written beside it, and is not shaded."""
        tensions = graphs_of(self.solution, "N")
        view = self._view()
        if view.is_crowded and view.frame.is_truss and any(map(view.crossings, view.members)):
            view = View(view.frame, self.room, deepened(self._scale, view.size.imag), self.members)
        graphs = {member: graph for member, graph in tensions.items() if not member.is_bar}
        Plot(view, self.notation, "N", graphs.values(), self._proofs("N")).draw(graphs)
        label_bar_forces(view, tensions, self._proofs("N"), self.notation)
        return _finished(view)

    def deflected_shape(self) -> Drawing:
        return _finished(self._deflected_shape())

    def envelope(
        self, kind: Literal["M", "V"], envelope: Envelope, proved: ProvedEnvelope
    ) -> Drawing:
        """The greatest sagging moment or shear as a full line, and the least as a dashed one."""

        def proofs(member: Member, sign: int) -> ResultsAlong:
            return ResultsAlong.of_a_bound(proved, member, kind, sign)

        view, bands = self._view(), envelope.bands(kind)
        if isinstance(envelope, MovingEnvelope):
            proved.consider(
                x.cause for member in view.members for x in envelope.labelled(member, kind)
            )
        Plot(view, self.notation, kind, bands.values(), proofs, self.tension_side).draw_envelope(
            bands
        )
        return _finished(view)

    def beam_stack(self, loads: Sequence[Load]) -> Drawing:
        """The loads, shear, moment and deflection of a frame that is a beam, one above another."""
        if not self.solution.frame.is_a_beam:
            raise ValueError("only a beam's diagrams can stand one above another")
        loaded = self._view()
        draw_loaded_frame(loaded, loads, self.notation)
        moment_title = "label.moment_on_compression_side"
        if self.tension_side:
            moment_title = "label.moment_on_tension_side"
        rows = [
            (self._title("label.loads", units.NUMBER), loaded),
            (self._title("label.shear", units.FORCE), self._plotted("V")),
            (self._title(moment_title, units.MOMENT), self._plotted("M")),
            (self._title("label.deflection", units.LENGTH), self._deflected_shape()),
        ]
        return stacked(rows)

    def _title(self, key: str, dimension: units.Dimension) -> str:
        return self.notation.sentences.get(key).format(unit=self.notation.in_units(dimension))

    def _view(self) -> View:
        return View(self.solution.frame, self.room, self._scale, self.members)

    def _proofs(self, plotted: Plotted) -> Proofs:
        return lambda member, _: ResultsAlong.of(self.solution, member, plotted)

    def _plotted(self, plotted: Plotted) -> View:
        graphs = graphs_of(self.solution, plotted)
        kind: Kind = "V" if plotted == "V" else "M"
        proofs = self._proofs(plotted)
        plot = Plot(self._view(), self.notation, kind, graphs.values(), proofs, self.tension_side)
        plot.draw(graphs, names_peaks=plotted != "free")
        if plotted == "M":
            plot.mark_contraflexure(graphs)
        return plot.view

    def _deflected_shape(self) -> View:
        view = self._view()
        draw_deflected_shape(view, self.solution, self.notation)
        return view


def _finished(view: View) -> Drawing:
    view.name_joints(optional=view.is_crowded)
    return view.canvas.finish()
