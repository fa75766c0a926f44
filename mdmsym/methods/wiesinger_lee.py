"""Wiesinger and Lee's method: one distribution, with the frame free to sway throughout.

F. P. Wiesinger and S. L. Lee, "Analysis of frames subjected to translation", IABSE
Publications 23 (1963).
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.analysis import Solution, solve_cases
from mdmsym.analysis.equations import Equations, Moments, chord_work
from mdmsym.analysis.loading import Loading
from mdmsym.methods.distribution import distribute
from mdmsym.methods.frame_properties import FrameProperties, combine
from mdmsym.methods.options import Options
from mdmsym.methods.refinement import with_enough_digits
from mdmsym.methods.table import Row, Table
from mdmsym.model import Member


class RotationSystem:
    """S·θ = b for one set of loads. Nothing is solved until it is asked for."""

    def __init__(self, properties: FrameProperties, loading: Loading) -> None:
        self.properties, self.loading = properties, loading
        self.fixed = properties.equations.locked_moments(loading)
        self.shears = [
            total(loading.sway_loads[i] * x for i, x in drift.amplitudes.items())
            + chord_work(drift, self.fixed)
            for drift in properties.drifts
        ]
        self.translation = combine(
            *((-v, u) for v, u in zip(self.shears, properties.U, strict=True))
        )
        self.start = combine((ONE, self.fixed), (ONE, self.translation))
        self.right_side = properties.right_side(self.start, loading.couples)

    @cached_property
    def rotations(self) -> list[Scalar]:
        return self.properties.rotations(self.right_side)

    @cached_property
    def moments(self) -> Moments:
        return self.properties.moments(self.start, self.rotations)

    @cached_property
    def drifts(self) -> list[Scalar]:
        """Kss⁻¹·(V + Tᵀθ)."""
        properties, forces = self.properties, self.shears
        for joint, rotation in zip(properties.joints, self.rotations, strict=True):
            forces = [f + t * rotation for f, t in zip(forces, properties.T_at(joint), strict=True)]
        moved = properties.drifts_under(forces)
        return [x * drift.scale for x, drift in zip(moved, properties.drifts, strict=True)]

    def column_drift(self, member: Member) -> "ColumnDrift":
        """The paper's Eq. 3, from an end whose rotation is known.

        (M_i − F_i) − c_j·(M_j − F_j) = (θ_i − Δ/L)·(1 − c_i·c_j)·k_i, with Δ to the right.
        """
        equations = self.properties.equations
        near = next(end for end in member.ends if end not in equations.released)
        span, fixed = equations.structure.span(near), self.loading.fixed_end_moments
        index = equations.index.get(near.near)
        return ColumnDrift(
            ZERO if index is None else self.rotations[index],
            self.moments[near] - fixed[near],
            self.moments[near.opposite] - fixed[near.opposite],
            span.carry_over(near.opposite),
            span.propped_stiffness(near),
            span.length,
        )


@dataclass(frozen=True)
class ColumnDrift:
    rotation: Scalar
    near_change: Scalar
    far_change: Scalar
    carry_over: Scalar
    stiffness: Scalar
    length: Scalar

    @property
    def drift(self) -> Scalar:
        bending = (self.near_change - self.carry_over * self.far_change) / self.stiffness
        return self.length * (self.rotation - bending)


@dataclass(frozen=True)
class WiesingerLee:
    """`cases` holds a further distribution for each load case, with the same factors."""

    system: RotationSystem
    table: Table
    cases: Mapping[str, "WiesingerLee"]

    @property
    def properties(self) -> FrameProperties:
        return self.system.properties

    @property
    def moments(self) -> Moments:
        return {end: self.table.totals[end] for end in self.properties.equations.ends}

    @property
    def tables(self) -> list[Table]:
        return [self.table]


def frame_properties(loading: Loading, options: Options) -> FrameProperties:
    equations = Equations(loading.structure, options.stiffness == "modified")
    return FrameProperties(equations, options.relative_lengths)


def wiesinger_lee(solution: Solution, options: Options) -> WiesingerLee:
    properties = frame_properties(solution.loading, options)
    names = solution.frame.cases if solution.case is None else []
    separate = solve_cases(solution.structure, names) if len(names) > 1 else []
    cases = {str(each.case): _distribution(properties, each, options) for each in separate}
    return replace(_distribution(properties, solution, options), cases=cases)


def _distribution(
    properties: FrameProperties, solution: Solution, options: Options
) -> WiesingerLee:
    system = RotationSystem(properties, solution.loading)
    opening = [Row("fixed", system.fixed)]
    if properties.drifts:
        opening.append(Row("translation", system.translation))

    def attempt(chosen: Options) -> WiesingerLee:
        one_by_one = replace(chosen, release="sequential")
        couples, point = solution.loading.couples, solution.frame.point
        return WiesingerLee(system, distribute(properties, opening, couples, one_by_one, point), {})

    return with_enough_digits(attempt, solution, options)
