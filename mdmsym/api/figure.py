"""A drawing that shows itself in a notebook."""

from __future__ import annotations

from dataclasses import dataclass

from mdmsym.analysis import Solution
from mdmsym.api.warning import warn
from mdmsym.errors import InputError
from mdmsym.hints import suggest
from mdmsym.model import Frame
from mdmsym.output.figures.diagrams import Diagrams
from mdmsym.output.figures.frames import loaded_frame
from mdmsym.output.figures.view import FULL
from mdmsym.output.notation import Notation
from mdmsym.output.report.diagrams import KINDS
from mdmsym.output.report.words import Words
from mdmsym.output.typesetting.render.page import Page
from mdmsym.output.typesetting.render.svg import svg
from mdmsym.selfcheck import check_exact_results
from mdmsym.selfcheck.checks import Outcome
from mdmsym.tasks.actions import alarms_of


@dataclass(frozen=True, repr=False)
class Figure:
    """A drawing, which shows itself in a notebook. `Solution.diagram` makes one.

    Attributes:
        svg: The drawing, as the text of an SVG file.

    Examples:
        >>> figure = mdmsym.example("two_span_beam").solve().diagram()
        >>> with open("moment.svg", "w", encoding="utf-8") as file:
        ...     print(figure.svg, file=file)
        >>> "Bending moment" in figure.svg
        True
    """

    svg: str

    def __repr__(self) -> str:
        return "<Figure: its .svg is the drawing>"

    def _repr_svg_(self) -> str:
        return self.svg


def figure_of_frame(frame: Frame) -> Figure:
    drawing = loaded_frame(frame, frame.loads_of(None), Notation(frame))
    return Figure(svg(drawing, frame.heading.title or "The frame", Page()))


def figure_of_diagram(solution: Solution, kind: str) -> Figure:
    if kind not in KINDS:
        raise InputError(f'unknown diagram "{kind}"; {suggest(kind, KINDS)}')
    notation = Notation(solution.frame)
    drawing = KINDS[kind].draw(Diagrams(solution, notation, FULL, tension_side=True))
    warn(alarms_of([Outcome(check_exact_results(solution)), *notation.outcomes()]))
    caption = Words(notation).text(KINDS[kind].caption_for(notation, tension_side=True))
    return Figure(svg(drawing, caption, Page()))
