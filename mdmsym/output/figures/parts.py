"""A large frame cut into parts that can each be read on one drawing."""

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from math import ceil
from statistics import median

from mdmsym.analysis.graphs import divided
from mdmsym.model import Frame, Member

_MOST_SPANS = 8
"""The most spans of a beam in one drawing. Each then has 17 mm, which three labels need."""
_MOST_BAYS = 5
"""The most bays of a frame in one drawing. Each then has 29 mm, for its columns' diagrams."""
_MOST_PANELS = 8
"""The most panels of a truss in one drawing."""
_MOST_STOREYS = {1: 7, 2: 7, 3: 7, 4: 6, 5: 5}
"""The most storeys, by the number of bays. Narrow bays need taller storeys for their labels."""
_SAME = 1e-9
"""The part of a member's length within which two coordinates count as equal."""


def positions(frame: Frame) -> dict[str, complex]:
    """Each joint as x + iy, in the frame's own units."""
    number = frame.point.float
    return {joint: complex(number(at.x), number(at.y)) for joint, at in frame.joints.items()}


def outline(frame: Frame, member: Member, at: Mapping[str, complex]) -> list[complex]:
    """The points through which a member is drawn, in the frame's own units."""
    if (line := frame.lines.get(member)) is None:
        return [at[member.start], at[member.end]]
    length = frame.point.float(line.length)
    return [at[member.start] + line.drawn_at(x)[0] for x in divided(0.0, length, length)]


def is_level(chord: complex) -> bool:
    return abs(chord.imag) <= _SAME * abs(chord)


def is_upright(chord: complex) -> bool:
    return abs(chord.real) <= _SAME * abs(chord)


def framing(frame: Frame) -> list[Member]:
    """The members that decide a drawing's layout: a few ties or braces among them do not."""
    others = [member for member in frame.members if not member.is_bar]
    return others if 2 * len(others) >= len(frame.members) else list(frame.members)


def has_branches(frame: Frame) -> bool:
    """Whether three members or more meet anywhere, not counting bars."""
    counts = Counter(j for member in frame.members if not member.is_bar for j in member.ends[0])
    return any(count > 2 for count in counts.values())


def parts_of(frame: Frame) -> list[list[Member]]:
    """The members of each part: bands of storeys from the ground, each cut up from the left.

    An ordinary frame is one part. Every member is in exactly one.
    """
    at = positions(frame)
    chords = {member: at[member.end] - at[member.start] for member in framing(frame)}
    xs = sorted(point.real for point in at.values())
    ys = sorted(point.imag for point in at.values())
    column_lines = {at[member.start].real for member in chords if is_upright(chords[member])}
    column_lines = column_lines or {at[joint].real for joint in frame.supports}
    floors = {at[member.start].imag for member in chords if is_level(chords[member])}

    bay_lines = sorted(column_lines) or xs[:1]
    x_cuts = _cuts(bay_lines, _MOST_SPANS if frame.is_a_beam else _MOST_BAYS)
    if frame.is_truss:
        x_cuts = _truss_cuts(sorted(set(xs)), list(chords.values()))
    bays = ceil((len(bay_lines) - 1) / (len(x_cuts) + 1))
    y_cuts = _cuts(sorted({ys[0], *floors}), _MOST_STOREYS[max(1, min(bays, _MOST_BAYS))])

    parts = defaultdict(list)
    for member in frame.members:
        middle = (at[member.start] + at[member.end]) / 2
        parts[bisect_left(y_cuts, middle.imag), bisect_left(x_cuts, middle.real)].append(member)
    return [parts[key] for key in sorted(parts)]


def _truss_cuts(lines: Sequence[float], chords: Sequence[complex]) -> list[float]:
    """The x of each cut in a truss. A panel is as wide as a usual level bar, posts or no posts."""
    panel = median([abs(x) for x in chords if is_level(x)] or [abs(x) for x in chords])
    groups = ceil(round((lines[-1] - lines[0]) / panel) / _MOST_PANELS)
    return _cuts(lines, ceil((len(lines) - 1) / groups)) if groups > 1 else []


def _cuts(lines: Sequence[float], most: int) -> list[float]:
    """The lines that divide the gaps between `lines` into even groups of at most `most`."""
    gaps = len(lines) - 1
    groups = ceil(gaps / most)
    return [lines[ceil(gaps * group / groups)] for group in range(1, groups)]
