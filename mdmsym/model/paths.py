"""The members along which a load travels."""

from collections.abc import Sequence
from itertools import pairwise

from flint import fmpq

from mdmsym.model.frame import Frame
from mdmsym.model.parts import End


def path_through(frame: Frame, joints: Sequence[str]) -> list[End]:
    """The members of a path, each by the end at which a load enters it.

    With no `joints`, the path goes along a beam from left to right.
    """
    return [End(*pair) for pair in pairwise(joints or likely_path(frame))]


def fault_of_a_path(frame: Frame, joints: Sequence[str]) -> str | None:
    """The reason why no load can travel through these joints, or None if one can."""
    if not (ends := path_through(frame, joints)):
        return f"a path needs two joints or more, as in {','.join(likely_path(frame))}"
    for index, end in enumerate(ends):
        if end not in frame.member_of:
            others = ", ".join(each.far for each in frame.ends_at[end.near])
            return f"no member joins {end.near} to {end.far}; from {end.near} it can go to {others}"
        if {end, end.opposite} & {*ends[:index]}:
            return f"the path goes along {end} twice"
        if (ruler := frame.ruler(end)) and ruler.by_angle:
            return f"{end} turns back on itself; put a joint where it is vertical"
    return None


def likely_path(frame: Frame) -> list[str]:
    """The joints of the widest path from left to right.

    Among equals, beams win, then level members, then low ones.
    """
    at = {j: (frame.point.value(p.x), frame.point.value(p.y)) for j, p in frame.joints.items()}
    best: dict[str, tuple[tuple[fmpq, ...], list[str]]]
    best = {joint: ((fmpq(),) * 4, [joint]) for joint in frame.joints}
    for joint in sorted(frame.joints, key=at.__getitem__):
        for end in frame.ends_at[joint]:
            (x, y), (next_x, next_y) = at[joint], at[end.far]
            if (run := next_x - x) <= 0:
                continue
            is_a_beam = not frame.member_of[end].is_bar
            gains = (run, run * int(is_a_beam), run * int(y == next_y), -run * (y + next_y))
            score, joints = best[joint]
            score = tuple(a + b for a, b in zip(score, gains, strict=True))
            if score > best[end.far][0]:
                best[end.far] = score, [*joints, end.far]
    _, joints = max(best.values(), key=lambda pair: pair[0])
    return joints if len(joints) > 1 else list(frame.members[0].ends[0])
