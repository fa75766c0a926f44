"""The tables of a moment distribution: the propped frame's, and one for each sway."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Point, Scalar
from mdmsym.algebra.decimals import magnitude
from mdmsym.analysis.equations import Moments, chord_work
from mdmsym.analysis.kinematics import SwayMode
from mdmsym.analysis.loading import Loading
from mdmsym.formulas import units
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.steps import (
    NOTHING,
    Formula,
    Given,
    Name,
    Step,
    Style,
    add,
    factor,
    with_sign,
)
from mdmsym.methods.cross.factors import Factors
from mdmsym.methods.distribution.iteration import distribute
from mdmsym.methods.distribution.table import ByJoint, MomentRow, Table
from mdmsym.methods.options import Options
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.sways import is_storey, written_work
from mdmsym.methods.steps.symmetry import Symmetry, find_symmetry
from mdmsym.model import End


@dataclass(frozen=True)
class HeldTable:
    """One table, and the `forces` in the props that then hold each sway mode.

    `others` is the part of each force that is not from the moments: loads, or springs.
    """

    factors: Factors
    table: Table
    forces: Sequence[Step] = ()
    others: Sequence[Formula] = ()

    def whole(self, moments: Moments) -> Moments:
        return self.factors.symmetry.whole(moments) if self.factors.symmetry else moments

    @cached_property
    def moments(self) -> Moments:
        return self.whole(self.table.totals)

    @property
    def style(self) -> Style:
        return "exact" if self.table.arithmetic.places is None else self.table.arithmetic

    @cached_property
    def exact_forces(self) -> list[Scalar]:
        """The forces in the props, were the table carried to its limit."""
        if self.table.is_exact:
            return [force.value for force in self.forces]
        limit = self.whole(self.table.limit) if self.forces else {}
        pairs = zip(self.factors.equations.modes, self.others, strict=True)
        return [other.value - chord_work(mode, limit) for mode, other in pairs]

    @property
    def is_empty(self) -> bool:
        return not any(self.table.start.values()) and not self.table.couples

    def held(self, names: Sequence[Name], others: Sequence[Formula]) -> "HeldTable":
        """This table with its props' forces by virtual work: −Σ(M_ij + M_ji)·ψ + `others`."""
        equations = self.factors.equations
        moments = letters.moments("M", self.moments, self.style)
        forces = []
        for name, mode, other in zip(names, equations.modes, others, strict=True):
            shears = [-x for x in letters.works_of_moments(equations.structure, mode, moments)]
            style: Style = "result"
            if self.table.arithmetic.places is not None and not self.is_empty:
                terms = [term.value for term in (*shears, other)]
                style = Arithmetic.to_digits(terms, self.table.arithmetic.digits)
            forces.append(Step(name, add([*shears, other]), units.FORCE, style=style))
        return replace(self, forces=forces, others=others)


@dataclass(frozen=True)
class SwayStage:
    """The sway of one mode by `amount`, forwards if `sign` is 1, from locked joints."""

    stage: HeldTable
    amount: Given
    sign: int
    fixed: dict[End, Step]

    @property
    def amplitude(self) -> Scalar:
        return self.amount.value * self.sign

    @property
    def per_unit_style(self) -> Style:
        """The style of its moments once they are divided by `amount`."""
        style = self.stage.style
        if isinstance(style, Arithmetic):
            return replace(style, unit=style.unit / self.amount.value)
        return style


def common_symmetry(
    equations: HandEquations, loadings: Sequence[Loading], options: Options
) -> Symmetry | None:
    """The symmetry that every set of loads has, if there is one, for a half table to use."""
    if options.stiffness != "modified":
        return None
    found = [find_symmetry(equations, equations.locked_moments(x), x.couples) for x in loadings]
    return found[0] if all(symmetry == found[0] for symmetry in found) else None


def _distributed(
    factors: Factors, fixed: Moments, couples: ByJoint, options: Options, sways: Iterable[str] = ()
) -> HeldTable:
    """A table from these moments. The symbols of `sways` count as 1 where sizes are compared."""
    point = Point(factors.equations.frame.point.values | dict.fromkeys(sways, ONE))
    return HeldTable(
        factors, distribute(factors, [MomentRow("fixed", fixed)], couples, options, point)
    )


def propped_stage(factors: Factors, loading: Loading, options: Options) -> HeldTable:
    equations = factors.equations
    stage = _distributed(factors, equations.locked_moments(loading), loading.couples, options)
    count = len(equations.modes)
    others = [
        equations.springs.locked_work(loading, index) - written_work(work)
        for index, work in enumerate(equations.load_works(loading))
    ]
    return stage.held([Name.numbered("R", n, count) for n in range(count)], others)


def trial_sway(propped: HeldTable, index: int, options: Options) -> Scalar:
    """The sway that gives a round fixed-end moment, of about the size of the real ones."""
    equations = propped.factors.equations
    mode, point = equations.modes[index], equations.frame.point
    moments = list(equations.sway_moments(mode).values())
    if not moments:
        return ONE
    if options.sway_fem:
        return Scalar.of(options.sway_fem) / moments[0]
    lever = 1 / max(abs(point.float(rotation)) for rotation in mode.chords.values())
    sizes = [abs(point.float(moment)) for moment in propped.table.start.values()]
    sizes += [abs(point.float(force.value)) * lever / 2 for force in propped.forces]
    trial = Scalar.of(Fraction(10) ** magnitude(5 * Fraction(max(sizes))))
    amplitude = trial / point.abs(max(moments, key=lambda moment: abs(point.float(moment))))
    # A lone sway is tried the way that the frame really goes, so that its factor is positive.
    backwards = len(propped.forces) == 1 and point.sign(propped.forces[0].value) > 0
    return -amplitude if backwards else amplitude


def sway_stage(
    equations: HandEquations,
    index: int,
    amount: Given,
    sign: int,
    may_halve: bool,
    options: Options,
) -> SwayStage:
    mode, count = equations.modes[index], len(equations.modes)
    # Any size of sway would give the same final moments, so these are checked on their own.
    exact = equations.by_the_solver.sway_moments(equations.structure.modes[index])
    steps = {
        end: letters.moment_step("F", end, formula, exact.get(end, ZERO) * amount.value * sign)
        for member in mode.chords
        for end in member.ends
        if (formula := _sway_moment(equations, mode, end, with_sign(sign, amount))).value
    }
    fixed = {end: step.value for end, step in steps.items()}
    may_halve = may_halve and options.stiffness == "modified"
    symmetry = find_symmetry(equations, fixed, {}) if may_halve else None
    own_symbols = amount.value.symbols - equations.frame.point.values.keys()
    stage = _distributed(Factors(equations, symmetry), fixed, {}, options, own_symbols)
    names = [Name("Q", held + 1, index + 1) if count > 1 else Name("Q") for held in range(count)]
    springs = [equations.springs.work(index, n) * with_sign(sign, amount) for n in range(count)]
    if isinstance(stage.style, Arithmetic):
        steps = {end: replace(step, style=stage.style) for end, step in steps.items()}
    return SwayStage(stage.held(names, springs), amount, sign, steps)


def _sway_moment(equations: HandEquations, mode: SwayMode, end: End, amount: Formula) -> Formula:
    """A sway's fixed-end moment: −6EIΔ/L² in a storey, and −6EIψΔ/L in general.

    It is half of that with the far end released.
    """
    span = equations.structure.span(end)
    if not equations.stiffness(end):
        return NOTHING
    chord, length = mode.chords[span.member], letters.length(span)
    if span.EI is None:
        stiffness, power = equations.sway_stiffness(end), 0
    else:
        stiffness, power = (
            (3 if end.opposite in equations.released else 6) * letters.rigidity(span),
            1,
        )
    if is_storey(equations.structure, mode):
        return -(factor(chord * span.length) * stiffness * amount / length ** (power + 1))
    moment = stiffness * letters.rotation("ψ", span.ends[0]).given(chord) * amount
    return -(moment / length if power else moment)
