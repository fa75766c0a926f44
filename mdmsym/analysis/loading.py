"""One set of loads on a structure, gathered into what the joints and the member ends feel."""

from collections.abc import Iterable
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.analysis.curved import CurvedLoads, loaded
from mdmsym.analysis.kinematics import Movement
from mdmsym.analysis.springs import Spring, SupportSpring
from mdmsym.analysis.structure import Structure
from mdmsym.errors import UnstableError
from mdmsym.model import AXES, End, Load, Member, MemberLoad, Vector
from mdmsym.model.parts import Freedom
from mdmsym.model.scalars import map_scalars


class Loading:
    def __init__(self, structure: Structure, loads: Iterable[Load]) -> None:
        self.structure = structure
        self.frame = frame = structure.frame
        self.loads = tuple(loads if structure.exact else map(self._approximated, loads))
        self.forces = dict.fromkeys(frame.joints, Vector())
        self.couples = dict.fromkeys(frame.joints, ZERO)
        self.support_rotations = dict.fromkeys(frame.joints, ZERO)
        self.settlements: dict[str, Vector] = {}
        self.spring_bases: dict[tuple[str, Freedom], Scalar] = {}
        """How far the base of each support's spring is moved."""
        on_member: dict[Member, list[MemberLoad]] = {member: [] for member in frame.members}
        for load in self.loads:
            if isinstance(load, MemberLoad):
                on_member[frame.member_of[load.on]].append(load)
                continue
            joint, action = load.joint, load.action
            self.forces[joint] += action.force
            self.couples[joint] += action.couple
            self._move(joint, "rotation", action.rotation)
            for axis in AXES:
                self._move(joint, axis, action.movement.along(axis))
        self.spans = {m: loaded(span, on_member[m]) for m, span in structure.spans.items()}
        strains = {member: loads.strain for member, loads in self.spans.items()}
        self.imposed = structure.kinematics.imposed(
            self.settlements, self.support_rotations, strains
        )
        self._refuse_couples_on_hinges()

    def _approximated(self, load: Load) -> Load:
        """The load in digits. On a curve it stays exact, so that its angles match the joints'."""
        is_on_a_curve = isinstance(load, MemberLoad) and self.frame.member_of[load.on].curve
        return load if is_on_a_curve else map_scalars(self.structure.approximate, load)

    def _move(self, joint: str, way: Freedom, amount: Scalar) -> None:
        if not amount:
            return
        if self.frame.support(joint).spring(way):
            self.spring_bases[joint, way] = self.spring_bases.get((joint, way), ZERO) + amount
        elif way == "rotation":
            self.support_rotations[joint] += amount
        else:
            step = Vector(amount, ZERO) if way == "x" else Vector(ZERO, amount)
            self.settlements[joint] = self.settlements.get(joint, Vector()) + step

    def on_a_curve(self, member: Member) -> CurvedLoads:
        loads = self.spans[member]
        assert isinstance(loads, CurvedLoads)
        return loads

    def support_movement(self, joint: str, way: Freedom) -> Scalar:
        """The movement that is forced on a support, or on the base of its spring."""
        moved = self.spring_bases.get((joint, way), ZERO)
        if way == "rotation":
            return moved + self.support_rotations[joint]
        return moved + self.settlements.get(joint, Vector()).along(way)

    def _refuse_couples_on_hinges(self) -> None:
        for joint, couple in self.couples.items():
            held = self.frame.support(joint).restrains("rotation")
            if couple and not held and not self.structure.rigid_ends(joint):
                raise UnstableError(
                    f"the frame is unstable: every member at joint {joint} is hinged, so nothing "
                    'resists its couple; put the couple on a member, with type = "couple"'
                )

    @cached_property
    def joint_forces(self) -> dict[str, Vector]:
        """The joints' own loads, and what the members pass to them as simple beams."""
        forces = dict(self.forces)
        for member, loads in self.spans.items():
            if loads.loads:
                for joint, force in zip(member.ends[0], loads.joint_forces, strict=True):
                    forces[joint] += force
        return forces

    def slack(self, spring: Spring) -> Scalar:
        """The extension at which it has no force: its base has moved, or it has grown."""
        if isinstance(spring, SupportSpring):
            return self.spring_bases.get((spring.joint, spring.way), ZERO)
        return self.spans[spring.span.member].strain * spring.span.length

    @cached_property
    def locked_spring_forces(self) -> dict[Spring, Scalar]:
        """The force in each spring while every sway is prevented. It is positive when stretched."""
        return {
            spring: spring.stiffness * (spring.extension(self.imposed) - self.slack(spring))
            for spring in self.structure.extensions
        }

    def work_in(self, movement: Movement) -> Scalar:
        """The work of the loads in a movement, with the members as rigid links."""
        forces = total(self.joint_forces[joint].dot(x) for joint, x in movement.joints.items())
        return forces + total(self.couples[joint] * x for joint, x in movement.joint_turns.items())

    @cached_property
    def sway_loads(self) -> list[Scalar]:
        """The work in each unit sway mode, of the loads and of the springs' locked forces."""
        works = [self.work_in(mode) for mode in self.structure.modes]
        for spring, force in self.locked_spring_forces.items():
            for index, extension in self.structure.extensions[spring].items() if force else ():
                works[index] -= force * extension
        return works

    @cached_property
    def overhang_moments(self) -> dict[End, Scalar]:
        """The end moments of the overhangs, by statics from the tips inwards."""
        moments: dict[End, Scalar] = {}
        carried = dict(self.joint_forces)
        for root in self.structure.overhangs:
            tip, span = root.far, self.structure.span(root)
            beyond = total(moments.get(end, ZERO) for end in self.frame.ends_at[tip])
            moments[root.opposite] = self.couples[tip] - beyond
            turning = span.chord.right.dot(carried[tip]) * (1 if root == span.ends[0] else -1)
            moments[root] = -moments[root.opposite] - turning
            carried[root.near] += carried[tip]
        return moments

    @cached_property
    def fixed_end_moments(self) -> dict[End, Scalar]:
        """The moments with both ends of every member fixed, from loads and imposed movements."""
        moments: dict[End, Scalar] = {}
        is_turned = any(self.support_rotations.values()) or bool(self.imposed.turns)
        for member, loads in self.spans.items():
            span, chord = loads.span, self.imposed.chords.get(member, ZERO)
            if not chord and not is_turned:
                moments.update(zip(member.ends, loads.fixed_end_moments, strict=True))
                continue
            for end, moment in zip(member.ends, loads.fixed_end_moments, strict=True):
                near, far = (self.imposed_rotation(e) - chord for e in (end, end.opposite))
                moved = span.stiffness(end) * near + span.carried * far if near or far else ZERO
                moments[end] = moment + moved
        return moments | self.overhang_moments

    def imposed_rotation(self, end: End) -> Scalar:
        if self.frame.is_hinged(end):
            return ZERO
        return self.support_rotations[end.near] + self.imposed.turns.get(end, ZERO)

    def locked_spring_moment(self, joint: str) -> Scalar:
        """The moment in a support's spring whose base is turned, while its joint is locked."""
        base = self.spring_bases.get((joint, "rotation"), ZERO)
        return base and -self.structure.spring(joint, "rotation") * base
