"""An influence line, plotted above and below the load's path, which is laid out level."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, pairwise

from mdmsym.analysis.influence.features import Features
from mdmsym.analysis.influence.lines import Line, LinePiece
from mdmsym.model import End, Frame
from mdmsym.output.figures.canvas import Canvas
from mdmsym.output.figures.geometry import DOWN, UP
from mdmsym.output.figures.lettering import Tag
from mdmsym.output.figures.view import FULL
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import BOLD, HOLLOW, LINE, SHADE, Drawing
from mdmsym.output.typesetting.maths.nodes import Node, Word
from mdmsym.selfcheck.influence import ProvedLine
from mdmsym.selfcheck.results import ResultsAlong

_WIDTH = FULL - 28
_TALLEST = 13.0
_CHORDS = 16
_TICK = 0.8j
_SLIGHT = 0.01
"""A peak that is a smaller part of the greatest than this gets no label."""
_BETWEEN_PLOTS = 5.0


def is_to_plan(frame: Frame, path: Sequence[End]) -> bool:
    """Whether the path keeps going one way, so that it can be drawn as it is seen from above."""
    return {frame.point.sign(frame.chord(end).x) for end in path} in ({1}, {-1})


def influence_plot(features: Features, proved: ProvedLine, notation: Notation) -> Drawing:
    return _with_its_peaks(features, proved, notation).finish()


def influence_plots(
    titled: Iterable[tuple[Node, Features, ProvedLine]], notation: Notation
) -> Drawing:
    """Several lines, one above another, each under its title."""
    sheet, top = Canvas(FULL), 0.0
    for title, features, proved in titled:
        canvas = _with_its_peaks(features, proved, notation)
        canvas.place_labels()
        canvas.label(title, complex(_WIDTH / 2, canvas.bounds().top), towards=UP)
        canvas.place_labels()
        bounds = canvas.bounds()
        sheet.include(canvas, (top - bounds.top) * 1j)
        top -= bounds.size.imag + _BETWEEN_PLOTS
    return sheet.finish()


def _with_its_peaks(features: Features, proved: ProvedLine, notation: Notation) -> Canvas:
    plot = LinePlot(features.line, proved, notation)
    return plot.draw(plot.tags_of(features))


class LinePlot:
    """The plot of one influence line. `joints` are the places of its path's joints on paper."""

    def __init__(self, line: Line, proved: ProvedLine, notation: Notation) -> None:
        self.line, self.notation = line, notation
        self.canvas, self.proved = Canvas(FULL), proved
        self.path = path = proved.moved.path
        frame, number = proved.moved.frame, proved.moved.frame.point.float
        self._lengths = {end: number(frame.reach(end)) for end in path}
        runs = list(self._lengths.values())
        if is_to_plan(frame, path):
            runs = [number(frame.chord(end).x) for end in path]
        places = list(accumulate(runs, initial=0.0))
        self.joints = [(x - min(places)) * _WIDTH / abs(places[-1]) for x in places]
        self._ends = dict(zip(path, pairwise(self.joints), strict=True))
        self._forwards = 1 if places[-1] > 0 else -1
        self._scale = _TALLEST / (self.line.size or 1)

    def point_at(self, end: End, x: float, value: float) -> complex:
        first, last = self._ends[end]
        return complex(first + (last - first) * x / self._lengths[end], value * self._scale)

    def draw(self, tags: Iterable[Tag]) -> Canvas:
        canvas, first, last = self.canvas, complex(self.joints[0]), complex(self.joints[-1])
        curve = [
            self.point_at(each.end, x, each.number * each.piece.arc(x))
            for each in self.line.real_pieces
            for x in sorted({*each.piece.arc.divided(_CHORDS), *each.piece.arc.stations[1:-1]})
        ]
        if self.line.size:
            canvas.line([first, *curve, last], SHADE, closed=True)
            canvas.line([first, *curve, last], BOLD)
        canvas.line([first, last], LINE)
        for each in self.line.real_pieces:
            for x in each.piece.arc.zeros:
                canvas.circle(self.point_at(each.end, x, 0), 0.55, HOLLOW)
        for tag in tags:
            canvas.tag(tag)
        names = [self.path[0].near, *(end.far for end in self.path)]
        for name, x in zip(names, self.joints, strict=True):
            canvas.line([x - _TICK, x + _TICK], LINE)
            nearby = sum(p.imag for p in curve if abs(p.real - x) < _WIDTH / 20)
            side = UP if nearby < 0 else DOWN
            canvas.label(Word(name), x + side * abs(_TICK), towards=side)
        return canvas

    def tags_of(self, features: Features) -> Iterator[Tag]:
        """A label at each peak, and wherever a piece ends."""
        pieces, labelled = self.line.real_pieces, list[complex]()
        for number, piece in enumerate(pieces):
            for index, (x, value) in enumerate(piece.stations):
                point = self.point_at(piece.end, x, value)
                is_repeated = any(abs(point - other) < 0.05 for other in labelled)
                if abs(value) <= _SLIGHT * self.line.size or is_repeated:
                    continue
                labelled.append(point)
                ordinate = features.printable(piece, x)
                if ordinate is None:
                    continue
                along = ResultsAlong.of_a_line(self.proved, piece.end)
                if content := self.notation.label(along.peak(x, ordinate), signed=True):
                    inwards = self._inwards(pieces, number, index)
                    side, rise = UP if value > 0 else DOWN, abs(point.imag)
                    yield Tag(content, point, side, rise, inwards)

    def _inwards(self, pieces: Sequence[LinePiece], number: int, index: int) -> complex:
        """The way that a label leans. Beside a jump, each stands over its own piece."""
        own = pieces[number]
        step = -1 if index == 0 else 1 if index == len(own.stations) - 1 else 0
        if not step or not 0 <= number + step < len(pieces):
            return 0j
        _, beside = pieces[number + step].stations[-1 if step < 0 else 0]
        jump = abs(beside - own.stations[index][1])
        return complex(-step * self._forwards) if jump > _SLIGHT * self.line.size else 0j
