"""The slope-deflection equations of a structure, in joint rotations and sway amplitudes.

Every method starts here. A hinge, a pinned far end and an overhang are only other values of a
member's stiffness, carry-over and fixed-end moments.
"""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.echelon import SparseRow, add_multiple
from mdmsym.analysis.kinematics import Movement
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.structure import Structure
from mdmsym.errors import InputError
from mdmsym.model import End
from mdmsym.progress import counted

Moments = dict[End, Scalar]


def without_equations(structure: Structure) -> str | None:
    """The reason why a structure has no slope-deflection equations, or None if it has them."""
    for member in structure.spans if structure.needs_flexibility else ():
        if member.curve:
            return f"{member} is curved"
        if member.is_rigid and member.sliding:
            return f"{member} is rigid and has a sliding end"
    return None


class Equations:
    """The slope-deflection equations of a structure, and its equations of equilibrium.

    M_e = F_e + Σ terms[e][n]·x[n], where x is the rotations of `joints` and then the sways. With
    `modified`, an end whose moment statics gives, such as a pinned base, is released once and for
    all, and its joint's rotation is not an unknown. It may also list some of those ends, so that
    only they are released.
    """

    def __init__(self, structure: Structure, modified: bool | Collection[End] = False) -> None:
        if reason := without_equations(structure):
            raise InputError(f"this frame has no fixed-end moments or stiffnesses: {reason}")
        self.structure, self.frame = structure, structure.frame
        self.modes = structure.modes
        self.ends = structure.bending_ends
        self.pinned = self._pinned_ends() if modified is True else set(modified or ())
        self.released = self.pinned | {end for end in self.ends if self.frame.is_hinged(end)}
        at_pins = {end.near for end in self.pinned}
        self.joints = [joint for joint in structure.rotating if joint not in at_pins]
        self.index = {joint: index for index, joint in enumerate(self.joints)}

    def _pinned_ends(self) -> set[End]:
        structure, pinned = self.structure, set()
        for joint in structure.rotating:
            ends = [end for end in structure.rigid_ends(joint) if end not in structure.hanging]
            if len(ends) == 1 and not structure.spring(joint, "rotation"):
                pinned.add(ends[0])
        return pinned

    def stiffness(self, end: End) -> Scalar:
        """The moment at an end when it turns through one radian: 4EI/L, or 3EI/L."""
        if end in self.released or end in self.structure.hanging:
            return ZERO
        span = self.structure.span(end)
        if end.opposite in self.released:
            return span.propped_stiffness(end)
        return span.stiffness(end)

    def carried(self, end: End) -> Scalar:
        """The moment at the far end at the same time: 2EI/L, or nothing."""
        if {end, end.opposite} & self.released or end in self.structure.hanging:
            return ZERO
        return self.structure.span(end).carried

    def sway_moments(self, movement: Movement) -> Moments:
        """The moments that a sway causes with the joints locked: −6EIψ/L, or −3EIψ/L."""
        leans = movement.leans
        ends = dict.fromkeys((*leans, *(end.opposite for end in movement.turns)))
        moments = (
            (
                end,
                -self.stiffness(end) * leans.get(end, ZERO)
                - self.carried(end) * leans.get(end.opposite, ZERO),
            )
            for end in ends
        )
        return {end: moment for end, moment in moments if moment}

    def sway_ratios(self, movement: Movement) -> list[Scalar]:
        """The sway moments, each over the first."""
        moments = list(self.sway_moments(movement).values())
        return [moment / moments[0] for moment in moments]

    def sway_loads(self, loading: Loading) -> list[Scalar]:
        return loading.sway_loads

    @cached_property
    def sway_springs(self) -> list[SparseRow]:
        """The force along each sway that the springs need, for a unit of each sway."""
        rows: list[SparseRow] = [{} for _ in self.modes]
        for spring, extensions in self.structure.extensions.items():
            for index, extension in extensions.items():
                add_multiple(rows[index], spring.stiffness * extension, extensions)
        return rows

    def known_moment(self, loading: Loading, end: End) -> Scalar:
        """The moment at a released end: nothing at a hinge, and at a pin what hangs from it."""
        if end not in self.pinned:
            return ZERO
        hanging = (loading.overhang_moments.get(e, ZERO) for e in self.frame.ends_at[end.near])
        return loading.couples[end.near] - total(hanging)

    def locked_moments(self, loading: Loading) -> Moments:
        """The fixed-end moments, with each released end let go and its change carried over.

        A support's rotational spring whose base is turned has one too, as an end with no far joint.
        """
        fixed = loading.fixed_end_moments
        moments = dict(fixed)
        for end in self.released - self.structure.hanging:
            moments[end] = self.known_moment(loading, end)
            if end.opposite not in self.released:
                carry_over = self.structure.span(end).carry_over(end)
                moments[end.opposite] += carry_over * (moments[end] - fixed[end])
        for joint in self.joints if loading.spring_bases else ():
            if in_the_spring := loading.locked_spring_moment(joint):
                moments[End(joint, "")] = in_the_spring
        return moments

    @cached_property
    def terms(self) -> dict[End, SparseRow]:
        terms: dict[End, SparseRow] = {}
        for end in self.ends:
            pairs = ((end.near, self.stiffness(end)), (end.far, self.carried(end)))
            terms[end] = {self.index[j]: k for j, k in pairs if k and j in self.index}
        for index, mode in enumerate(self.modes, len(self.joints)):
            for end, moment in self.sway_moments(mode).items():
                terms[end][index] = moment
        return terms

    @cached_property
    def matrix(self) -> list[SparseRow]:
        """The stiffness matrix.

        [[Krr, Krs], [Ksr, Kss]]: each joint's equilibrium, then each sway's virtual work.
        """
        rows = []
        for joint, index in self.index.items():
            rows.append({index: self.structure.spring(joint, "rotation")})
            for end in self.frame.ends_at[joint]:
                add_multiple(rows[-1], ONE, self.terms.get(end, {}))
        for mode, springs in zip(self.modes, self.sway_springs, strict=True):
            rows.append({len(self.joints) + index: k for index, k in springs.items()})
            for end, lean in mode.leans.items():
                add_multiple(rows[-1], -lean, self.terms.get(end, {}))
        return rows

    def right_side(self, loading: Loading, locked: Moments) -> list[Scalar]:
        return [
            *(
                loading.couples[joint]
                - locked.get(End(joint, ""), ZERO)
                - total(locked[end] for end in self.frame.ends_at[joint])
                for joint in self.joints
            ),
            *(
                load + chord_work(mode, locked)
                for mode, load in zip(self.modes, self.sway_loads(loading), strict=True)
            ),
        ]

    def end_moments(self, locked: Moments, unknowns: Sequence[Scalar]) -> Moments:
        return {
            end: total(k * unknowns[index] for index, k in self.terms[end].items()) + locked[end]
            for end in counted("Finding the end moments", self.ends)
        }


def chord_work(movement: Movement, moments: Mapping[End, Scalar]) -> Scalar:
    """The work σ (M_ij + M_ji)·ψ. For a storey's columns it is minus the sum of their shears.

    Where a rigid member turns a joint, the moments there work against that.
    """
    of_chords = total(
        total(moments.get(end, ZERO) for end in member.ends) * rotation
        for member, rotation in movement.chords.items()
    )
    return of_chords - total(moments.get(end, ZERO) * x for end, x in movement.turns.items())
