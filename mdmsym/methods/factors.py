"""Hardy Cross's stiffnesses, distribution factors and carry-over factors."""

from typing import Literal, TypeAlias

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.linear import solve_definite
from mdmsym.analysis.equations import Equations, Moments
from mdmsym.methods.symmetry import Symmetry
from mdmsym.methods.table import Couples, columns_of, spring_at
from mdmsym.model import End

Reason: TypeAlias = Literal[
    "plain", "pinned", "hinged", "symmetric", "antisymmetric", "spring", "overhang", "hinge"
]


class Factors:
    """With a symmetry, these are the left half's, and a joint on the axis stays locked."""

    def __init__(self, equations: Equations, symmetry: Symmetry | None = None) -> None:
        self.equations, self.symmetry = equations, symmetry
        self.columns = [e for e in columns_of(equations.frame) if not symmetry or symmetry.keeps(e)]
        joints = [j for j in equations.joints if not symmetry or symmetry.mirror.sides[j] < 0]
        self.stiffness: dict[str, Moments] = {joint: {} for joint in joints}
        self.reasons: dict[End, Reason] = {}
        self.carry_over: Moments = {}
        for end in self.columns:
            if end.near in self.stiffness:
                self._add(end)
        self.shares = {
            joint: {end: k / total(stiffness.values()) for end, k in stiffness.items()}
            for joint, stiffness in self.stiffness.items()
        }

    def _add(self, end: End) -> None:
        equations, symmetry = self.equations, self.symmetry
        reason: Reason
        if end == spring_at(end.near):
            reason, k = "spring", equations.structure.spring(end.near, "rotation")
        elif not (k := equations.stiffness(end)):
            reason = "overhang" if end in equations.structure.hanging else "hinge"
        elif end.opposite in equations.released:
            reason = "pinned" if end.opposite in equations.pinned else "hinged"
        elif symmetry and symmetry.mirror.images[end.near] == end.far:
            reason = "symmetric" if symmetry.sign < 0 else "antisymmetric"
            k += equations.carried(end) * symmetry.sign
        else:
            reason = "plain"
            self.carry_over[end] = equations.carried(end) / k
        self.stiffness[end.near][end], self.reasons[end] = k, reason

    @property
    def factors(self) -> Moments:
        """Every column's factor: 0 at a fixed end, and 1 at a pin."""
        shares = {end: share for row in self.shares.values() for end, share in row.items()}
        pinned = self.equations.pinned
        return {end: shares.get(end, ONE if end in pinned else ZERO) for end in self.columns}

    def limit(self, start: Moments, couples: Couples) -> Moments:
        """All that a joint ever releases is its first unbalance and all that is carried to it."""
        index = {joint: number for number, joint in enumerate(self.stiffness)}
        matrix = [{index[joint]: total(row.values())} for joint, row in self.stiffness.items()]
        for end, carry_over in self.carry_over.items():
            if end.far in index:
                matrix[index[end.far]][index[end.near]] = carry_over * self.stiffness[end.near][end]
        side = [
            couples.get(joint, ZERO) - total(start[end] for end in row)
            for joint, row in self.stiffness.items()
        ]
        moments = dict(start)
        for row, turn in zip(
            self.stiffness.values(), solve_definite(matrix, [side])[0], strict=True
        ):
            for end, k in row.items():
                moments[end] += k * turn
                if end in self.carry_over and end.opposite in moments:
                    moments[end.opposite] += self.carry_over[end] * k * turn
        return moments


def stiffness_ratio(factors: Factors, end: End) -> Scalar:
    """The ¾, ½ or 3⁄2 by which an end's stiffness has been modified."""
    plain = factors.equations.structure.span(end).stiffness(end)
    return factors.stiffness[end.near][end] / plain
