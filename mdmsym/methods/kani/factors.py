"""Kani's rotation factors and displacement factors. No load enters them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from mdmsym.algebra import ONE
from mdmsym.analysis.equations import Equations
from mdmsym.formulas import units
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.steps import Found, Name, Step, Style, add, datum, number
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.stiffness import HALF, THREE_HALVES, THREE_QUARTERS
from mdmsym.methods.wiesinger_lee.storeys import Drift, find_drifts
from mdmsym.model import End


def storeys_of(equations: Equations) -> list[Drift] | None:
    """The ways to sway, or None if they cannot be taken one at a time, as storeys can."""
    drifts, are_storeys = find_drifts(equations, relative_lengths=False)
    is_single = len(drifts) == 1 and not any(equations.sway_springs)
    return drifts if are_storeys or is_single else None


@dataclass(frozen=True)
class SwayingMember:
    """A column of a storey, or another member whose chord turns as the storey sways.

    `ends` are those that take a moment. `reduction` is its C, and `factor` its ν.
    """

    ends: Sequence[End]
    reduction: Step
    factor: Step


class Storey:
    """One way to sway. Its `height` is one over the chord rotation of its first column."""

    def __init__(
        self, equations: HandEquations, drift: Drift, stiffnesses: Mapping[End, Step], style: Style
    ) -> None:
        self.drift, point = drift, equations.frame.point
        bent = {
            m: ends for m in drift.chords if (ends := [x for x in m.ends if equations.stiffness(x)])
        }
        self.is_upright = is_storey_of(equations, drift)
        self.height = Found(
            1 / point.abs(drift.chords[next(iter(bent))]),
            Name("h", "r"),
            units.LENGTH,
            flows_on=True,
        )
        reductions, terms = {}, []
        for member, ends in bent.items():
            chord, is_pinned = drift.chords[member], len(ends) == 1
            ratio = (
                self.height / datum(1 / chord) if self.is_upright else self.height * number(chord)
            )
            C = Step(Name("C", member.ends[0]), ratio / THREE_HALVES if is_pinned else ratio)
            reductions[member] = C
            terms.append((THREE_QUARTERS if is_pinned else 1) * C**2 * stiffnesses[ends[0]])
        self.sum = Step(Name("S"), add(terms))
        self.members = [
            SwayingMember(
                ends,
                C,
                Step(
                    Name("ν", m.ends[0]),
                    -THREE_HALVES * C * stiffnesses[ends[0]] / self.sum,
                    style=style,
                ),
            )
            for m, ends in bent.items()
            for C in [reductions[m]]
        ]


def is_storey_of(equations: Equations, drift: Drift) -> bool:
    """Whether the members that it bends are all upright, and lean the same way."""
    spans = equations.structure.spans
    return all(not spans[m].chord.x and x * spans[m].length == 1 for m, x in drift.chords.items())


class Factors:
    """The stiffness and the rotation factor of each end that turns, and the `storeys`."""

    def __init__(self, equations: HandEquations, sways: bool, digits: int | None) -> None:
        self.equations = equations
        style: Style = Arithmetic(ONE, digits, digits) if digits else "result"
        self.stiffnesses = {
            end: Step(Name("k", end), equations.stiffness_formula(end), agrees_with=exact)
            for end in equations.ends
            if (exact := equations.by_the_solver.stiffness(end))
        }
        self.sums: dict[str, Step] = {}
        self.rotation: dict[End, Step] = {}
        for joint in equations.joints:
            ends = [end for end in equations.frame.ends_at[joint] if end in self.stiffnesses]
            spring = datum(equations.structure.spring(joint, "rotation"))
            whole = Step(Name("Σk", joint), add(self.stiffnesses[end] for end in ends) + spring)
            self.sums[joint] = whole
            self.rotation |= {
                end: Step(Name("μ", end), -HALF * self.stiffnesses[end] / whole, style=style)
                for end in ends
            }
        drifts = storeys_of(equations) if sways else None
        self.storeys = [Storey(equations, x, self.stiffnesses, style) for x in drifts or ()]
