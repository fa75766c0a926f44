"""The faults that make a frame meaningless, such as a zero length or a load off its member."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass
from math import hypot

from mdmsym.algebra import Scalar, total
from mdmsym.algebra.waves import waves_of
from mdmsym.model.centreline import Centreline
from mdmsym.model.curve_faults import faults_of_a_curve, misplacement
from mdmsym.model.curves import degrees_in
from mdmsym.model.frame import Frame
from mdmsym.model.load import AnyLoad, MemberLoad, MovingLoad, NodalLoad
from mdmsym.model.loads.varying import VaryingLoad
from mdmsym.model.parts import Curve, Member
from mdmsym.model.paths import fault_of_a_path, likely_path


@dataclass(frozen=True)
class Fault:
    """A fault in a `part`: a member, a curve, a load or a joint's name. `key` is its field."""

    part: Member | Curve | AnyLoad | str
    message: str
    key: str = ""


def faults(frame: Frame) -> Iterator[Fault]:
    if of_curves := [Fault(x, text) for x in frame.curves for text in faults_of_a_curve(frame, x)]:
        yield from of_curves
        return
    collapsed = [m for m in frame.members if not frame.point.sign(frame.length(m.ends[0]))]
    for member in collapsed:
        yield Fault(member, f"zero length: {member.start} and {member.end} are at the same place")
    for member in frame.members:
        if member not in collapsed:
            yield from _stiffness(frame, member)
    for load in frame.loads:
        if isinstance(load, MovingLoad):
            yield from _moving_load(frame, load)
        elif isinstance(load, NodalLoad):
            yield from (
                Fault(load, text, key) for key, text in load.faults(frame.support(load.joint))
            )
        elif frame.member_of[load.on] not in collapsed:
            yield from _member_load(frame, load)
    for joint, support in frame.supports.items():
        for key in ("kx", "ky", "kr"):
            if frame.point.sign(getattr(support, key)) < 0:
                yield Fault(joint, "a spring's stiffness cannot be negative", key)
    if not collapsed:
        yield from _joints_on_members(frame)


def _shown(frame: Frame, value: Scalar) -> str:
    number = f"{frame.point.float(value):.6g}"
    if value.is_rational:
        return number
    return f"{value} = {number}" if value.symbols <= frame.values.keys() else str(value)


def _stiffness(frame: Frame, member: Member) -> Iterator[Fault]:
    segments = frame.segments(member)
    stiffnesses = {EI for _, segment in segments for EI in (segment.EI_start, segment.EI_end)}
    for value in stiffnesses if member.K is None else [member.K]:
        if frame.point.sign(value) <= 0:
            name = "EI" if member.K is None else "K"
            yield Fault(member, f"{name} must be positive, not {_shown(frame, value)}", name)
    length, covered = frame.length(member.ends[0]), total(length for length, _ in segments)
    if any(frame.point.sign(part) <= 0 for part, _ in segments):
        message = (
            f"each segment needs a positive length, within the member's {_shown(frame, length)}"
        )
        yield Fault(member, message, "segments")
    elif frame.at_values(length - covered):
        message = (
            f"the segments add up to {_shown(frame, covered)}, but the member's length is "
            f"{_shown(frame, length)}; leave out one length and it takes the rest"
        )
        yield Fault(member, message, "segments")
    for name, rigidity in (("EA", member.EA), ("GA", member.GA)):
        if rigidity is not None and frame.point.sign(rigidity) <= 0:
            yield Fault(member, f"{name} must be positive, not {_shown(frame, rigidity)}", name)
    for joint, stiffness in member.springs:
        if frame.point.sign(stiffness) <= 0:
            message = f"the spring at {joint} must be positive; for none at all, use a hinge"
            yield Fault(member, message, "springs")


def _misuses(frame: Frame, load: MemberLoad) -> Iterator[Fault]:
    """The faults of a load that would bend a member that has no EI."""
    member, length = frame.member_of[load.on], frame.length(load.on)
    line = Centreline(member, frame.chord(member.ends[0]), length, frame.point)
    if load.curvature(line) and any(segment.is_rigid for segment in member.segments):
        remedy = "give it an EI" if member.is_bar else "put it on the members that can"
        yield Fault(
            load,
            f"{member} cannot bend, so it cannot take a temperature gradient; {remedy}",
            "gradient",
        )
    if member.is_bar and member.is_rigid and any(x.moment for x in load.brackets(line)):
        message = (
            f"{member} is a bar with no EI, so it can carry no load across it; "
            "put the load on its joints, or give it an EI"
        )
        yield Fault(load, message)


def _member_load(frame: Frame, load: MemberLoad) -> Iterator[Fault]:
    if any(load.places.values()) and (reason := misplacement(frame, load.on, load.by_angle)):
        yield Fault(load, reason, next(key for key, x in load.places.items() if x))
        return
    length, sign = frame.extent_of(load), frame.point.sign

    def shown(place: Scalar) -> str:
        return f"{_shown(frame, degrees_in(place))}deg" if load.by_angle else _shown(frame, place)

    beyond = {key: x for key, x in load.places.items() if sign(x) < 0 or sign(length - x) < 0}
    what = {"along": "a distance", "horizontally": "a horizontal distance", "by angle": "an angle"}
    for key, place in beyond.items():
        message = (
            f"{shown(place)} is beyond the member {load.on}: "
            f"give {what[load.measure]} from {load.on.near} between 0 and {shown(length)}"
        )
        yield Fault(load, message, key)
    if frame.member_of[load.on].curve and isinstance(load, VaryingLoad) and waves_of(load.w):
        yield Fault(load, "on a curved member, a varying load must be a polynomial in x", "w")
    own = [] if beyond else list(load.faults(length, frame.point))
    yield from (Fault(load, text, key) for key, text in own)
    if not beyond and not own and any(x.is_rigid for x in frame.member_of[load.on].segments):
        yield from _misuses(frame, load)


def _moving_load(frame: Frame, load: MovingLoad) -> Iterator[Fault]:
    yield from (Fault(load, text, key) for key, text in load.faults(frame.point))
    if not load.path and not frame.is_a_beam:
        example = ", ".join(f'"{joint}"' for joint in likely_path(frame))
        message = "this frame is not a beam, so name the joints that the load travels through"
        yield Fault(load, f"{message}, as in path = [{example}]")
    elif reason := fault_of_a_path(frame, load.path):
        yield Fault(load, reason, "path")
    if load.pattern:
        yield Fault(load, "a moving load may be absent already; leave out pattern", "pattern")


def _joints_on_members(frame: Frame) -> Iterator[Fault]:
    places = {
        name: (frame.point.float(at.x), frame.point.float(at.y))
        for name, at in frame.joints.items()
    }
    ordered = [sorted(places, key=lambda name: places[name][axis]) for axis in (0, 1)]
    keys = [[places[name][axis] for name in ordered[axis]] for axis in (0, 1)]
    for member in (member for member in frame.members if not member.curve):
        a, b = places[member.start], places[member.end]
        dx, dy = b[0] - a[0], b[1] - a[1]
        length = hypot(dx, dy)
        slack = 1e-12 * length
        # Only the joints in the narrower of the member's two strips, in x or in y, can lie on it.
        strips = [
            (bisect_left(key, min(p, q) - slack), bisect_right(key, max(p, q) + slack), names)
            for key, p, q, names in zip(keys, a, b, ordered, strict=True)
        ]
        first, last, names = min(strips, key=lambda strip: strip[1] - strip[0])
        for name in names[first:last]:
            x, y = places[name][0] - a[0], places[name][1] - a[1]
            along, across = x * dx + y * dy, x * dy - y * dx
            if name in member.ends[0] or abs(across) > slack * length:
                continue
            if -slack * length <= along <= (length + slack) * length:
                message = (
                    f"{name} lies on the member {member} without being joined to it; "
                    f"write the member as {member.start}-{name} and {name}-{member.end}, "
                    f"or move {name}"
                )
                yield Fault(name, message)


def loose_parts(frame: Frame) -> Iterator[Fault]:
    """One fault for each piece that no member joins to the largest piece."""
    pieces: list[list[str]] = []
    seen: set[str] = set()
    for first in frame.joints:
        if first in seen:
            continue
        seen.add(first)
        pieces.append(piece := [first])
        for joint in piece:
            found = [end.far for end in frame.ends_at[joint] if end.far not in seen]
            seen.update(found)
            piece.extend(found)
    for piece in sorted(pieces, key=len, reverse=True)[1:]:
        message = (
            f"disconnected: no member joins {', '.join(piece[:8])} to the rest of the frame; "
            "add the member, or take this part out"
        )
        yield Fault(piece[0], message)
