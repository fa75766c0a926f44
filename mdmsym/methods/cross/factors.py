"""Hardy Cross's stiffnesses, distribution factors and carry-over factors."""

from dataclasses import replace
from functools import cached_property

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.analysis import Structure
from mdmsym.analysis.equations import Moments
from mdmsym.analysis.stretch import RigidStretch
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import (
    NOTHING,
    Datum,
    Formula,
    Found,
    Known,
    Name,
    Step,
    add_nonzero,
    datum,
)
from mdmsym.methods.columns import columns_of, spring_at
from mdmsym.methods.distribution.table import ByEnd, Table
from mdmsym.methods.record import (
    Column,
    Detail,
    Line,
    Lines,
    Listing,
    Noted,
    Once,
    Record,
    Section,
    TableRow,
    shown_in_full,
)
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.symmetry import Symmetry
from mdmsym.model import End

_LARGEST_PLAIN_EI = 10
"""The largest number for EI that is taken to be a relative value already."""


class Factors:
    """The factors at every joint. With a symmetry they are the left half's, its axis locked."""

    def __init__(self, equations: HandEquations, symmetry: Symmetry | None = None) -> None:
        self.equations, self.symmetry = equations, symmetry
        self.reference = _reference_rigidity(equations.structure)
        self.columns = [
            e for e in columns_of(equations.structure) if not symmetry or symmetry.keeps(e)
        ]
        joints = [j for j in equations.joints if not symmetry or symmetry.mirror.sides[j] < 0]
        self._stiffnesses: dict[str, dict[End, Step]] = {joint: {} for joint in joints}
        self._reasons: dict[End, str] = {}
        self.carry_over: ByEnd = {}
        for end in self.columns:
            if end.near in self._stiffnesses:
                self._add(end)
        self._sums = {
            joint: Step(Name("Σk", joint), add_nonzero(steps.values()))
            for joint, steps in self._stiffnesses.items()
        }
        self._factors = {
            end: Step(Name("DF", end), stiffness / self._sums[joint])
            for joint, steps in self._stiffnesses.items()
            for end, stiffness in steps.items()
        }
        self.factors_at = {
            joint: {end: self._factors[end].value for end in steps}
            for joint, steps in self._stiffnesses.items()
        }

    def _add(self, end: End) -> None:
        formula, reason = self._stiffness(end)
        is_defined = bool(end.far) and self.equations.structure.span(end).EI is None
        stem = "k′" if is_defined and not isinstance(formula, Step) else "k"
        self._stiffnesses[end.near][end] = Step(
            Name(stem, end), formula, agrees_with=self._exact(end)
        )
        if reason:
            self._reasons[end] = reason
        else:
            self.carry_over[end] = self.equations.constants_of(end).carry_over(end).value

    def _exact(self, end: End) -> Scalar | None:
        """The solver's stiffness. A slip that scaled them all would leave the factors right."""
        if not end.far:
            return None
        stiffness = self.equations.by_the_solver.stiffness(end)
        if self.symmetry and self.symmetry.mirror.images[end.near] == end.far:
            stiffness += self.symmetry.sign * self.equations.by_the_solver.carried(end)
        return stiffness / self.reference

    def _stiffness(self, end: End) -> tuple[Formula, str]:
        """An end's stiffness, and the key of the reason if its far end is not simply fixed."""
        equations, symmetry, reference = self.equations, self.symmetry, self.reference
        if end == spring_at(end.near):
            spring = datum(equations.structure.spring(end.near, "rotation"))
            return spring if reference == 1 else spring / datum(reference), "reason.spring"
        if end in equations.structure.hanging:
            return NOTHING, "reason.overhang"
        if end in equations.released:
            return NOTHING, "reason.hinge"
        constants = equations.constants_of(end)
        if end.opposite in equations.released:
            reason = "reason.pinned" if end.opposite in equations.pinned else "reason.hinged"
            return constants.far_end_pinned(end, reference), reason
        if symmetry and symmetry.mirror.images[end.near] == end.far:
            reason = "reason.symmetric" if symmetry.sign < 0 else "reason.antisymmetric"
            return constants.far_end_mirrored(end, symmetry.sign, reference), reason
        return constants.far_end_fixed(end, reference), ""

    @cached_property
    def cells(self) -> dict[End, Known]:
        """Every column's factor, which is 0 at a fixed end and 1 at a pin."""
        pins = self.equations.by_the_solver.pinned
        cells: dict[End, Known] = {}
        for end in self.columns:
            at_a_support = ONE if end in self.equations.pinned else ZERO
            cells[end] = self._factors.get(end) or Found(
                at_a_support, style="exact", agrees_with=Scalar.of(int(end in pins))
            )
        return cells

    @property
    def distribution_factors(self) -> ByEnd:
        return {end: cell.value for end, cell in self.cells.items()}

    @cached_property
    def unit_rotations(self) -> dict[str, Moments]:
        columns, rotations = set(self.columns), {}
        for joint, steps in self._stiffnesses.items():
            rotations[joint] = moments = {end: step.value for end, step in steps.items()}
            for end in steps:
                if end in self.carry_over and end.opposite in columns:
                    moments[end.opposite] = self.carry_over[end] * moments[end]
        return rotations

    def record(self, table: Table, detail: Detail) -> Record:
        """The working of the factors, each rounded as `table` has it."""
        yield from self._record_of_symmetry()
        if not self._stiffnesses:
            yield Say("factors.none")
            return
        yield Once("factors", list(self._meaning()))
        shown = shown_in_full(list(self._stiffnesses), detail)
        for joint in shown:
            yield Section(Say("word.joint_named", joint=joint), 2)
            yield Lines(self._lines_of(joint, table))
        if len(shown) < len(self._stiffnesses):
            yield self._listing(table)
        if any(self._is_adjusted(table, end) for end in self._factors):
            yield Say("factors.adjusted")
        unusual = [end for end, factor in self.carry_over.items() if 2 * factor != 1]
        if unusual:
            yield Say("factors.carry_over_unusual", ends=unusual)
        elif self.carry_over:
            yield Say("factors.carry_over")

    def _meaning(self) -> Record:
        yield Say("factors.meaning")
        if self.reference != 1:
            least = Datum(self.reference, Name("EI", 0), units.RIGIDITY)
            yield Say("factors.relative", reference=Stated(least))
        if any(member.K is not None for member in self.equations.frame.members):
            yield Say("factors.given_as_k")

    def _record_of_symmetry(self) -> Record:
        if symmetry := self.symmetry:
            yield Say("factors.symmetric" if symmetry.sign < 0 else "factors.antisymmetric")
            if centre := [j for j in self.equations.joints if not symmetry.mirror.sides[j]]:
                yield Say("factors.on_the_axis", joints=centre, count=len(centre))

    def _printed(self, table: Table, end: End) -> Step:
        style = table.arithmetic.for_factors
        return replace(self._factors[end], style="exact" if style.places is None else style)

    def _is_adjusted(self, table: Table, end: End) -> bool:
        if table.arithmetic.places is None:
            return False
        return self._printed(table, end).value != table.factors_at[end.near][end]

    def _lines_of(self, joint: str, table: Table) -> list[Line]:
        stiffnesses = self._stiffnesses[joint]
        lines: list[Line] = [
            Noted(step, Say(self._reasons[end])) if end in self._reasons else step
            for end, step in stiffnesses.items()
        ]
        factors = [self._printed(table, end) for end, step in stiffnesses.items() if step.value]
        return [*lines, self._sums[joint], *factors]

    def _listing(self, table: Table) -> Listing:
        columns = [Column(Name(stem)) for stem in ("k", "Σk", "DF")]
        if self._reasons:
            columns.append(Column(Say("word.note")))
        rows = []
        for joint, steps in self._stiffnesses.items():
            for end, stiffness in steps.items():
                note = Say(self._reasons[end]) if end in self._reasons else None
                cells = [stiffness, self._sums[joint], self._printed(table, end), note]
                rows.append(TableRow(end, cells[: len(columns)]))
        return Listing(Say("factors.table"), Say("word.end"), columns, rows, independent=True)


def _reference_rigidity(structure: Structure) -> Scalar:
    """The least EI, if every EI is a number that is worth dividing by it; and otherwise 1."""
    parts = (part for span in structure.spans.values() for part in span.stretches)
    rigidities = [part.EI for part in parts if not isinstance(part, RigidStretch)] or [ONE]
    is_given_as_k = all(member.K is not None for member in structure.spans)
    if is_given_as_k or not all(rigidity.is_rational for rigidity in rigidities):
        return ONE
    least = min(rigidities, key=lambda rigidity: rigidity.fraction)
    return least if least.fraction > _LARGEST_PLAIN_EI else ONE
