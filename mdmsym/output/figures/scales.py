"""Choosing the scale at which a frame is drawn."""

from collections.abc import Collection, Sequence
from statistics import median
from typing import NamedTuple

from mdmsym.model import Frame, Member
from mdmsym.output.figures.geometry import Box
from mdmsym.output.figures.parts import (
    framing,
    has_branches,
    is_level,
    is_upright,
    outline,
    parts_of,
    positions,
)

FEW_MEMBERS = 4
MANY_MEMBERS = 12
"""The most members before a frame is crowded, and gets the page's width and no minor labels."""

_SHORT_MEMBER_OF_FEW = 15.0
_SHORT_MEMBER = 24.0
_SHORT_BRANCH = 28.0
"""The millimetres that a short member should have, for the labels at its two ends.

It needs the most in a frame with branches, where other members' labels stand beside them.
"""
_TALLEST_OF_FEW = 40.0
_TALLEST_OF_SOME = 88.0
_TALLEST = 180.0
"""The greatest height at which a drawing fits a page, with its ordinates, labels and caption."""
_STUB = 0.4
"""The part of the median length below which a member is a stub, and does not set the scale."""
_WIDEST_BAY = 48.0
_PANEL_AREA = 1080.0
"""The square millimetres between two floors and two columns, to hold the labels that fall there."""
_TALLEST_STOREY = 36.0
_DEPTH_OF_CROSSED_PANELS = 44.0


class Scale(NamedTuple):
    """The millimetres of paper to a unit of the frame, and a short member's length on paper."""

    x: float
    y: float
    short_member: float


def fit(
    frame: Frame,
    width: float,
    height: float,
    members: Collection[Member] | None = None,
    may_stretch: bool = False,
) -> Scale:
    """The scale at which a frame fits `width` and `height`, or is taller for its short members.

    If `members` are one of the frame's parts, the scale is the same for all of the parts.
    With `may_stretch`, a crowded frame of beams and columns may have a scale for each direction.
    """
    at = positions(frame)
    chords = [at[member.end] - at[member.start] for member in framing(frame)]
    drawn = [frame.members] if members is None else [members, *parts_of(frame)]
    sizes = [Box.around(p for m in part for p in outline(frame, m, at)).size for part in drawn]
    size = complex(max(each.real for each in sizes), max(each.imag for each in sizes))

    count, is_crowded = len(chords), len(frame.members) > MANY_MEMBERS
    bays = [abs(chord) for chord in chords if is_level(chord)]
    storeys = [abs(chord) for chord in chords if is_upright(chord)]
    is_grid = not frame.curves and bays and storeys and len(bays) + len(storeys) == count
    if may_stretch and is_grid and is_crowded and size.real and size.imag:
        return _stretched(size, width, _short(bays), _short(storeys))

    short = _short([abs(chord) for chord in chords])
    scales = []
    if size.real:
        enough_width = 45 + 35 * count
        scales.append(min(width, enough_width) / size.real)
    if size.imag:
        wanted = _SHORT_BRANCH if has_branches(frame) or frame.is_truss else _SHORT_MEMBER
        tallest = _TALLEST if is_crowded else _TALLEST_OF_SOME
        if count <= FEW_MEMBERS:
            wanted, tallest = _SHORT_MEMBER_OF_FEW, _TALLEST_OF_FEW
        scales.append(max(height / size.imag, min(wanted / short, tallest / size.imag)))
    scale = min(scales)
    return Scale(scale, scale, short * scale)


def deepened(scale: Scale, depth: float) -> Scale:
    """The scale stretched upwards, so that a truss `depth` deep holds its diagonals' labels."""
    return scale._replace(y=scale.y * max(1, _DEPTH_OF_CROSSED_PANELS / depth))


def _stretched(size: complex, width: float, bay: float, storey: float) -> Scale:
    across = min(width / size.real, _WIDEST_BAY / bay)
    wanted = max(_SHORT_MEMBER, min(_TALLEST_STOREY, _PANEL_AREA / (bay * across)))
    up = min(wanted / storey, _TALLEST / size.imag)
    return Scale(across, up, min(bay * across, storey * up))


def _short(lengths: Sequence[float]) -> float:
    return max(min(lengths), _STUB * median(lengths))
