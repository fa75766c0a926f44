"""The numbers behind the checks of a hand result, for a reader to follow."""

from dataclasses import replace
from decimal import Decimal
from functools import partial

from mdmsym.algebra import ONE, Point, Scalar, total
from mdmsym.algebra.decimals import symbolic_part
from mdmsym.analysis.equations import chord_work
from mdmsym.formulas import units
from mdmsym.formulas.arithmetic import Arithmetic
from mdmsym.formulas.statements import Say, Valued
from mdmsym.formulas.steps import (
    Formula,
    Found,
    Given,
    Leaf,
    Name,
    Step,
    Sum,
    add,
    datum,
    leaves,
    number,
    replaced,
)
from mdmsym.methods.columns import ends_of
from mdmsym.methods.options import USUAL_DIGITS
from mdmsym.methods.record import (
    Column,
    Detail,
    Lines,
    Listing,
    Record,
    TableRow,
    shown_in_full,
)
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.forces import (
    DIRECTIONS,
    Force,
    component,
    loads_as_forces,
    moment_about,
    position,
)
from mdmsym.methods.steps.reactions import reaction_names
from mdmsym.methods.steps.results import HandResult
from mdmsym.methods.steps.sways import are_storeys, load_work
from mdmsym.model import Quantity
from mdmsym.selfcheck import EXACT
from mdmsym.selfcheck.numerics import to_scalar
from mdmsym.selfcheck.results import result as quoted
from mdmsym.selfcheck.state import state_of

_MOST_FORCES_WRITTEN_OUT = 14
_ROUNDING = Decimal("1e-10")
"""The part of their scale by which the numbers that the checks hand over may be rounded."""


def sums_at_the_joints(result: HandResult, detail: Detail) -> Record:
    solution, frame = result.solution, result.solution.frame
    sums = []
    for joint, ends in frame.ends_at.items():
        if len(ends) > 1 and not frame.support(joint).restrains("rotation"):
            moments = [result.moment(end) for end in ends if not frame.member_of[end].is_bar]
            couple = solution.loading.couples[joint]
            formula = add(moments) - datum(couple)
            left = total(result.moments[end] for end in ends) - couple
            if any(moment.value for moment in moments):
                sums.append(
                    Step(
                        Name("ΣM", joint), formula, turns=True, style=result.style, agrees_with=left
                    )
                )
    if sums:
        has_couples = any(solution.loading.couples.values())
        yield Say("check.joint_sums_with_couples" if has_couples else "check.joint_sums")
        yield Lines(shown_in_full(sums, detail), is_list=True)


def sums_in_the_sways(result: HandResult, detail: Detail) -> Record:
    """The horizontal equilibrium of each floor that slides on upright columns."""
    solution, structure = result.solution, result.solution.structure
    if structure.needs_flexibility or structure.extensions or not are_storeys(structure):
        return
    moments, sums = {end: result.moment(end) for end in result.moments}, []
    for mode in structure.modes:
        of_moments = add(letters.works_of_moments(structure, mode, moments))
        left = chord_work(mode, result.moments) + solution.loading.work_in(mode)
        formula = load_work(solution.loading, mode) + of_moments
        if any(leaves(formula)):
            sums.append(Step(Name("ΣH", mode.joint), formula, agrees_with=left))
    if sums:
        yield from (Say("check.floor_sums"), Lines(shown_in_full(sums, detail)))


def sums_over_the_frame(result: HandResult) -> Record:
    """The equilibrium of the whole frame: force by force if they are few, or else by totals."""
    solution, found = result.solution, result.verification
    forces = list(loads_as_forces(solution.loading))
    reactions = []
    for joint, way, unknown in reaction_names(solution.frame):
        reactions.append(unknown.given(found.at_supports[joint, way]))
        size = number(reactions[-1])
        forces.append(Force(joint, position(solution.structure, joint), size, DIRECTIONS.get(way)))
    if len(forces) <= _MOST_FORCES_WRITTEN_OUT:
        if result.tolerances != EXACT or any(x.symbols for x in result.moments.values()):
            yield Say("check.hand_reactions")
            yield Lines(reactions, is_list=True)
        yield Say("check.overall_sums", joint=found.pivot)
        sums = {way: component(forces, direction) for way, direction in DIRECTIONS.items()}
        sums["rotation"] = moment_about(forces, position(solution.structure, found.pivot))
    else:
        yield Say("check.overall_totals", joint=found.pivot)
        sums = {way: number(found.loads[way]) + number(found.reactions[way]) for way in found.loads}
    lines, scales = [], state_of(solution).scales
    for way, formula in sums.items():
        formula = replaced(formula, partial(_in_numbers, solution.frame.point))
        terms = formula.terms if isinstance(formula, Sum) else (formula,)
        style = Arithmetic.to_digits([term.value for term in terms], USUAL_DIGITS)
        name = Name("ΣM", found.pivot) if way == "rotation" else Name("ΣF", way)
        left = found.loads[way] + found.reactions[way]
        within = to_scalar(_ROUNDING * scales.force * (scales.size if way == "rotation" else 1))
        step = Step(
            name, formula, turns=way == "rotation", style=style, agrees_with=left, within=within
        )
        lines += [step] if terms else []
    yield Lines(lines)


def _in_numbers(point: Point, leaf: Leaf) -> Formula:
    if isinstance(leaf, Given) and leaf.value.symbols:
        return replace(leaf, given=point.number(leaf.value), style="result")
    return leaf


def rotations_of_the_ends(result: HandResult) -> Record:
    solution, frame, found = result.solution, result.solution.frame, result.verification
    per = _per_rigidity(result)
    yield Say("check.slopes")
    if any(loads.curvature for loads in solution.loading.spans.values()):
        yield Say("check.thermal_slopes")
    if any(member.GA for member in frame.members):
        yield Say("check.shear_slopes")
    yield from _one_slope(result, per)
    yield Say("check.chords")
    if frame.assumed and per == 1:
        values = [Valued(*pair) for pair in frame.assumed.items()]
        yield Say("check.rotations_at_values", values=values)
    multiple = symbolic_part(per) or ONE
    parts = (found.free_slopes, found.slopes, found.chord_rotations)
    scaled = [{end: x * per / multiple for end, x in part.items()} for part in parts]
    style = Arithmetic.to_digits([x for part in scaled for x in part.values()], USUAL_DIGITS)
    columns = [Column(name) for name in (Name("φ", 0), Name("φ"), Name("ψ"), Name("θ"))]
    if by_hand := result.tolerances != EXACT:
        columns[:0] = [Column(Say(key), units.MOMENT) for key in ("check.by_hand", "check.exact")]
    rows, ties, scale = [], list[Formula](), Found(multiple, style="datum")
    for end in ends_of(frame):
        cells = [Found(part[end], turns=True, style=style, ties=ties) for part in scaled]
        ties += (
            scale * x - Found(part[end], turns=True) for x, part in zip(cells, parts, strict=True)
        )
        whole = (found.slopes[end] + found.chord_rotations[end]) / multiple
        rotation = letters.rotation("θ", end).found(add(cells[1:]), whole)
        exact = replace(quoted(solution, Quantity("M", end)), style=result.style)
        moments = [result.moment(end), exact] if by_hand else []
        rows.append(TableRow(end, [*moments, *cells, replace(rotation, style=style)]))
    unit = "" if multiple == 1 else Say("check.multiples", multiple=scale)
    yield Listing(Say("check.rotation_table", unit=unit), Say("word.end"), columns, rows, True)
    if any(map(frame.is_hinged, ends_of(frame))):
        yield Say("check.hinges")
    if any(member.springs for member in frame.members):
        yield Say("check.springs")


def _one_slope(result: HandResult, per: Scalar) -> Record:
    """One end's slope worked out, for a prismatic member, and a loaded one if there is any."""
    found, point = result.verification, result.solution.frame.point
    spans = [
        span
        for span in result.solution.structure.spans.values()
        if span.uniform_EI is not None and not span.member.is_bar
    ]
    if not spans:
        return
    span = max(spans, key=lambda span: bool(found.free_slopes[span.ends[0]]))
    near, far = map(result.moment, span.ends)
    free = letters.rotation("φ", 0).given(found.free_slopes[span.ends[0]] * per)
    formula = (2 * near - far) * letters.length(span) / (6 * letters.rigidity(span))
    formula += (near + far) * letters.shear_flexibility(span) + free
    if per == 1:
        formula = replaced(formula, partial(_in_numbers, point))
    yield Say("check.example")
    step = letters.rotation("φ", span.ends[0]).found(formula, found.slopes[span.ends[0]])
    within = to_scalar(_ROUNDING * Decimal(_largest_rotation(result)))
    yield Lines([replace(step, within=within)])


def _largest_rotation(result: HandResult) -> float:
    found = result.verification
    parts = (found.free_slopes, found.slopes, found.chord_rotations)
    return max(abs(result.solution.frame.point.float(x)) for part in parts for x in part.values())


def _per_rigidity(result: HandResult) -> Scalar:
    """The factor that turns a rotation at the frame's values back into a multiple of 1/EI.

    It is 1 if the rotations are not such multiples.
    """
    solution, frame = result.solution, result.solution.frame
    if len(frame.point.values) != 1 or any(x.symbols for x in result.moments.values()):
        return ONE
    ((name, value),) = frame.point.values.items()
    symbol = Scalar.symbol(name)
    moved = [*solution.rotations.values(), *solution.sways]
    is_so = any(moved) and not any((each * symbol).symbols for each in moved)
    return value / symbol if is_so else ONE
