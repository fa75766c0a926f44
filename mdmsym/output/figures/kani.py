"""Kani's scheme: a double box at each joint, and the contributions beside each member end.

It is not to scale. The joints stand on a grid, in the order of their coordinates.
"""

from collections.abc import Iterator, Mapping, Sequence
from operator import attrgetter, itemgetter
from typing import NamedTuple

from mdmsym.formulas.steps import Given, Known, Step
from mdmsym.model import End
from mdmsym.output.figures.canvas import RIGID, Canvas
from mdmsym.output.figures.geometry import Box, unit
from mdmsym.output.figures.lettering import Placed, label_size
from mdmsym.output.figures.parts import positions
from mdmsym.output.figures.view import FULL
from mdmsym.output.notation import Notation
from mdmsym.output.typesetting.drawing import LINE, MEMBER, Drawing
from mdmsym.output.typesetting.maths.nodes import Node, Word, slashed

_ACROSS, _UP = 62.0, 50.0
_OUTER, _INNER = 18.4 + 6.5j, 6.4 + 2.1j
"""The steps from the middle of a joint's two boxes to their corners."""
_ROW = 3.3
_MOST_ACROSS, _MOST_UP, _MOST_DRAWINGS = 3, 4, 4


class Numbers(NamedTuple):
    """What the scheme shows, by joint and by member end."""

    restraints: Mapping[str, Known]
    factors: Mapping[End, Known]
    fixed: Mapping[End, Known]
    contributions: Mapping[End, Sequence[Known]]
    displacements: Mapping[End, Known]


def schemes(scheme: Numbers, notation: Notation) -> Iterator[Drawing]:
    """The scheme, in parts that fit the page. There are none for a large or a tangled frame."""
    real = positions(notation.frame)
    xs, ys = (
        sorted({round(part(p), 9) for p in real.values()})
        for part in (attrgetter("real"), attrgetter("imag"))
    )
    grid = {j: (xs.index(round(p.real, 9)), ys.index(round(p.imag, 9))) for j, p in real.items()}
    at = {joint: complex(x * _ACROSS, y * _UP) for joint, (x, y) in grid.items()}
    parts: dict[tuple[int, int], list[str]] = {}
    for joint, (x, y) in sorted(grid.items(), key=itemgetter(1)):
        parts.setdefault((x // _MOST_ACROSS, y // _MOST_UP), []).append(joint)
    ends = notation.frame.member_of
    is_square = all(
        sum(abs(a - b) > 0 for a, b in zip(*map(grid.get, end), strict=True)) == 1 for end in ends
    )
    for joints in parts.values() if is_square and len(parts) <= _MOST_DRAWINGS else ():
        if not scheme.restraints.keys().isdisjoint(joints):
            yield _Scheme(scheme, notation, at, joints).canvas.finish()


class _Scheme:
    def __init__(
        self,
        scheme: Numbers,
        notation: Notation,
        at: Mapping[str, complex],
        joints: Sequence[str],
    ) -> None:
        self.scheme, self.notation, self.at, self.canvas = scheme, notation, at, Canvas(FULL)
        for joint in joints:
            if joint in scheme.restraints:
                self._draw_boxes(joint)
            self._put(Word(joint), at[joint] + self._corner(joint), -1)
            for end in notation.frame.ends_at[joint]:
                self._draw_end(end, is_whole=end.far in joints)

    def _reach(self, joint: str, way: complex) -> float:
        """How far a joint's box reaches in one direction."""
        return (
            (_OUTER.real if way.real else _OUTER.imag) if joint in self.scheme.restraints else 0.0
        )

    def _corner(self, joint: str) -> complex:
        """The place of a joint's name, clear of its box and of the labels of its members."""
        return (
            complex(-_OUTER.real + 3, _OUTER.imag + 2)
            if joint in self.scheme.restraints
            else -1.5 - 5j
        )

    def _put(self, content: Node | Known, place: complex, side: float = 0) -> None:
        """Put a label at a place: centred on it, or else to its right or its left."""
        if isinstance(content, Given | Step):
            content = slashed(self.notation.stated(content, signed=content.turns))
        size = label_size(content)
        self.canvas.labels.append(Placed(content, Box.centred(place + side * size.real / 2, size)))

    def _draw_boxes(self, joint: str) -> None:
        for corner in (_OUTER, _INNER):
            self.canvas.line(Box.centred(self.at[joint], 2 * corner).corners, LINE, closed=True)
        self._put(self.scheme.restraints[joint], self.at[joint])

    def _draw_end(self, end: End, is_whole: bool) -> None:
        scheme, joint, far = self.scheme, self.at[end.near], self.at[end.far]
        way = unit(far - joint)
        edge = joint + way * self._reach(end.near, way)
        stop = (joint + far) / 2 if is_whole else edge + way * (4 if way.real else 15)
        self.canvas.line([edge, stop], MEMBER)
        if "rotation" in self.notation.frame.support(end.near).holds:
            self.canvas.line([joint + way * 3j, joint - way * 3j], RIGID)
        if factor := scheme.factors.get(end):
            self._put(factor, joint + way * (12.4 if way.real else 4.3))
        values = scheme.contributions.get(end, ())
        if way.real:
            first, side = edge + way * 0.7 - 2.2j, way.real
            fixed, fixed_side = first + 4.4j, side
        else:
            first = edge + 1 + way * 2.2 + (1j * _ROW * (len(values) - 1) if way.imag > 0 else 0)
            fixed, side, fixed_side = edge - 1 + way * 2.2, 1, -1
        if end in scheme.fixed:
            self._put(scheme.fixed[end], fixed, fixed_side)
        for row, value in enumerate(values):
            self._put(value, first - 1j * _ROW * row, side)
        if moved := scheme.displacements.get(end):
            self._put(moved, (joint + far) / 2 + (5.5j if way.real else -1), 0 if way.real else -1)
