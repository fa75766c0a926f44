"""The orders, such as a < L, that a frame's closed forms take for granted."""

from itertools import accumulate, pairwise

from mdmsym.algebra import ZERO, Scalar
from mdmsym.model.frame import Frame
from mdmsym.model.loads import MemberLoad


def assumed_positive(frame: Frame) -> list[Scalar]:
    """The gaps between places along each member, where the symbols leave their sign open."""
    places = {
        member.ends[0]: list(accumulate((x for x, _ in frame.segments(member)), initial=ZERO))
        for member in frame.members
    }
    for load in frame.loads:
        if isinstance(load, MemberLoad) and load.on in places:
            places[load.on] += load.places.values()
        elif isinstance(load, MemberLoad):
            places[load.on.opposite] += [frame.length(load.on) - x for x in load.places.values()]
    gaps = (
        after - before
        for along in places.values()
        for before, after in pairwise(sorted(along, key=frame.point.value))
    )
    return list(dict.fromkeys(gap for gap in gaps if gap.symbols and _has_both_signs(gap)))


def _has_both_signs(value: Scalar) -> bool:
    return len({coefficient.num > 0 for coefficient, _ in value.terms()}) > 1
