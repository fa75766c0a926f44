"""How the joints can translate.

The sway modes are the null space of the constraints: a member without EA keeps its length, a
sloping roller keeps to its track, and a rigid member turns as its joints do. No frame is
recognised by its shape: storeys, raking legs, gables and trusses all come out of this.
"""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.echelon import SparseRow, eliminate, null_space
from mdmsym.analysis.span import Span
from mdmsym.errors import InputError
from mdmsym.model import AXES, End, Frame, Member, Support, Vector
from mdmsym.model.parts import FREE, Freedom

_CONSTANT = -1


@dataclass(frozen=True)
class Movement:
    """The translations of the joints that move, and the rotations of the chords that turn.

    Bars and rigid members are not among the `chords`, since turning them causes no moment. But a
    rigid member takes its joints round with it: `turns` has each member end at such a joint.
    """

    joints: Mapping[str, Vector]
    chords: Mapping[Member, Scalar]
    turns: Mapping[End, Scalar] = field(default_factory=dict, kw_only=True)

    @cached_property
    def joint_turns(self) -> dict[str, Scalar]:
        return {end.near: rotation for end, rotation in self.turns.items()}

    @cached_property
    def leans(self) -> dict[End, Scalar]:
        """The lean ψ − θ of each chord from the joint at its end. That is what bends the member."""
        leans = {end: chord for member, chord in self.chords.items() for end in member.ends}
        for end, rotation in self.turns.items():
            leans[end] = leans.get(end, ZERO) - rotation
        return leans

    def of(self, joint: str) -> Vector:
        return self.joints.get(joint, Vector())


@dataclass(frozen=True)
class SwayMode(Movement):
    """One way in which the frame can sway.

    `joint` moves by 1 along `axis`, while the joint of every other mode is propped.
    """

    joint: str
    axis: Freedom


def find_overhangs(frame: Frame) -> list[End]:
    """The root end of each member that hangs free, outermost first.

    Statics gives an overhang's moments, so it needs no sway mode.
    """
    left = {joint: list(ends) for joint, ends in frame.ends_at.items()}
    overhangs = []
    tips = list(frame.joints)
    for tip in tips:
        if len(left[tip]) != 1 or frame.support(tip) != FREE:
            continue
        root = left[tip][0].opposite
        member = frame.member_of[root]
        if not member.keeps_its_chord or member.springs or member.sliding:
            continue
        carries_others = len(frame.ends_at[tip]) > 1
        if not frame.is_hinged(root) and not (carries_others and frame.is_hinged(root.opposite)):
            overhangs.append(root)
            left[tip].clear()
            left[root.near].remove(root)
            tips.append(root.near)
    return overhangs


@dataclass(frozen=True)
class _Constraint:
    """A constraint on the joints' movements.

    Σ weight·movement is fixed: at zero, unless `member` grows or `support` turns. To break it,
    `member` would have to stretch, or those that it `bends` to bend.
    """

    weights: Mapping[tuple[str, Freedom], Scalar]
    member: Member | None = None
    support: str | None = None
    bends: tuple[Member, ...] = ()


def _relative(span: Span, direction: Vector) -> dict[tuple[str, Freedom], Scalar]:
    """The weights of direction · (u_end − u_start)."""
    return {
        (joint, axis): direction.along(axis) * sign
        for joint, sign in ((span.member.start, -1), (span.member.end, 1))
        for axis in AXES
    }


class Kinematics:
    """The ways in which a frame's joints can move.

    Unless it `keeps_rigid`, a rigid member is free to bend. `ties` has the ends of rigid members
    that are fixed to each joint, and so decide its rotation.
    """

    def __init__(
        self,
        frame: Frame,
        spans: Mapping[Member, Span],
        supports: Mapping[str, Support],
        keeps_rigid: bool = True,
        finds_overhangs: bool = True,
    ) -> None:
        self.frame, self.supports, self._keeps_rigid = frame, supports, keeps_rigid
        self.overhangs = find_overhangs(frame) if finds_overhangs else []
        hanging = {frame.member_of[end] for end in self.overhangs}
        self.spans = {member: span for member, span in spans.items() if member not in hanging}
        self.ties: dict[str, list[End]] = {}
        for member in self.spans:
            for end in (
                member.ends if keeps_rigid and member.is_rigid and not member.sliding else ()
            ):
                if end.near not in member.hinges and member.spring_at(end.near) is None:
                    self.ties.setdefault(end.near, []).append(end)
        tips = {end.far for end in self.overhangs}
        height = {
            name: (frame.point.value(at.y), frame.point.value(at.x))
            for name, at in frame.joints.items()
        }
        # The earliest freedoms are left free, and so name the modes: sideways before vertical,
        # lower floors first, and the leftmost joint of a floor.
        self.freedoms = [
            (joint, axis)
            for axis in AXES
            for joint in sorted(frame.joints, key=height.__getitem__)
            if joint not in tips and axis not in frame.support(joint).holds
        ]
        self._index = {freedom: index for index, freedom in enumerate(self.freedoms)}
        self._constraints = list(self._find_constraints())
        solved = eliminate(map(self._row, self._constraints))
        self.modes = []
        for free, vector in null_space(solved, range(len(self.freedoms))).items():
            moved = self._movement(vector, {})
            mode = SwayMode(moved.joints, moved.chords, *self.freedoms[free], turns=moved.turns)
            self.modes.append(mode)

    def _find_constraints(self) -> Iterator[_Constraint]:
        for member, span in self.spans.items():
            if member.keeps_its_chord:  # This is L times its elongation, and needs no square root.
                yield _Constraint(_relative(span, span.chord), member)
        for joint, support in self.supports.items():
            if track := support.track:
                yield _Constraint({(joint, axis): track.right.along(axis) for axis in AXES})
        for joint, ends in self.ties.items():
            members = tuple(self.frame.member_of[end] for end in ends)
            if "rotation" in self.frame.support(joint).holds:
                yield _Constraint(self._rotation_of(members[0]), support=joint, bends=members[:1])
            for pair in pairwise(members):
                weights, other = map(self._rotation_of, pair)
                for place, weight in other.items():
                    weights[place] = weights.get(place, ZERO) - weight
                yield _Constraint(weights, bends=pair)

    def _rotation_of(self, member: Member) -> dict[tuple[str, Freedom], Scalar]:
        span = self.spans[member]
        return _relative(span, span.chord.right * span.chord.dot(span.chord).inverse())

    def _row(self, constraint: _Constraint) -> SparseRow:
        weights = constraint.weights.items()
        return {self._index[place]: weight for place, weight in weights if place in self._index}

    def _movement(self, vector: SparseRow, settlements: Mapping[str, Vector]) -> Movement:
        joints = dict(settlements)
        for index in sorted(vector):
            joint, axis = self.freedoms[index]
            step = Vector(vector[index], ZERO) if axis == "x" else Vector(ZERO, vector[index])
            joints[joint] = joints.get(joint, Vector()) + step
        chords: dict[Member, Scalar] = {}
        turns: dict[End, Scalar] = {}
        for member in dict.fromkeys(self._members_at(joints)):
            ends = (joints.get(joint, Vector()) for joint in member.ends[0])
            if member.is_bar or not (rotation := self.spans[member].chord_rotation(*ends)):
                continue
            if not self._is_inert(member):
                chords[member] = rotation
            for tied in (end for end in member.ends if end in self.ties.get(end.near, ())):
                if "rotation" not in self.frame.support(tied.near).holds:
                    turns |= dict.fromkeys(self.frame.ends_at[tied.near], rotation)
        for root in reversed(self.overhangs):
            if root.near in joints:
                joints[root.far] = joints[root.near]
        return Movement(joints, chords, turns=turns)

    def _is_inert(self, member: Member) -> bool:
        """Whether no movement can put a moment into it."""
        return self._keeps_rigid and member.is_rigid and not (member.springs or member.sliding)

    def _members_at(self, joints: Mapping[str, Vector]) -> Iterator[Member]:
        members = (self.frame.member_of[end] for j in joints for end in self.frame.ends_at[j])
        return (member for member in members if member in self.spans)

    def imposed(
        self,
        settlements: Mapping[str, Vector],
        rotations: Mapping[str, Scalar],
        strains: Mapping[Member, Scalar],
    ) -> Movement:
        """How the propped frame moves when its supports settle and its members grow."""
        if not any(any(causes.values()) for causes in (settlements, rotations, strains)):
            return Movement({}, {})
        rows = []
        for each in self._constraints:
            constant = ZERO
            if each.member or each.bends:  # A track moves with its roller.
                weights = each.weights.items()
                constant = total(x * settlements.get(j, Vector()).along(a) for (j, a), x in weights)
            if each.member:
                chord = self.spans[each.member].chord
                constant -= strains[each.member] * chord.dot(chord)
            if each.support:
                constant -= rotations[each.support]
            rows.append(self._row(each) | {_CONSTANT: constant})
        solved = eliminate(rows)
        if _CONSTANT in solved:
            raise InputError(self._contradiction(rows))
        vector = {index: row[_CONSTANT] for index, row in solved.items() if _CONSTANT in row}
        return self._movement(vector, settlements)

    def _contradiction(self, rows: list[SparseRow]) -> str:
        """Tag each constraint, to see which ones make it up."""
        tagged = eliminate(row | {-2 - number: ONE} for number, row in enumerate(rows))
        broken = [self._constraints[-2 - tag] for tag in sorted(tagged[_CONSTANT], reverse=True)]
        if bent := list(dict.fromkeys(str(member) for each in broken for member in each.bends)):
            return (
                f"the imposed movement would have to bend {', '.join(bent[:8])}, which is rigid; "
                "give it an EI, or free a support"
            )
        stretched = [str(each.member) for each in broken if each.member]
        return (
            f"the imposed movement would have to stretch or shorten {', '.join(stretched[:8])}, "
            "and a member with no EA is taken as axially rigid; give it an EA, free a support in "
            "that direction, or put the support on a spring"
        )
