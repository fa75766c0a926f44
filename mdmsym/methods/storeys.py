"""The sways of a frame as storey drifts, where it has storeys."""

from dataclasses import dataclass

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.echelon import Row, eliminate
from mdmsym.analysis.equations import Equations
from mdmsym.analysis.kinematics import Movement
from mdmsym.model import Member


@dataclass(frozen=True)
class Drift(Movement):
    """A combination of the sway modes. For a storey, its `columns` alone bend, by `scale`."""

    amplitudes: Row
    columns: tuple[Member, ...] = ()
    scale: Scalar = ONE


def find_drifts(equations: Equations, relative_lengths: bool) -> tuple[list[Drift], bool]:
    """Storey drifts from the ground up, and True; or else the sway modes, and False.

    A storey is a set of upright columns whose chords always turn together. With as many
    storeys as sways, no column feels two drifts, and so Kss is diagonal.
    """
    structure, point = equations.structure, equations.frame.point
    modes, spans = structure.modes, structure.spans
    turns: dict[Member, Row] = {}
    for index, mode in enumerate(modes):
        for end in equations.sway_moments(mode):
            member = equations.frame.member_of[end]
            turns.setdefault(member, {})[index] = mode.chords[member] * spans[member].length
    storeys: dict[tuple[tuple[int, Scalar], ...], list[Member]] = {}
    for member, drift in turns.items():
        storeys.setdefault(tuple(drift.items()), []).append(member)
    upright = not any(spans[member].chord.x for member in turns)
    if not upright or any(structure.sway_springs) or len(storeys) != len(modes):
        return [Drift(m.joints, m.chords, {i: ONE}) for i, m in enumerate(modes)], False

    def top(columns: list[Member]) -> float:
        return max(point.float(equations.frame.joints[j].y) for m in columns for j in m.ends[0])

    ordered = sorted(storeys.values(), key=top)
    amplitudes = eliminate(turns[columns[0]] | {~s: -ONE} for s, columns in enumerate(ordered))
    drifts = []
    for s, columns in enumerate(ordered):
        shortest = min((spans[member].length for member in columns), key=point.value)
        scale = shortest if relative_lengths else ONE
        mix = {i: row[~s] * scale for i, row in amplitudes.items() if ~s in row}
        chords = {
            member: rotation
            for member in dict.fromkeys(m for i in mix for m in modes[i].chords)
            if (rotation := total(modes[i].chords.get(member, ZERO) * x for i, x in mix.items()))
        }
        drifts.append(Drift({}, chords, mix, tuple(columns), scale))
    return drifts, True
