"""Wiesinger and Lee's properties of a frame: its stiffness to rotation while it is free to sway.

In matrix terms S = Krr − Krs·Kss⁻¹·Ksr. The paper's ΣQ is Kss, its T is −Krs, and U = T/ΣQ.
"""

from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.linear import solve_definite
from mdmsym.analysis.equations import Equations, Moments, chord_work
from mdmsym.methods.storeys import find_drifts
from mdmsym.methods.table import Couples, columns_of, spring_at
from mdmsym.model import End


def combine(*pairs: tuple[Scalar, Moments]) -> Moments:
    """Σ factor·moments, without its zeros."""
    sums: Moments = {}
    for factor, moments in pairs:
        for end, moment in moments.items() if factor else ():
            sums[end] = sums.get(end, ZERO) + factor * moment
    return {end: moment for end, moment in sums.items() if moment}


class FrameProperties:
    """Lists run over the drifts, and `R`, `TU` and `S` over the joints. No load enters."""

    def __init__(self, equations: Equations, relative_lengths: bool = False) -> None:
        self.equations, self.joints = equations, equations.joints
        self.columns = columns_of(equations.frame)
        self.drifts, self.has_storeys = find_drifts(equations, relative_lengths)
        count = len(self.drifts)
        self.T = [combine((-ONE, equations.sway_moments(drift))) for drift in self.drifts]
        self.Q = [
            [chord_work(drift, self.T[t]) + self._springs(s, t) for t in range(count)]
            for s, drift in enumerate(self.drifts)
        ]
        identity = [[ONE if s == t else ZERO for t in range(count)] for s in range(count)]
        self.flexibility = solve_definite([dict(enumerate(row)) for row in self.Q], identity)
        self.U = [combine(*zip(row, self.T, strict=True)) for row in self.flexibility]
        self.R = {joint: self._held(joint) for joint in self.joints}
        self.TU = {
            joint: combine(*((-t, u) for t, u in zip(self.T_at(joint), self.U, strict=True)))
            for joint in self.joints
        }
        self.S = {j: combine((ONE, self.R[j]), (ONE, self.TU[j])) for j in self.joints}
        self.carry_over: Moments = {}

    def _springs(self, s: int, t: int) -> Scalar:
        """Springs occur only where the drifts are the sway modes themselves."""
        return self.equations.structure.sway_springs[s].get(t, ZERO)

    def _held(self, joint: str) -> Moments:
        """The moments of a unit rotation with the sways held: Hardy Cross's k and c·k."""
        equations = self.equations
        moments = {spring_at(joint): equations.structure.spring(joint, "rotation")}
        for end in equations.frame.ends_at[joint]:
            moments |= {end: equations.stiffness(end), end.opposite: equations.carried(end)}
        return combine((ONE, moments))

    def _ends_at(self, joint: str) -> list[End]:
        return [*self.equations.frame.ends_at[joint], spring_at(joint)]

    def sum_at(self, joint: str, moments: Moments) -> Scalar:
        return total(moments.get(end, ZERO) for end in self._ends_at(joint))

    def T_at(self, joint: str) -> list[Scalar]:
        """The force that holds each drift while this joint turns through one radian."""
        return [self.sum_at(joint, moments) for moments in self.T]

    def drifts_under(self, forces: list[Scalar]) -> list[Scalar]:
        return [total(f * x for f, x in zip(row, forces, strict=True)) for row in self.flexibility]

    @cached_property
    def matrix(self) -> list[list[Scalar]]:
        return [[self.sum_at(row, self.S[column]) for column in self.joints] for row in self.joints]

    @cached_property
    def shares(self) -> dict[str, Moments]:
        return {j: combine((1 / self.sum_at(j, self.S[j]), self.S[j])) for j in self.joints}

    def shear_checks(self, joint: str) -> list[Scalar]:
        """What is left in each storey, ΣS/L, when a joint turns. It should be nothing."""
        moved = self.drifts_under(self.T_at(joint))
        return [
            chord_work(drift, self.S[joint])
            - total(self._springs(s, t) * x for t, x in enumerate(moved))
            for s, drift in enumerate(self.drifts)
        ]

    def symmetry_checks(self) -> list[Scalar]:
        """S_ij − S_ji above the diagonal, which should all be nothing."""
        matrix, count = self.matrix, len(self.joints)
        return [matrix[i][j] - matrix[j][i] for i in range(count) for j in range(i + 1, count)]

    def right_side(self, start: Moments, couples: Couples) -> list[Scalar]:
        return [couples.get(joint, ZERO) - self.sum_at(joint, start) for joint in self.joints]

    def rotations(self, right_side: list[Scalar]) -> list[Scalar]:
        return solve_definite([dict(enumerate(row)) for row in self.matrix], [right_side])[0]

    def moments(self, start: Moments, rotations: list[Scalar]) -> Moments:
        turned = combine((ONE, start), *zip(rotations, self.S.values(), strict=True))
        return {end: turned.get(end, ZERO) for end in self.columns}

    def limit(self, start: Moments, couples: Couples) -> Moments:
        return self.moments(start, self.rotations(self.right_side(start, couples)))
