"""Kani's cycles for one set of loads, worked to the digits that are printed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from itertools import zip_longest

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.decimals import as_fraction, common_factor
from mdmsym.algebra.scalar import monomial
from mdmsym.analysis import Solution
from mdmsym.errors import InputError
from mdmsym.formulas import units
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.steps import Datum, Formula, Name, Step, add, add_nonzero
from mdmsym.methods.columns import spring_at
from mdmsym.methods.kani.factors import Factors, Storey
from mdmsym.methods.options import MOST_CYCLES, Options
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.sways import load_work
from mdmsym.model import End
from mdmsym.selfcheck.checks import Tolerances

_MOST_PARTS = 6


@dataclass(frozen=True)
class Cycle:
    """The contributions that one cycle finds: of rotation by end, and of displacement by column."""

    rotations: dict[End, Step]
    displacements: dict[End, Step]


class Iteration:
    """The cycles for some restraint moments and storey moments, which share one symbolic factor.

    It stops when no contribution changes, or where the options say.
    """

    def __init__(
        self,
        factors: Factors,
        restraints: Mapping[str, Scalar],
        storey_moments: Sequence[Scalar],
        options: Options,
    ) -> None:
        self.factors, digits = factors, options.digits or options.least_digits
        self.arithmetic = style = Arithmetic.to_digits(
            [*restraints.values(), *storey_moments], digits
        )
        self.restraints = {
            j: letters.unknown_moment("R", j).given(style.round(x), style)
            for j, x in restraints.items()
        }
        self.storey_moments = [
            letters.unknown_moment("M", "r").given(style.round(x), style) for x in storey_moments
        ]
        order = [joint for joint in options.order if joint in restraints]
        self.order = list(dict.fromkeys([*order, *restraints]))
        self.cycles: list[Cycle] = []
        self.rotations: dict[End, Step] = {}
        """The latest rotation contribution of each end."""
        self.displacements: dict[End, Step] = {}
        enough = options.tolerance or 0
        self.cut_short = True
        while len(self.cycles) < (options.cycles or MOST_CYCLES):
            before = [step.value for step in self._latest]
            self.cycles.append(Cycle(self._rotate(), self._displace()))
            pairs = zip_longest((step.value for step in self._latest), before, fillvalue=ZERO)
            change = max(
                (abs(as_fraction((x - y) / style.unit)) for x, y in pairs),
                default=Fraction(0),
            )
            if change <= as_fraction(style.last_digit / style.unit):
                self.cut_short = False
                break
            if change <= enough:
                break

    @property
    def is_exact(self) -> bool:
        return False

    @property
    def _latest(self) -> list[Step]:
        return [*self.rotations.values(), *self.displacements.values()]

    def _contribution(self, stem: str, end: End, formula: Formula) -> Step:
        return Step(Name(stem, end), formula, units.MOMENT, turns=True, style=self.arithmetic)

    def _rotate(self) -> dict[End, Step]:
        frame, found = self.factors.equations.frame, dict[End, Step]()
        for joint in self.order:
            ends = [end for end in frame.ends_at[joint] if end in self.factors.rotation]
            others = [self.rotations.get(end.opposite) for end in ends]
            others += map(self.displacements.get, ends)
            bracket = add([self.restraints[joint], *filter(None, others)])
            own = {x: self._contribution("M′", x, self.factors.rotation[x] * bracket) for x in ends}
            found |= own
            self.rotations |= own
        return found

    def _displace(self) -> dict[End, Step]:
        found = {}
        for storey, moment in zip(self.factors.storeys, self.storey_moments, strict=True):
            bracket: Formula = moment
            for each in storey.members:
                turning = add(self.rotations[end] for end in each.ends if end in self.rotations)
                bracket += turning if each.reduction.value == 1 else each.reduction * turning
            for each in storey.members:
                found[each.ends[0]] = step = self._contribution(
                    "M″", each.ends[0], each.factor * bracket
                )
                self.displacements |= dict.fromkeys(each.ends, step)
        return found


class LoadCase:
    """One set of loads: its restraint and storey moments, their iterations, and the end moments.

    Loads whose moments are not multiples of one another, such as wL² and PL, are iterated apart.
    """

    def __init__(self, factors: Factors, solution: Solution, options: Options) -> None:
        self.factors, self.solution, equations = factors, solution, factors.equations
        loading, frame = solution.loading, solution.frame
        locked = equations.locked_moments(loading)
        steps = equations.fixed_end_moments(loading).locked
        self.fixed = {
            end: letters.moment(
                steps[end].name.stem if end in steps else "F", end, x, flows_on=True
            )
            for end, x in locked.items()
        }
        self.restraints = {
            joint: letters.moment_step(
                "R",
                joint,
                add_nonzero(
                    self.fixed[x]
                    for x in (*frame.ends_at[joint], spring_at(joint))
                    if x in self.fixed
                )
                - add_nonzero([Datum(loading.couples[joint], turns=True)]),
            )
            for joint in equations.joints
        }
        count = len(factors.storeys)
        self.shears = [
            self._shear(each, Name.numbered("Q", n, count))
            for n, each in enumerate(factors.storeys)
        ]
        self.storey_moments = [
            Step(
                Name("M", "r", *[n] * (count > 1)),
                shear * each.height / 3,
                units.MOMENT,
                turns=True,
            )
            for n, (each, shear) in enumerate(zip(factors.storeys, self.shears, strict=True), 1)
        ]
        self.iterations = [
            Iteration(
                factors,
                dict(zip(self.restraints, part, strict=False)),
                part[len(self.restraints) :],
                options,
            )
            for part in _like_parts(
                [x.value for x in (*self.restraints.values(), *self.storey_moments)]
            )
        ]
        self.moments = {
            end: letters.moment_step("M", end, self._final(end)) for end in equations.ends
        }
        is_rough = bool(options.digits) or any(each.cut_short for each in self.iterations)
        moments = solution.with_every_end({end: x.value for end, x in self.moments.items()})
        self.result = HandResult(
            solution, moments, "result", Tolerances.by_hand(options.digits), is_rough
        )

    def _shear(self, storey: Storey, name: Name) -> Step:
        """The force on a storey: its loads, and the shears of its columns' fixed-end moments."""
        loading, structure = self.solution.loading, self.solution.structure
        of_moments = letters.works_of_moments(structure, storey.drift, self.fixed)
        return Step(name, load_work(loading, storey.drift) + add(of_moments), units.FORCE)

    def _final(self, end: End) -> Formula:
        terms: list[Formula] = [self.fixed[end]]
        for each in self.iterations if end in self.factors.stiffnesses else ():
            terms += [2 * each.rotations[end]] if end in each.rotations else []
            terms += filter(None, (each.rotations.get(end.opposite), each.displacements.get(end)))
        return add_nonzero(terms)


def _like_parts(values: Sequence[Scalar]) -> list[list[Scalar]]:
    """Some lists that add up to these values. Those in one list are multiples of one another."""
    if not any(values):
        return []
    if common_factor(values) is not None:
        return [list(values)]
    parts: dict[Scalar | None, list[Scalar]] = {}
    for index, value in enumerate(values):
        for powers, part in value.collect(lambda generator: generator.kind == "symbol").items():
            term = part * monomial(powers)
            parts.setdefault(common_factor([term]), [ZERO] * len(values))[index] += term
    if len(parts) > _MOST_PARTS or None in parts:
        raise InputError(
            "the method kani cannot solve this frame: its fixed-end moments are too unlike to be "
            "iterated as numbers; use the method slope-deflection"
        )
    return list(parts.values())
