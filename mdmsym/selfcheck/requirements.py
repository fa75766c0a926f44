"""All that a frame's end moments must satisfy, as expressions that should come to zero.

The expressions are linear in what the moments leave open: each joint's rotation and movement,
and each member's tension at its start.
"""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import cached_property, partial
from typing import TypeAlias

from mdmsym.algebra import ONE, Scalar
from mdmsym.model import AXES, End, Frame, Load, Member, MemberLoad, NodalLoad
from mdmsym.model.load import MovingLoad
from mdmsym.model.parts import Freedom
from mdmsym.selfcheck.curved import loaded_member
from mdmsym.selfcheck.numerics import NIL, Linear, least_squares, to_decimal

Factored: TypeAlias = Sequence[tuple[Load, Scalar]]
"""Loads as the file has them, each with its factor."""
Values: TypeAlias = Mapping[Hashable, Decimal]
"""A number for each unknown of the requirements."""

FREEDOMS: tuple[Freedom, ...] = ("x", "y", "rotation")
_RIGID = Decimal("1e15")
"""The weight of keeping a member's length, or a rigid member straight. The others weigh 1."""
_SLIGHT = Decimal("1e-15")
"""The weight that settles a tension which statics leaves open."""


def loads_asked_for(frame: Frame, case: str | None) -> dict[int, tuple[Load, Scalar]]:
    """The fixed loads of a case or a combination with their factors, by their numbers in the file.

    They are picked afresh, so that a slip in the solver's own choice of them fails a check.
    """
    factors, numbered = factors_of(frame, case), enumerate(frame.loads, 1)
    return {
        n: (load, factors[load.case])
        for n, load in numbered
        if load.case in factors and not isinstance(load, MovingLoad)
    }


def factors_of(frame: Frame, case: str | None) -> Mapping[str, Scalar]:
    """The factor on each load case that acts in a case or a combination."""
    factors = dict.fromkeys(frame.cases, ONE) if case is None else {case: ONE}
    return frame.combinations.get(case or "", factors)


class LoadedFrame:
    """A frame and its loads in numbers. Use it under `long_decimals`."""

    def __init__(self, frame: Frame, loads: Factored) -> None:
        self.frame = frame
        self.number = number = partial(to_decimal, frame.point)
        self.applied = {(joint, way): NIL for joint in frame.joints for way in FREEDOMS}
        self.imposed = dict(self.applied)
        on_member: dict[Member, list[tuple[MemberLoad, Decimal]]] = {x: [] for x in frame.members}
        for load, factor in loads:
            if isinstance(load, NodalLoad):
                self._add(load, number(factor))
            else:
                on_member[frame.member_of[load.on]].append((load, number(factor)))
        self.members = {m: loaded_member(frame, m, own) for m, own in on_member.items()}
        self.places = {joint: (number(at.x), number(at.y)) for joint, at in frame.joints.items()}

    def _add(self, load: NodalLoad, factor: Decimal) -> None:
        action = load.action
        applied = (action.force.x, action.force.y, action.couple)
        imposed = (action.movement.x, action.movement.y, action.rotation)
        for way, force, movement in zip(FREEDOMS, applied, imposed, strict=True):
            self.applied[load.joint, way] += self.number(force) * factor
            self.imposed[load.joint, way] += self.number(movement) * factor

    def movement(self, joint: str, way: Freedom) -> Linear:
        support = self.frame.support(joint)
        if way in support.holds:
            return Linear(self.imposed[joint, way])
        if support.track and way != "rotation":
            along = Linear.unknown((joint, "track")) * self.number(support.track.along(way))
            return along + self.imposed[joint, way]
        return Linear.unknown((joint, way))

    @cached_property
    def lever(self) -> Decimal:
        """What turns a force into a moment of like weight: the mean length of a member."""
        return sum((each.length for each in self.members.values()), NIL) / len(self.members)

    @cached_property
    def least_flexibility(self) -> Decimal:
        """The rotation under a unit moment by which the misfits of rigid parts are measured."""
        members = self.members.values()
        bending = [flexibility for each in members for flexibility in each.flexibilities]
        stretching = [each.axial_flexibility / self.lever**2 for each in members]
        return min(filter(None, [*bending, *stretching]), default=Decimal(1))

    def relative_movement(self, member: Member, direction: tuple[Decimal, Decimal]) -> Linear:
        """The movement of the member's far joint from its start, in one direction."""
        moved = Linear()
        for axis, part in zip(AXES, direction, strict=True):
            moved += (self.movement(member.end, axis) - self.movement(member.start, axis)) * part
        return moved


class Requirements:
    """The equilibrium and the compatibility that a set of end `moments` must satisfy.

    `means` are the mean tensions of any members for which a method has found them.
    """

    def __init__(
        self, loaded: LoadedFrame, moments: Mapping[End, Scalar], means: Mapping[Member, Scalar]
    ) -> None:
        self.loaded, self.frame = loaded, loaded.frame
        self.moments = {end: loaded.number(moments[end]) for end in self.frame.member_of}
        self.shears: dict[End, Decimal] = {}
        self.slopes: dict[End, Linear] = {}
        self.tensions: dict[End, Linear] = {}
        for member, each in loaded.members.items():
            first, last = member.ends
            pair = self.moments[first], self.moments[last]
            self.shears[first], self.shears[last] = each.shears(pair)
            self.tensions[first] = Linear.unknown(member)
            if member in means:
                self.tensions[first] = Linear(
                    loaded.number(means[member]) + each.mean_loss_of_tension
                )
            self.tensions[last] = self.tensions[first] - sum((x.along for x in each.actions), NIL)
            slopes = zip(member.ends, each.slopes(pair), each.slopes_per_tension, strict=True)
            self.slopes |= {end: self.tensions[first] * more + own for end, own, more in slopes}

    def chord_rotation(self, member: Member) -> Linear:
        if member.sliding:  # Its chord is not tied to the line between its joints.
            return Linear.unknown((member, "chord"))
        each = self.loaded.members[member]
        return self.loaded.relative_movement(member, each.normal) * (1 / each.length)

    @cached_property
    def misfits(self) -> dict[End, Linear]:
        """How far each end's rotation is from its joint's, as the moment that would close the gap.

        At a hinge nothing need fit, but the moment must be zero.
        """
        misfits = {}
        for member, each in self.loaded.members.items():
            for index, end in enumerate(member.ends):
                if not self.frame.is_hinged(end):
                    in_the_spring = self.moments[end] * each.springs[index]
                    rotation = self.chord_rotation(member) + self.slopes[end] + in_the_spring
                    gap = rotation - self.loaded.movement(end.near, "rotation")
                    misfits[end] = gap * (1 / self.flexibility(end))
        return misfits

    def flexibility(self, end: End) -> Decimal:
        member = self.frame.member_of[end]
        own = self.loaded.members[member].flexibilities[member.ends.index(end)]
        return own or self.loaded.least_flexibility

    @cached_property
    def stretches(self) -> dict[End, Linear]:
        """How far each member is from its right length, as a moment too."""
        stretches = {}
        for member, each in self.loaded.members.items():
            first, last = (self.moments[end] for end in member.ends)
            growth = self.mean_tension(member) * each.axial_flexibility + each.free_growth(
                (first, last)
            )
            gap = self.loaded.relative_movement(member, each.axis) - growth
            if each.axial_flexibility:
                scale = self.loaded.lever / each.axial_flexibility
            else:
                scale = 1 / (each.length * min(map(self.flexibility, member.ends)))
            stretches[member.ends[0]] = gap * scale
        return stretches

    @cached_property
    def on_joints(self) -> dict[tuple[str, Freedom], Linear]:
        """What the loads and the members apply to each joint. Its support must balance that."""
        sums = {place: Linear(load) for place, load in self.loaded.applied.items()}
        for member, each in self.loaded.members.items():
            for end, outwards in zip(member.ends, (1, -1), strict=True):
                sums[end.near, "rotation"] -= self.moments[end]
                for axis, along, across in zip(AXES, each.axis, each.normal, strict=True):
                    sums[end.near, axis] += self.tensions[end] * (along * outwards)
                    sums[end.near, axis] += self.shears[end] * across * outwards
        return sums

    def reaction(self, joint: str, way: Freedom) -> Linear:
        support = self.frame.support(joint)
        if way in support.holds:
            return self.on_joints[joint, way] * Decimal(-1)
        if support.track and way != "rotation":
            normal = {axis: self.loaded.number(support.track.right.along(axis)) for axis in AXES}
            pressing = sum((self.on_joints[joint, axis] * normal[axis] for axis in AXES), Linear())
            return pressing * -normal[way]
        extension = self.loaded.movement(joint, way) - self.loaded.imposed[joint, way]
        return extension * -self.loaded.number(support.spring(way))

    @cached_property
    def unbalances(self) -> dict[tuple[str, Freedom], Linear]:
        return {
            (joint, way): applied + self.reaction(joint, way)
            for (joint, way), applied in self.on_joints.items()
            if way not in self.frame.support(joint).holds
        }

    def best_fit(self) -> dict[Hashable, Decimal]:
        """The movements and tensions that come nearest to meeting every requirement."""
        return least_squares(self._weighted())

    def _weighted(self) -> Iterator[Linear]:
        """Each requirement as a moment. A force is weighted by the length of a member."""
        lever, members = self.loaded.lever, self.loaded.members
        for end, misfit in self.misfits.items():
            member = self.frame.member_of[end]
            yield (
                misfit if members[member].flexibilities[member.ends.index(end)] else misfit * _RIGID
            )
        for end, stretch in self.stretches.items():
            yield stretch * _RIGID if self.frame.member_of[end].keeps_its_chord else stretch
        for (_, way), unbalance in self.unbalances.items():
            yield unbalance if way == "rotation" else unbalance * lever
        for member, each in members.items():
            yield self.mean_tension(member) * (_SLIGHT * (lever * each.length).sqrt())

    def mean_tension(self, member: Member) -> Linear:
        return self.tensions[member.ends[0]] - self.loaded.members[member].mean_loss_of_tension
