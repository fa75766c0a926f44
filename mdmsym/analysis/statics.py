"""Shears, axial forces and reactions, by statics from the end moments."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar, total
from mdmsym.algebra.echelon import SparseRow, eliminate, null_space
from mdmsym.algebra.linear import least_squares
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.springs import AxialSpring, Spring
from mdmsym.model import AXES, End, Member, Vector
from mdmsym.model.parts import Freedom

_CONSTANT = -1


@dataclass(frozen=True)
class Reaction:
    """What a support applies to the frame."""

    force: Vector
    moment: Scalar

    def along(self, way: Freedom) -> Scalar:
        return self.moment if way == "rotation" else self.force.along(way)


class Statics:
    """The shears, tensions and reactions that follow from the end moments.

    Shear is dM/dx, which turns a piece clockwise. Tension is positive. Both are the same whichever
    way a member is written. At an end they are what passes between the joint and the member, so
    they include a load at the member's very end.
    """

    def __init__(
        self,
        loading: Loading,
        moments: Mapping[End, Scalar],
        spring_forces: Mapping[Spring, Scalar],
    ) -> None:
        self.loading, self.frame, self.structure = loading, loading.frame, loading.structure
        self.moments = moments
        self.springs: dict[str, Vector] = {}
        """What the springs of each support apply to its joint."""
        self._elastic: dict[int, Scalar] = {}
        """The N/L of each member with EA, by its index. The movements have settled these."""
        for spring, force in spring_forces.items():
            if isinstance(spring, AxialSpring):
                self._elastic[self.structure.order[spring.span.member]] = force / spring.span.length
            elif spring.way != "rotation":
                pull = Vector(force, ZERO) if spring.way == "x" else Vector(ZERO, force)
                self.springs[spring.joint] = self.springs.get(spring.joint, Vector()) - pull

    @cached_property
    def _chord_shears(self) -> dict[Member, Scalar]:
        return {
            member: -total(self.moments[end] for end in member.ends) / span.length
            for member, span in self.structure.spans.items()
        }

    @cached_property
    def _at_curved_ends(self) -> dict[End, tuple[Scalar, Scalar]]:
        """The forces at each end of a curved member, across and along its tangent."""
        forces: dict[End, tuple[Scalar, Scalar]] = {}
        for member in self.frame.lines:
            loads = self.loading.on_a_curve(member)
            m_i, m_j = (self.moments[end] for end in member.ends)
            force = loads.force_at_the_start(m_i, m_j, self.densities[member])
            forces |= zip(member.ends, loads.at_the_ends(force), strict=True)
        return forces

    @cached_property
    def shears(self) -> dict[End, Scalar]:
        return {
            end: self._at_curved_ends[end][0] if member.curve else free + self._chord_shears[member]
            for member, loads in self.loading.spans.items()
            for end, free in zip(member.ends, loads.free_shears, strict=True)
        }

    @cached_property
    def _unbalanced(self) -> dict[str, Vector]:
        """All that acts on each joint but for its rigid supports and the mean axial forces."""
        forces = dict(self.loading.joint_forces)
        for member, shear in self._chord_shears.items():
            force = self.structure.spans[member].normal * shear
            forces[member.start] += force
            forces[member.end] -= force
        for joint, force in self.springs.items():
            forces[joint] += force
        return forces

    @cached_property
    def _equilibrium(self) -> dict[int, SparseRow]:
        """The joints' free directions, solved for each member's tension per unit length.

        The end moments already balance each sway, and each overhang across its length. The
        reaction of each sloping roller is one more unknown, after the members.
        """
        balanced = {(mode.joint, mode.axis) for mode in self.structure.unlocked.modes} | {
            (root.far, "y" if self.structure.span(root).chord.x else "x")
            for root in self.structure.overhangs
        }
        rows = {
            (joint, axis): {_CONSTANT: force.along(axis)}
            for joint, force in self._unbalanced.items()
            for axis in AXES
            if axis not in self.frame.support(joint).holds and (joint, axis) not in balanced
        }
        for index, (member, span) in enumerate(self.structure.spans.items()):
            for joint, sign in ((member.start, 1), (member.end, -1)):
                for axis in AXES:
                    if (row := rows.get((joint, axis))) is None:
                        continue
                    part = span.chord.along(axis) * sign
                    if index in self._elastic:
                        row[_CONSTANT] += part * self._elastic[index]
                    else:
                        row[index] = part
        for index, (joint, support) in enumerate(
            self.structure.supports.items(), len(self.frame.members)
        ):
            for axis in AXES:
                if support.track and (joint, axis) in rows:
                    rows[joint, axis][index] = support.track.right.along(axis)
        return eliminate(rows.values())

    @cached_property
    def self_stresses(self) -> list[SparseRow]:
        """Each set of N/L, by the index of its member, that is in equilibrium with no load."""
        count = len(self.frame.members)
        unknown = [index for index in range(count) if index not in self._elastic]
        states = null_space(self._equilibrium, unknown).values()
        return [{index: x for index, x in state.items() if index < count} for state in states]

    @property
    def open_members(self) -> list[Member]:
        """The members whose axial force statics alone does not settle."""
        indices = {index for state in self.self_stresses for index in state}
        return [self.frame.members[index] for index in sorted(indices)]

    @cached_property
    def densities(self) -> dict[Member, Scalar]:
        """The N/L of each member.

        What statics leaves open makes ΣN²L least: the limit of equal, very large EA.
        """
        spans, states = list(self.structure.spans.values()), self.self_stresses
        solved = self._equilibrium | {i: {_CONSTANT: x} for i, x in self._elastic.items()}
        densities = {i: solved.get(i, {}).get(_CONSTANT, ZERO) for i in range(len(spans))}
        weights = {i: spans[i].length ** 3 for state in states for i in state}
        least = least_squares(densities, states, weights)
        return {span.member: least.get(index, ZERO) for index, span in enumerate(spans)}

    @cached_property
    def tensions(self) -> dict[End, Scalar]:
        tensions = {
            end: self.densities[member] * loads.span.length + free
            for member, loads in self.loading.spans.items()
            for end, free in zip(member.ends, loads.free_tensions, strict=True)
        }
        return tensions | {end: tension for end, (_, tension) in self._at_curved_ends.items()}

    @cached_property
    def reactions(self) -> dict[str, Reaction]:
        reactions = {}
        for joint in self.frame.supports:
            force, moment = self._unbalanced[joint], -self.loading.couples[joint]
            for end in self.frame.ends_at[joint]:
                span = self.structure.span(end)
                density = self.densities[span.member]
                force += span.chord * (density if end == span.ends[0] else -density)
                moment += self.moments[end]
            reactions[joint] = Reaction(self.springs.get(joint, Vector()) - force, moment)
        return reactions
