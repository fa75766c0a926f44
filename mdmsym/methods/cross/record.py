"""Moment distribution as a record: the propped frame, each sway, and the correction."""

from collections.abc import Sequence
from itertools import count

from mdmsym.analysis import Structure
from mdmsym.formulas.statements import Say, Stated
from mdmsym.formulas.steps import Formula, Given, Name, Unknown
from mdmsym.methods.columns import columns_of
from mdmsym.methods.cross.correction import Corrected
from mdmsym.methods.cross.stages import HeldTable, SwayStage
from mdmsym.methods.distribution.listing import (
    Cells,
    factor_cell,
    moments_listed,
    named_release,
    record_of_closing,
    record_of_couples,
    record_of_table,
    row_label,
)
from mdmsym.methods.distribution.table import has_symbolic_factors
from mdmsym.methods.record import (
    Cell,
    Detail,
    Figures,
    InLetters,
    Lines,
    NewParagraph,
    Noted,
    Record,
    by_ends,
    end_row,
    shown_in_full,
    table_of_moments,
    with_the_rest_listed,
)
from mdmsym.methods.sketches import ProppedFrame
from mdmsym.methods.steps.reactions import ARROWS
from mdmsym.methods.steps.sways import (
    are_storeys,
    describe_modes,
    record_of_work,
)
from mdmsym.methods.steps.symmetry import find_mirror, find_symmetry
from mdmsym.model import End


def record_of_propped(case: Corrected, detail: Detail) -> Record:
    stage, solution = case.propped, case.solution
    modes = solution.structure.modes
    if not case.sways:
        yield _why_no_sway(case)
        yield from record_of_stage(stage, Say("cross.table"), detail)
        return
    yield Say(
        "cross.sways",
        causes=_causes(case),
        modes=describe_modes(modes, whole_floors=True),
        count=len(modes),
    )
    names = [force.name for force in stage.forces]
    if detail != "brief":
        sketch = ProppedFrame(solution.structure, solution.loading.loads, names)
        yield Figures(Say("cross.propped_figure"), [sketch])
    if stage.is_empty:
        yield Say("cross.nothing_to_distribute")
    else:
        yield from record_of_stage(stage, Say("cross.propped_table"), detail)


def record_of_holding_forces(case: Corrected) -> Record:
    stage = case.propped
    loading = case.solution.loading
    yield from record_of_work(loading, stage.factors.equations.load_works(loading))
    springs = stage.factors.equations.springs
    yield from springs.record_of_locked_forces(loading)
    key = (
        "cross.holding_by_shears"
        if is_by_shears(stage.factors.equations.structure)
        else "cross.holding_by_work"
    )
    yield Say(key, count=len(stage.forces))
    if springs.locked_forces(loading):
        yield Say("cross.locked_springs")
    yield from _record_of_forces(stage)


def is_by_shears(structure: Structure) -> bool:
    """Whether the props' forces follow from the columns' shears, with no need for virtual work."""
    return are_storeys(structure) and all(m.EA is None for m in structure.frame.members)


def _record_of_forces(stage: HeldTable) -> Record:
    pairs = zip(stage.forces, stage.factors.equations.modes, strict=True)
    yield Lines([Noted(force, arrows=ARROWS[mode.axis]) for force, mode in pairs])


def _why_no_sway(case: Corrected) -> Say:
    modes, symmetry = case.solution.structure.modes, case.propped.factors.symmetry
    if not modes:
        return Say("cross.no_sway")
    key = "cross.no_sway_by_symmetry" if symmetry and symmetry.sign < 0 else "cross.no_sway_here"
    return Say(key, modes=describe_modes(modes))


def _causes(case: Corrected) -> list[Say]:
    equations, loading = case.propped.factors.equations, case.solution.loading
    causes = [Say("cause.loads")] if any(equations.sway_loads(loading)) else []
    if loading.imposed.chords:
        causes.append(Say("cause.movements"))
    elif find_mirror(equations) is None:
        causes.append(Say("cause.frame"))
    elif not case.propped.is_empty:
        symmetry = find_symmetry(equations, equations.locked_moments(loading), loading.couples)
        if symmetry is None or symmetry.sign > 0:
            causes.append(Say("cause.unsymmetric_loads"))
    return causes or [Say("cause.moments")]


def record_of_modes(sways: Sequence[SwayStage], detail: Detail) -> Record:
    amounts = [sway.amount.name for sway in sways if sway.amount.name]
    equations = sways[0].stage.factors.equations
    return equations.record_of_sways(amounts, detail, [sway.sign for sway in sways])


def record_of_sway_moments(
    sway: SwayStage, index: int, symbolic: bool, is_chosen: bool, detail: Detail
) -> Record:
    """The fixed-end moments of one sway.

    The trial moment is the first of them if it `is_chosen` by the user, and otherwise the greatest.
    """
    equations = sway.stage.factors.equations
    mode = equations.modes[index]
    ways = {"x": ("direction.right", "direction.left"), "y": ("direction.up", "direction.down")}
    way = Say(ways[mode.axis][sway.sign < 0])
    assert sway.amount.name is not None
    key = "cross.sway_alone" if len(equations.modes) == 1 else "cross.sway_among_others"
    yield Say(key, joint=mode.joint, way=way, amount=sway.amount.name)
    if not sway.fixed:
        yield Say("cross.sway_bends_nothing")
        return
    steps = list(sway.fixed.values())
    if any(end.opposite in equations.released for end in sway.fixed):
        yield Say("cross.free_ends")
    if symbolic:
        yield Say("cross.sway_moments")
    else:
        chosen = (
            steps[0]
            if is_chosen
            else max(steps, key=lambda x: abs(equations.frame.point.float(x.value)))
        )
        yield Say("cross.trial", moment=Stated(chosen), trial=Stated(sway.amount))
    yield from with_the_rest_listed(steps, shown_in_full(steps, detail))


def record_of_sway_table(sway: SwayStage, detail: Detail) -> Record:
    stage = sway.stage
    if sway.fixed:
        yield NewParagraph()
        yield from record_of_stage(stage, Say("cross.sway_table"), detail)
    key = (
        "cross.sway_force_by_shears"
        if is_by_shears(stage.factors.equations.structure)
        else "cross.sway_force_by_work"
    )
    yield Say(key, count=len(stage.forces))
    if any(other.value for other in stage.others):
        yield Say("cross.springs")
    yield from _record_of_forces(stage)


def record_of_correction(case: Corrected, detail: Detail) -> Record:
    key = "cross.correction_in_symbols" if case.symbolic else "cross.correction"
    yield Say(key, count=len(case.sways))
    if len(case.sways) == 1 and not case.symbolic:
        yield Lines([case.lone_factor])
    else:
        yield case.equations.numbered_equations()
        yield from case.equations.record(detail)
    yield Say("cross.superposition_in_symbols" if case.symbolic else "cross.superposition")
    moments = {end: case.moments[end] for end in columns_of(case.solution.structure) if end.far}
    shown = shown_in_full(list(moments.values()), detail)
    yield Lines(shown)
    if len(shown) < len(moments):
        yield table_of_moments(Say("cross.final"), moments)


def record_of_stage(stage: HeldTable, about: Say, detail: Detail) -> Record:
    table, factors = stage.table, stage.factors
    if has_symbolic_factors(table.scheme) and detail == "brief" and not table.cut_short:
        yield Say("cross.left_out")
        yield NewParagraph()
        return
    if has_symbolic_factors(table.scheme):
        yield from _in_named_factors(stage, detail)
        return
    used = {
        end: factor_cell(table, x) for row in table.factors_at.values() for end, x in row.items()
    }
    row = end_row(Say("row.factors"), factors.cells | used, factors.columns)
    yield from record_of_table(factors.equations.frame, table, about, [row], detail)


def _in_named_factors(stage: HeldTable, detail: Detail) -> Record:
    """A table with symbolic factors, whose cells are written in the factors' names."""
    table, columns = stage.table, stage.factors.columns
    names = {
        end: Unknown(Name("DF", end))
        for at_joint in table.factors_at.values()
        for end, value in at_joint.items()
        if value
    }
    in_letters: dict[End, Cell] = {end: InLetters(name) for end, name in names.items()}
    rows = [end_row(Say("row.factors"), in_letters, columns, rule_below=True)]
    released: list[Given] = []
    balance: dict[End, Formula] = {}
    cycles = count(1)
    for row in table.rows:
        if row.kind == "fixed":
            (cells,) = Cells(table).rows([row.cells], table.start)
            rows.append(end_row(row_label(row), cells, columns))
        elif row.kind == "balance":
            cycle = next(cycles)
            which = (cycle,) if cycle > 1 else ()
            released += (named_release(table, row, joint, *which) for joint in row.released)
            balance = {end: names[end] * Unknown(Name("r", end.near, *which)) for end in row.cells}
            in_letters = {end: InLetters(formula) for end, formula in balance.items()}
            rows.append(end_row(row_label(row), in_letters, columns, rule_below=True))
        elif row.kind == "carry-over":
            in_letters = {
                end: InLetters(_carry_over(stage, end.opposite) * balance[end.opposite])
                for end in row.cells
            }
            rows.append(end_row(row_label(row), in_letters, columns))
    yield from record_of_couples(table)
    yield by_ends(Say("cross.named_table"), columns, rows)
    if released:
        yield Say("cross.released")
        yield Lines(released)
    yield from record_of_closing(table, detail)
    yield NewParagraph()
    yield Say("table.totals_so_far" if table.cut_short else "table.totals")
    yield moments_listed(table.totals)


def _carry_over(stage: HeldTable, end: End) -> Formula:
    return stage.factors.equations.constants_of(end).carry_over(end)
