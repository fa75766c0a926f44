"""The value of the quantity that a claim names."""

from collections.abc import Iterator

from mdmsym.algebra import Scalar
from mdmsym.algebra.piecewise import LARGEST, extreme
from mdmsym.analysis import Solution
from mdmsym.analysis.answers import find
from mdmsym.analysis.cases import Analysis
from mdmsym.analysis.diagram import Along
from mdmsym.analysis.equations import Equations, without_equations
from mdmsym.analysis.patterns import is_patterned
from mdmsym.errors import InputError
from mdmsym.methods.cross.factors import Factors
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.symmetry import Symmetry, find_symmetry, symmetries
from mdmsym.model import Claim, End, Quantity
from mdmsym.model.assumptions import further_assumptions
from mdmsym.model.frame import sign_of
from mdmsym.model.roles import symbols_of_loads_alone


def right_values(solution: Solution, claim: Claim) -> list[Scalar]:
    """The right values of a quantity in the frame's convention, the usual one first.

    There can be several: a factor is right with plain stiffness or with modified.
    """
    sign = sign_of(solution.frame.convention) if claim.quantity.turns else 1
    quantity = claim.quantity
    if reason := quantity.absence(solution.frame):
        raise InputError(reason)
    if quantity.kind == "bending":  # Books differ on its sign, so it is judged by its size.
        sign = -1 if _is_negative(solution, claim.value) else 1
        values = sizes_of_end_moments(solution, quantity.joint)[:1]
    elif quantity.kind in ("FEM", "DF", "Mmax") and isinstance(quantity.where, End):
        values = list(_at_end(solution, claim, quantity.where))
    elif quantity.bound or quantity.kind == "U":
        values = [_found(solution, quantity)]
    elif not (values := solution.values(quantity)):
        length = solution.frame.reach(End(*quantity.where), quantity.by_angle)
        raise InputError(f"this section is not on the member, which is {length} long")
    return [value * sign for value in values]


def _found(solution: Solution, quantity: Quantity) -> Scalar:
    """An extreme or the energy. Raises `InputError` if the claim could fairly mean another."""
    frame = solution.frame
    envelope = (
        Analysis(frame, solution.case).envelope if frame.moving_loads(solution.case) else None
    )
    if (
        quantity.bound
        and not envelope
        and (is_patterned(frame, solution.case) or (frame.combinations and not solution.case))
    ):
        raise InputError("an extreme over several sets of loads is not judged; see solve --find")
    finding = find(solution, envelope, quantity, sign_of(frame.convention))
    rests_on = {
        x for each in further_assumptions(frame, finding.choices) for x in each.value.symbols
    }
    signed = symbols_of_loads_alone(frame)
    if names := sorted(
        frame.assumed.keys() & (rests_on - signed if finding.found.is_general else frame.assumed)
    ):
        raise InputError(f"where this extreme is depends on {', '.join(names)}; give [values]")
    return finding.found.value


def sizes_of_end_moments(solution: Solution, joint: str) -> list[Scalar]:
    """The different sizes that the end moments at a joint have."""
    moments = (solution.end_moments[end] for end in solution.frame.ends_at[joint])
    return list(dict.fromkeys(map(solution.frame.point.abs, moments)))


def _at_end(solution: Solution, claim: Claim, end: End) -> Iterator[Scalar]:
    if claim.quantity.kind != "Mmax" and (reason := without_equations(solution.structure)):
        raise InputError(f"this frame has no fixed-end moments or distribution factors: {reason}")
    if claim.quantity.kind == "FEM":
        yield from fixed_end_moments(solution, end)
    elif claim.quantity.kind == "DF":
        yield from distribution_factors(solution, end)
    else:  # Books differ on the sign of a span moment, so it is judged by its size.
        diagram, point = solution.along(solution.frame.member_of[end]), solution.frame.point
        sign = -1 if _is_negative(solution, claim.value) else 1
        peaks = diagram.moments.peaks
        in_the_span = extreme(peaks or diagram.moments.stations, LARGEST, point)
        stations = [in_the_span, diagram.greatest, *peaks]
        if any(_depends_on_our_values(solution, diagram)):
            stations += diagram.moments.stations  # At other values, any may be the greatest.
        for station in stations:
            yield point.abs(station.value) * sign


def fixed_end_moments(solution: Solution, end: End) -> Iterator[Scalar]:
    """An end's fixed-end moment: as usual, corrected for a pin, and with every hinge locked.

    Where a support moves, the parts from the loads and from that movement come last.
    """
    if solution.structure.needs_flexibility:
        return
    for modified in (False, True):
        yield Equations(solution.structure, modified).locked_moments(solution.loading)[end]
    yield (whole := solution.loading.fixed_end_moments[end])
    member = solution.frame.member_of[end]
    of_loads = solution.loading.spans[member].fixed_end_moments[member.ends.index(end)]
    if of_loads != whole and end not in solution.structure.hanging:
        yield from (of_loads, whole - of_loads)


def distribution_factors(solution: Solution, end: End) -> Iterator[Scalar]:
    """An end's factor, by each way of distributing that the frame and its loads allow."""
    if end not in solution.structure.bending_ends:
        raise InputError("a bar or a rigid member has no distribution factor")
    for factors in ways_to_distribute(solution):
        symmetry = factors.symmetry
        if not symmetry or _allows(solution, factors, symmetry):
            kept = symmetry.mirror.image(end) if symmetry and not symmetry.keeps(end) else end
            yield factors.distribution_factors[kept]


def _depends_on_our_values(solution: Solution, diagram: Along) -> Iterator[bool]:
    frame = solution.frame
    for condition in further_assumptions(frame, diagram.choices_of_greatest()):
        yield bool(condition.value.symbols & frame.assumed.keys())


def _is_negative(solution: Solution, claimed: Scalar) -> bool:
    try:
        return solution.frame.point.sign(claimed) < 0
    except (KeyError, ArithmeticError):  # A wrong formula may have strange symbols, or no value.
        return False


def _allows(solution: Solution, factors: Factors, symmetry: Symmetry) -> bool:
    """A shortcut is right if the loads have that symmetry. A sway is antisymmetric."""
    equations, loading = factors.equations, solution.loading
    found = find_symmetry(equations, equations.locked_moments(loading), loading.couples)
    return found == symmetry or (symmetry.sign > 0 and any(solution.sways))


def choices_of_pins(solution: Solution) -> list[frozenset[End]]:
    """The sets of pins that may get modified stiffness: all, none, or all but under an overhang."""
    pins = frozenset(Equations(solution.structure, modified=True).pinned)
    bare = frozenset(pin for pin in pins if len(solution.frame.ends_at[pin.near]) == 1)
    return list(dict.fromkeys([pins, frozenset(), bare]))


def ways_to_distribute(solution: Solution) -> Iterator[Factors]:
    """Modified and plain stiffness, each with any symmetry that the frame allows."""
    for pins in choices_of_pins(solution):
        equations = HandEquations(solution.structure, pins)
        yield Factors(equations)
        for symmetry in symmetries(equations):
            yield Factors(equations, symmetry)


def of_that_kind(solution: Solution, quantity: Quantity) -> list[Scalar]:
    """The quantities whose largest sets the scale of a claim's rounding."""
    match quantity.kind:
        case "V" if isinstance(quantity.where, End):
            return list(solution.statics.shears.values())
        case "H" | "V":
            return [x for r in solution.statics.reactions.values() for x in (r.force.x, r.force.y)]
        case "N":
            return list(solution.statics.tensions.values())
        case "dx" | "dy":
            return [x for moved in solution.displacements.values() for x in (moved.x, moved.y)]
        case "theta":
            return list(solution.rotations.values())
        case "FEM":
            return list(solution.loading.fixed_end_moments.values())
        case "DF":
            return [Scalar.of(1)]
        case "U":
            return []
    return list(solution.end_moments.values())
