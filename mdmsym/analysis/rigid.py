"""The end moments of rigid members, which no deformation shows and so only equilibrium can give.

Where equilibrium leaves them open, they are the limit for equal and very large EI. The members'
bending is then very small, and is found as a second stiffness problem: give each of them an EI
of 1, let the joints move in the ways that the rigid members forbade, and balance what is left.
"""

from collections.abc import Mapping

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.echelon import SparseRow, add_multiple
from mdmsym.algebra.linear import solve_definite
from mdmsym.analysis.equations import Moments, chord_work
from mdmsym.analysis.kinematics import SwayMode
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.springs import Spring
from mdmsym.analysis.structure import Structure
from mdmsym.model import End, Member, Segment


def forbidden_movements(structure: Structure) -> tuple[list[str], list[SwayMode]]:
    """The joints that could turn, and the further sways, were the rigid members to bend."""
    frame, named = structure.frame, {(mode.joint, mode.axis) for mode in structure.modes}
    joints = [j for j in structure.kinematics.ties if "rotation" not in frame.support(j).holds]
    return joints, [x for x in structure.unlocked.modes if (x.joint, x.axis) not in named]


def has_spare_ties(structure: Structure) -> bool:
    """Whether the rigid members' ends are more than the movements that they forbid."""
    joints, modes = forbidden_movements(structure)
    return len(structure.tied_ends) > len(joints) + len(modes)


def with_rigid_moments(
    loading: Loading,
    moments: Mapping[End, Scalar],
    spring_forces: Mapping[Spring, Scalar],
    spring_moments: Mapping[str, Scalar],
) -> Moments:
    """The end moments that are given for the other members, with the rigid members' own added."""
    structure, frame = loading.structure, loading.frame
    known = {
        end: ZERO if end in structure.tied_ends else moments.get(end, ZERO)
        for end in frame.member_of
    }
    joints, modes = forbidden_movements(structure)
    terms, locked = _equations(loading, known, joints, modes)
    rows: list[SparseRow] = []
    sides = []
    for joint in joints:
        rows.append({})
        for end in structure.kinematics.ties[joint]:
            add_multiple(rows[-1], ONE, terms[end])
        applied = loading.couples[joint] - spring_moments.get(joint, ZERO)
        sides.append(applied - total(locked[end] for end in frame.ends_at[joint]))
    for mode in modes:
        rows.append({})
        for end, lean in mode.leans.items():
            add_multiple(rows[-1], -lean, terms.get(end, {}))
        of_springs = total(force * each.extension(mode) for each, force in spring_forces.items())
        sides.append(loading.work_in(mode) - of_springs + chord_work(mode, locked))
    (small,) = solve_definite(rows, [sides])
    return {
        end: moment + total(k * small[index] for index, k in terms.get(end, {}).items())
        for end, moment in locked.items()
    }


def _equations(
    loading: Loading, known: Moments, joints: list[str], modes: list[SwayMode]
) -> tuple[dict[End, SparseRow], Moments]:
    """The slope-deflection equation of each tied end, with an EI of 1."""
    structure, index = loading.structure, {joint: n for n, joint in enumerate(joints)}
    terms: dict[End, SparseRow] = {}
    locked = dict(known)

    def slope(end: End) -> SparseRow:
        chords = (mode.leans.get(end, ZERO) for mode in modes)
        row = {n: -chord for n, chord in enumerate(chords, len(joints)) if chord}
        return row | ({index[end.near]: ONE} if end.near in index else {})

    for end in structure.tied_ends:
        span = structure.span(end)
        loads = with_a_unit_rigidity(structure, span.member, loading)
        fixed = dict(zip(span.ends, loads.fixed_end_moments, strict=True))
        terms[end], locked[end] = {}, fixed[end]
        if end.opposite in structure.tied_ends:
            add_multiple(terms[end], 4 / span.length, slope(end))
            add_multiple(terms[end], 2 / span.length, slope(end.opposite))
        else:
            add_multiple(terms[end], 3 / span.length, slope(end))
            locked[end] += (known[end.opposite] - fixed[end.opposite]) / 2
    return terms, locked


def with_a_unit_rigidity(
    structure: Structure, member: Member, loading: Loading | None
) -> SpanLoads:
    """A rigid member's loads, on a plain member whose EI is 1."""
    prismatic = Member(*member.ends[0], (Segment(None, ONE, ONE),))
    stand_in = Span(structure.frame, prismatic, structure.approximate)
    return SpanLoads(stand_in, loading.spans[member].loads if loading else ())
