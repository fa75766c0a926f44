"""The part of a sheet that puts the moving loads in their worst positions."""

from dataclasses import replace

from mdmsym.algebra import total
from mdmsym.analysis import Structure
from mdmsym.analysis.answers import find
from mdmsym.analysis.influence.lines import influence_lines
from mdmsym.formulas.steps import Name
from mdmsym.model import Frame, Quantity
from mdmsym.model.frame import sign_of
from mdmsym.model.paths import path_through
from mdmsym.model.quantities import Kind
from mdmsym.output.report.moving import LoadedLine, write_position
from mdmsym.output.report.writer import Writer
from mdmsym.selfcheck.checks import Outcome
from mdmsym.selfcheck.findings import ProvedFinding
from mdmsym.selfcheck.state import state_of
from mdmsym.tasks.calculation import Calculation
from mdmsym.tasks.influence import proofs_of


def usual_extremes(frame: Frame) -> list[Quantity]:
    """The extremes that a sheet works out when no question is asked."""
    kinds: list[Kind] = ["N"] if frame.is_truss else ["M", "V"]
    return [Quantity(kind, "", bound=bound) for kind in kinds for bound in (1, -1)]


def is_moved(proved: ProvedFinding) -> bool:
    """Whether a moving load is on the structure for this finding."""
    return any(placing.places for placing in proved.finding.found.cause.placings)


def fixed_part(proved: ProvedFinding) -> ProvedFinding:
    """The finding for the same quantity at the same place, under the fixed loads alone."""
    solution, quantity = proved.finding.solution, proved.finding.found.quantity
    return replace(
        proved, finding=find(solution, None, quantity, proved.sense), state=state_of(solution)
    )


def write_worst_position(
    writer: Writer, calculation: Calculation, proved: ProvedFinding
) -> list[Outcome]:
    """Write the working for one extreme, and return the checks of its influence lines."""
    frame, found, convention = calculation.frame, proved.finding.found, calculation.convention
    bare, variable = replace(frame, loads=(), combinations={}), writer.notation.distance
    structure, loaded = Structure(bare), []
    loads = frame.moving_loads(found.cause.combination or calculation.analysis.case)
    for placing in (each for each in found.cause.placings if each.places):
        path = path_through(frame, loads[placing.number].path)
        lines = influence_lines(structure, [found.quantity], path, sign_of(convention), variable)
        (proof,) = proofs_of(bare, lines, path, convention, variable)
        loaded.append(
            LoadedLine(lines[0], proof, loads[placing.number], placing, proved.asked.bound)
        )
    fixed, name = fixed_part(proved), Name(proved.name.stem, "fixed")
    sign = proved.asked.bound * (proved.sense if proved.asked.turns else 1)
    sides = [fixed.value, *filter(None, [fixed.beyond])]
    rest = found.value - total(each.effect for each in loaded) * sign * proved.asked.bound
    nearest = min(sides, key=lambda side: abs(frame.point.value(side.value - rest)))
    write_position(writer, proved, loaded, replace(nearest, name=name))
    return [Outcome(each.proved.check) for each in loaded]
