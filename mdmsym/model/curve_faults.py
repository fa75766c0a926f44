"""The faults of a curve, and of a place that is given on one."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import combinations
from math import tau
from typing import TYPE_CHECKING

from mdmsym.algebra import Scalar, sqrt
from mdmsym.model.curves import centre_of, curvature_through
from mdmsym.model.parts import Curve, End, Member

if TYPE_CHECKING:
    from mdmsym.model.frame import Frame


def gaps_from(frame: Frame, curve: Curve) -> dict[str, Scalar]:
    """For each joint of a curve, a formula that is zero if the joint lies on it."""
    at = {name: frame.joints[name] for name in curve.joints}
    a, b, *_ = at.values()
    if curve.shape == "circle":
        centre = centre_of(curve, frame.joints)
        squares = {name: (p - centre).dot(p - centre) for name, p in at.items()}
        return {name: square - squares[curve.joints[0]] for name, square in squares.items()}
    bend, slope = curvature_through(*list(at.values())[:3]), (b.y - a.y) / (b.x - a.x)
    return {n: p.y - a.y - (p.x - a.x) * (slope + bend * (p.x - b.x) / 2) for n, p in at.items()}


def faults_of_a_curve(frame: Frame, curve: Curve) -> Iterator[str]:
    """The first reason why the joints give no such curve, and then what its members cannot have."""
    if reason := next(_faults_of_the_joints(frame, curve), None):
        yield reason
        return
    for member in (frame.member_of[end] for end in curve.ends):
        if lack := _unfit(member):
            yield f"{member} is curved, so it cannot {lack}"
        if curve.secant and not frame.lines[member].keeps_going:
            yield f"the secant law fails where {member} is vertical; leave out secant"


def _faults_of_the_joints(frame: Frame, curve: Curve) -> Iterator[str]:
    sign, names = frame.point.sign, curve.joints
    at = {name: frame.joints[name] for name in names}
    for first, second in combinations(at, 2):
        if not sign((at[first] - at[second]).dot(at[first] - at[second])):
            yield f"{first} and {second} are at the same place"
    runs = {sign(frame.chord(end).x) for end in curve.ends}
    if curve.shape == "parabola" and runs not in ({1}, {-1}):
        yield (
            "a parabola's axis is vertical, so its joints must be named in order from left to "
            "right, with no two on one vertical"
        )
    if curve.centre is None and not sign(
        frame.chord(curve.ends[0]).right.dot(frame.chord(curve.ends[1]))
    ):
        yield (
            f"{', '.join(names[:2])} and {names[2]} are in a straight line, "
            "so no curve passes through them"
        )
    for name, gap in gaps_from(frame, curve).items():
        if sign(gap):
            yield f"{name} is not on this {curve.shape}: {_how_far_off(frame, curve, name, gap)}"
    if curve.shape == "parabola":
        return
    centre = centre_of(curve, frame.joints)
    for end in curve.ends if curve.centre else ():
        if not sign((at[end.near] - centre).right.dot(at[end.far] - centre)):
            yield (
                f"{end.near} and {end.far} are opposite each other, so neither arc between them is "
                "the shorter; put a joint between them"
            )
    if sum(frame.point.float(frame.length(end)) for end in curve.ends) > tau * (1 + 1e-9):
        yield "the joints are not in order round the circle; name them as they follow each other"


def _how_far_off(frame: Frame, curve: Curve, name: str, gap: Scalar) -> str:
    at, advice = frame.joints[name], 'give it exactly, as in "5*sqrt(2)" or "10*sin(30deg)"'
    if curve.shape == "parabola":
        through = ", ".join(curve.joints[:3])
        return f"the one through {through} has y = {at.y - gap} there"
    out = at - centre_of(curve, frame.joints)
    own, radius = (
        frame.point.float(sqrt(x, frame.point)) for x in (out.dot(out), out.dot(out) - gap)
    )
    return f"it is {own:.7g} from the centre, but the radius is {radius:.7g}; {advice}"


def _unfit(member: Member) -> str | None:
    first, *others = member.segments or (None,)
    if member.is_bar or member.is_rigid:
        return "be rigid or a bar; give it an EI, with hinges if it needs them"
    if first is None or others or first.EI_start != first.EI_end:
        return "have K, segments or a haunch; give it one EI, and put a joint where that changes"
    return "have a sliding end" if member.sliding else None


def misplacement(frame: Frame, end: End, by_angle: bool) -> str | None:
    """The reason why a place cannot be given on a member in this way, or None if it can."""
    if by_angle and not frame.is_by_angle(end):
        return f"an angle gives a place only on a circle; on {end}, give a distance"
    if not by_angle and (ruler := frame.ruler(end)) and ruler.by_angle:
        return (
            f"{end} turns back on itself, so a horizontal distance does not give one place on it; "
            f'give the angle from {end.near}, as in "30deg"'
        )
    return None
