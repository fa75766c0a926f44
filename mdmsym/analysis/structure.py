"""A frame without its loads: the spans, the joints that rotate and the sway modes."""

from collections.abc import Iterator
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar, approximate
from mdmsym.algebra.echelon import SparseRow
from mdmsym.analysis.curved import span_of
from mdmsym.analysis.kinematics import Kinematics
from mdmsym.analysis.precision import keeps_exact
from mdmsym.analysis.span import Span
from mdmsym.analysis.springs import AxialSpring, Spring, SupportSpring
from mdmsym.analysis.stability import refuse_mechanism
from mdmsym.analysis.stretch import Haunch
from mdmsym.errors import InputError
from mdmsym.model import AXES, End, Frame
from mdmsym.model.parts import Freedom
from mdmsym.model.scalars import map_scalars, scalars_in, with_values_put_in


class Structure:
    """A frame without its loads: its spans, its overhangs and its sway modes.

    It raises `UnstableError` for a mechanism, in the symbols or at the frame's values. Unless it
    `finds_overhangs`, the tip of one has sway modes and a rotation like any other joint.
    """

    def __init__(self, frame: Frame, when: str = "", finds_overhangs: bool = True) -> None:
        self.frame = frame
        self.exact = keeps_exact(frame)
        self.supports = map_scalars(self.approximate, frame.supports)
        self.spans = {member: span_of(frame, member, self.exact) for member in frame.members}
        self.needs_flexibility = any(m.curve or (m.is_rigid and m.sliding) for m in frame.members)
        """Whether a member has no slope-deflection equations, so that it is solved by forces."""
        self.order = {member: index for index, member in enumerate(frame.members)}
        self.kinematics = Kinematics(
            frame, self.spans, self.supports, finds_overhangs=finds_overhangs
        )
        self.modes, self.overhangs = self.kinematics.modes, self.kinematics.overhangs
        self.hanging = {end for root in self.overhangs for end in (root, root.opposite)}
        self.tied_ends = dict.fromkeys(
            end for ends in self.kinematics.ties.values() for end in ends
        )
        """The ends of rigid members whose moments only equilibrium can give."""
        tips = {root.far for root in self.overhangs}
        self.rotating = [
            joint
            for joint in frame.joints
            if joint not in tips
            and joint not in self.kinematics.ties
            and "rotation" not in frame.support(joint).holds
            and (frame.support(joint).kr or self.rigid_ends(joint))
        ]
        self.extensions = self._extensions(list(self._springs()))
        """For each spring, how far it extends in one unit of each sway mode."""
        refuse_mechanism(self.kinematics, self.rotating, self.extensions.values(), when)
        shape = (frame.joints, frame.members, frame.supports)
        if any(scalar.symbols & frame.values.keys() for scalar in scalars_in(shape)):
            self._refuse_singular_values()

    def approximate(self, scalar: Scalar) -> Scalar:
        return scalar if self.exact else approximate(scalar)

    def span(self, end: End) -> Span:
        return self.spans[self.frame.member_of[end]]

    def rigid_ends(self, joint: str) -> list[End]:
        return [end for end in self.frame.ends_at[joint] if not self.frame.is_hinged(end)]

    def spring(self, joint: str, freedom: Freedom) -> Scalar:
        return self.supports.get(joint, self.frame.support(joint)).spring(freedom)

    @cached_property
    def unlocked(self) -> Kinematics:
        """How the joints could translate, were the rigid members free to bend."""
        if not self.tied_ends:
            return self.kinematics
        return Kinematics(self.frame, self.spans, self.supports, keeps_rigid=False)

    @cached_property
    def bending_ends(self) -> list[End]:
        """The ends that have a slope-deflection equation: not those of bars or rigid members."""
        return [
            end
            for end, member in self.frame.member_of.items()
            if end in self.hanging or member.springs or not (member.is_bar or member.is_rigid)
        ]

    def _springs(self) -> Iterator[Spring]:
        for joint, support in self.supports.items():
            for way in (*AXES, "rotation") if joint in self.kinematics.ties else AXES:
                if stiffness := support.spring(way):
                    yield SupportSpring(stiffness, joint, way)
        for span in self.spans.values():
            if span.member.curve:  # Its force comes from compatibility, and not from a stiffness.
                yield AxialSpring(ZERO, span)
            elif span.EA is not None:
                yield AxialSpring(span.EA / span.length, span)

    def _extensions(self, springs: list[Spring]) -> dict[Spring, SparseRow]:
        moving: dict[str, list[int]] = {}
        for index, mode in enumerate(self.modes if springs else ()):
            for joint in (*mode.joints, *mode.joint_turns):
                moving.setdefault(joint, []).append(index)
        return {
            spring: {
                index: extension
                for index in sorted({n for joint in spring.joints for n in moving.get(joint, ())})
                if (extension := spring.extension(self.modes[index]))
            }
            for spring in springs
        }

    def _refuse_singular_values(self) -> None:
        """Refuse values at which the general solution fails.

        Closed forms hold for general values. At special ones the frame is another frame.
        """
        special = Structure(with_values_put_in(self.frame), " at the given values")
        parts = (part for span in self.spans.values() for part in span.stretches)
        tapers = (part.rise for part in parts if isinstance(part, Haunch))
        props = [[(mode.joint, mode.axis) for mode in each.modes] for each in (special, self)]
        # A spring of no stiffness turns a sway into an overhang, which changes no formula.
        freed = len(special.overhangs) - len(self.overhangs)
        is_same = len(props[0]) + freed == len(props[1]) if freed else props[0] == props[1]
        if not is_same or not all(map(self.frame.at_values, tapers)):
            settings = " ".join(f"--set {name}={x}" for name, x in self.frame.values.items())
            raise InputError(
                "at the given values, members fall into a straight line or a haunch vanishes, so "
                f"the closed forms do not hold there; put the numbers in with {settings}"
            )
