"""Drawings of moving loads: a train by itself, and a load in place on an influence line."""

from collections.abc import Sequence
from typing import NamedTuple

from mdmsym.algebra import Scalar
from mdmsym.analysis.influence.lines import Line
from mdmsym.formulas import units
from mdmsym.formulas.steps import Result
from mdmsym.model import End
from mdmsym.model.loads.moving import Train
from mdmsym.output.figures.canvas import Canvas
from mdmsym.output.figures.dimensions import Chain, Stop
from mdmsym.output.figures.geometry import DOWN, RIGHT, UP
from mdmsym.output.figures.influence import LinePlot
from mdmsym.output.figures.lettering import Tag
from mdmsym.output.figures.stack import GUIDE
from mdmsym.output.figures.view import FULL
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import BOLD, LINE, Drawing
from mdmsym.selfcheck.influence import ProvedLine

_ARROW, _HEAD, _SMALL_HEAD = 7.0, 2.1, 1.1
_GAP_PER_AXLE = 22.0
_ABOVE_THE_LINE = 6.0
_BLOCK, _BETWEEN_ARROWS = 4.0, 4.5


class Axle(NamedTuple):
    """An axle at `x` from `end.near`, with its size and the ordinate under it."""

    end: End
    x: Scalar
    size: Scalar
    ordinate: Result


class Covered(NamedTuple):
    """A length of one member, from `end.near`, that a uniform load of this `size` covers."""

    end: End
    start: Scalar
    stop: Scalar
    size: Scalar


def _draw_axle(canvas: Canvas, tip: complex, size: Scalar, notation: Notation) -> None:
    points = [tip + UP * _ARROW, tip]
    canvas.arrow(points[:: notation.frame.point.sign(size) or 1], BOLD, _HEAD)
    canvas.label(notation.size(size, units.FORCE), points[0], towards=UP, optional=True)


def train_alone(train: Train, notation: Notation) -> Drawing:
    """A train's axles and their spacing, with the first axle at the left."""
    canvas, offsets = Canvas(FULL), list(map(notation.frame.point.float, train.offsets))
    scale = min(FULL - 20, _GAP_PER_AXLE * len(train.spacing)) / offsets[-1]
    for size, offset in zip(train.axles, offsets, strict=True):
        _draw_axle(canvas, complex(offset * scale), size, notation)
    chain = Chain(
        [Stop(x * scale, real) for x, real in zip(offsets, train.offsets, strict=True)], notation
    )
    if chain.has_room():
        chain.draw(canvas, DOWN * 2.5, RIGHT, DOWN)
    return canvas.finish()


def loads_on_a_line(
    line: Line, proved: ProvedLine, loads: Sequence[Axle | Covered], notation: Notation
) -> Drawing:
    """An influence line with a load above it, and the ordinate under each axle."""
    plot, number, tags = LinePlot(line, proved, notation), notation.frame.point.float, []
    stations = (plot.point_at(x.end, *each) for x in line.real_pieces for each in x.stations)
    level = UP * (max(0, *(point.imag for point in stations)) + _ABOVE_THE_LINE)
    canvas = plot.canvas
    for load in loads:
        if isinstance(load, Covered):
            first, last = (plot.point_at(load.end, number(x), 0) for x in (load.start, load.stop))
            _draw_block(canvas, first + level, last + level, load.size, notation)
            for foot in (first, last):
                canvas.line([foot, foot + level], GUIDE)
            continue
        tip = plot.point_at(load.end, number(load.x), number(load.ordinate.value))
        _draw_axle(canvas, tip.real + level, load.size, notation)
        canvas.line([complex(tip.real), tip], LINE)
        if load.ordinate.value and (content := notation.label(load.ordinate, signed=True)):
            tags.append(
                Tag(
                    content,
                    tip,
                    UP if tip.imag > 0 else DOWN,
                    abs(tip.imag),
                    optional=len(loads) > 6,
                )
            )
    canvas.line([x + level for x in (plot.joints[0], plot.joints[-1])], GUIDE)
    return plot.draw(tags).finish()


def _draw_block(
    canvas: Canvas, first: complex, last: complex, size: Scalar, notation: Notation
) -> None:
    count = max(1, round(abs(last - first) / _BETWEEN_ARROWS))
    for tip in (first + (last - first) * n / count for n in range(count + 1)):
        points = [tip + UP * _BLOCK, tip]
        canvas.arrow(points[:: notation.frame.point.sign(size) or 1], LINE, _SMALL_HEAD)
    canvas.line([first + UP * _BLOCK, last + UP * _BLOCK], LINE)
    middle = (first + last) / 2 + UP * _BLOCK
    canvas.label(notation.size(size, units.INTENSITY), middle, towards=UP, optional=True)
