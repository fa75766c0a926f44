"""What a sway does: it turns the members' chords, and it moves the loads."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Structure
from mdmsym.analysis.kinematics import Movement, SwayMode
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.span import Span
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    Datum,
    Formula,
    Given,
    Known,
    Name,
    Step,
    add,
    datum,
    factor,
    leaves,
    number,
)
from mdmsym.greek import LETTERS
from mdmsym.methods.record import Column, Detail, Figures, Lines, Listing, Record, TableRow
from mdmsym.methods.sketches import DisplacementDiagram, Sway
from mdmsym.methods.steps import letters
from mdmsym.model import AXES, Frame
from mdmsym.model.parts import Freedom
from mdmsym.model.unknowns import sway_names

_MOST_SWAYS_DRAWN = 4


def movement_across(span: Span, movement: Movement) -> Step:
    """The movement δ of a member's far end from its start, square to the member and clockwise."""
    terms: list[Formula] = []
    for axis, side in zip(AXES, (span.chord.y, -span.chord.x), strict=True):
        moved = letters.relative_movement(span, movement, axis)
        if span.chord.x and span.chord.y:
            terms.append(moved * datum(side) / datum(span.length))
        else:
            terms.append(moved * factor(side / span.length))
    return Step(Name("δ", span.ends[0]), add(terms), units.LENGTH, turns=True)


def chord_rotations(structure: Structure, movement: Movement) -> dict[Span, tuple[Step, Step]]:
    """The steps δ and ψ = δ/L, for each member whose chord turns."""
    frame, found = structure.frame, {}
    members = {frame.member_of[end] for joint in movement.joints for end in frame.ends_at[joint]}
    members = {x for x in members if x.springs or not (x.is_bar or x.is_rigid)}
    for member in sorted(members, key=structure.order.__getitem__):
        span = structure.spans[member]
        if (across := movement_across(span, movement)).value:
            across = replace(across, dimension=units.NUMBER)  # In a unit sway it is a ratio.
            formula, exact = across / datum(span.length), movement.chords.get(member, ZERO)
            found[span] = across, letters.rotation("ψ", span.ends[0]).found(formula, exact)
    return found


def is_storey(structure: Structure, mode: Movement) -> bool:
    """Whether a floor slides on upright columns, so that virtual work is only ΣFx = 0."""
    is_level = all(not move.y and move.x == 1 for move in mode.joints.values())
    is_upright = not any(structure.spans[member].chord.x for member in mode.chords)
    return is_level and is_upright and bool(mode.chords) and not mode.turns


def are_storeys(structure: Structure) -> bool:
    return all(is_storey(structure, mode) for mode in structure.modes)


def load_work(loading: Loading, movement: Movement) -> Formula:
    """The work of the loads: each times its own movement, as the members move like rigid links."""
    return add(_works(loading, movement))


def _works(loading: Loading, movement: Movement) -> Iterator[Formula]:
    for member, loads in loading.spans.items():
        if not loads.loads or movement.joints.keys().isdisjoint(member.ends[0]):
            continue
        span, start, end = loads.span, movement.of(member.start), movement.of(member.end)
        for resultant in (x for load in loads.loads for x in load.resultants(span)):
            if resultant.direction is None:
                yield resultant.size * factor(span.chord_rotation(start, end))
                continue
            for axis in AXES:
                movement_there = _between(
                    start.along(axis), end.along(axis), resultant.at, span.length
                )
                yield resultant.size * factor(resultant.direction.along(axis)) * movement_there
    for joint, moved in movement.joints.items():
        for axis in AXES:
            yield datum(loading.forces[joint].along(axis)) * factor(moved.along(axis))
    for joint, rotation in movement.joint_turns.items():
        yield datum(loading.couples[joint]) * factor(rotation)


def _between(first: Scalar, last: Scalar, at: Scalar, length: Scalar) -> Formula:
    """The movement of a point on a rigid link, from the movements of its two ends."""
    if first == last or not at or at == length:
        return factor(last if at else first)
    if 2 * at == length:
        return (number(first) + number(last)) / 2
    return (factor(first) * number(length - at) + factor(last) * number(at)) / datum(length)


def written_work(work: Step) -> Formula:
    """The work W as a formula writes it: by name, unless it is only one joint load."""
    is_plain = isinstance(work.formula, Given) or isinstance(-work.formula, Given)
    return work.formula if is_plain or not any(leaves(work.formula)) else work


def record_of_work(loading: Loading, works: Sequence[Step]) -> Record:
    if shown := [work for work in works if written_work(work) is work]:
        yield Say("sway.loads_on_a_floor" if are_storeys(loading.structure) else "sway.work")
        yield Lines(shown)


def symbolic_sways(frame: Frame, count: int) -> list[Given]:
    """The sways Δ, or Δ₁, Δ₂, …, each as a symbol of its own."""
    sways: list[Given] = []
    for index, name in enumerate(sway_names(frame, count)):
        stem = name.partition("_")[0]
        printed = Name.numbered(LETTERS.get(stem, stem), index, count)
        sways.append(Datum(Scalar.symbol(name), printed))
    return sways


def describe_modes(modes: Sequence[SwayMode], whole_floors: bool = False) -> list[Say]:
    """The ways in which a frame sways, such as: B and C horizontally, and E vertically.

    With `whole_floors`, it names every joint that moves as far as the one that names a mode.
    """

    def moving(mode: SwayMode) -> list[str]:
        alike = [joint for joint, moved in mode.joints.items() if moved.along(mode.axis) == 1]
        return alike if whole_floors else [mode.joint]

    return [
        Say(key, joints=joints)
        for axis, key in (("x", "sway.horizontally"), ("y", "sway.vertically"))
        if (joints := [*dict.fromkeys(j for x in modes if x.axis == axis for j in moving(x))])
    ]


def record_of_sways(structure: Structure, sways: Sequence[Sway], detail: Detail) -> Record:
    """The figures of the sways, and the rotations of the chords where those are not plainly Δ/L."""
    if detail != "brief" and len(sways) <= _MOST_SWAYS_DRAWN:
        yield Figures(Say("sway.figures", count=len(sways)), sways)
    for sway in sways:
        if not is_storey(structure, sway.mode) and (sway.mode.chords or sway.mode.turns):
            in_full = detail == "full" or (detail == "standard" and sway is sways[0])
            yield from _record_of_chords(structure, sway, in_full)


def _movements_of_the_joints(structure: Structure, mode: SwayMode) -> list[Known]:
    """The joints' movements, each found where it can be from a member that keeps its length."""
    left = letters.translations(mode)
    found: dict[tuple[str, Freedom], Known] = {}
    found[mode.joint, mode.axis] = left.pop((mode.joint, mode.axis))
    while left:
        for span in (span for span in structure.spans.values() if span.EA is None):
            sides = {
                (joint, axis): span.chord.along(axis) * sign
                for joint, sign in ((span.member.end, 1), (span.member.start, -1))
                for axis in AXES
                if span.chord.along(axis)
            }
            unknown = [place for place in sides if place in left]
            known = add(
                found[place] * datum(side) for place, side in sides.items() if place in found
            )
            if len(unknown) == 1 and known.value:
                exact = left.pop(unknown[0])
                assert exact.name is not None
                formula = -known / datum(sides[unknown[0]])
                found[unknown[0]] = Step(exact.name, formula, agrees_with=exact.value)
                break
        else:
            place = next(iter(left))
            found[place] = left.pop(place)
    return list(found.values())


def _record_of_chords(structure: Structure, sway: Sway, in_full: bool) -> Record:
    mode, steps = sway.mode, chord_rotations(structure, sway.mode)
    way = Say("direction.right" if mode.axis == "x" else "direction.up")
    yield Say("sway.unit", joint=mode.joint, way=way, count=len(structure.modes))
    stretch = any(span.EA is not None for span in structure.spans.values())
    yield Say("sway.some_stretch" if stretch else "sway.none_stretch")
    has_slopes = any(span.chord.x and span.chord.y for span in steps)
    if in_full and has_slopes and not stretch:
        yield Figures(Say("sway.displacement_diagram"), [DisplacementDiagram(sway)])
    moves = _movements_of_the_joints(structure, mode)
    if in_full and any(isinstance(move, Step) for move in moves):
        yield Say("sway.movements_found")
        yield Lines(moves)
    else:
        yield Say("sway.movements")
        yield Lines([x.restated if isinstance(x, Step) else x for x in moves], is_list=True)
    if mode.turns:
        yield Say("sway.turns")
        yield Lines(letters.joint_turns(mode), is_list=True)
    if not steps:
        return
    if in_full:
        yield Say("sway.chords")
        yield Lines([step for pair in steps.values() for step in pair])
        return
    columns = [Column(Name("δ")), Column(Name("ψ"))]
    rows = [TableRow(span.ends[0], pair) for span, pair in steps.items()]
    yield Listing(Say("sway.chord_table"), Say("word.member"), columns, rows, independent=True)
