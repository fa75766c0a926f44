"""From a frame and the names of some quantities to their influence lines, checked."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import cached_property
from typing import TYPE_CHECKING, Any

from mdmsym.analysis.influence.lines import Line
from mdmsym.analysis.influence.study import InfluenceStudy, marked
from mdmsym.errors import InputError
from mdmsym.model import End, Frame
from mdmsym.model.frame import Convention, sign_of
from mdmsym.model.unknowns import distance_name
from mdmsym.output.report.influence_json import influence_json
from mdmsym.output.report.results_json import Json, ValueWriter
from mdmsym.reading.path import read_path
from mdmsym.reading.quantities import quantity_called
from mdmsym.selfcheck.checks import Check, Outcome
from mdmsym.selfcheck.influence import LineFormula, MovedLoad, ProvedLine
from mdmsym.selfcheck.json_results import check_lines_json
from mdmsym.selfcheck.written import sense_of
from mdmsym.tasks.calculation import limited
from mdmsym.tasks.request import Request

if TYPE_CHECKING:
    from mdmsym.output.notation import Notation


class InfluenceTask:
    """The lines that a request asks for.

    `settings` are those that the frame was read with, which apply to the sections too.
    """

    def __init__(
        self,
        frame: Frame,
        request: Request,
        names: Sequence[str],
        path: Sequence[str] | None,
        settings: Mapping[str, Any] | None = None,
    ) -> None:
        if not names:
            raise InputError("name a quantity to find the influence line of, such as V_A or M_AB@2")
        names = list(dict.fromkeys(map(str.strip, names)))
        quantities = [quantity_called(frame, name, settings) for name in names]
        self.frame, self.request = marked(frame, quantities), request
        variable = distance_name(replace(frame, loads=frame.loads + self.frame.loads))
        convention = request.convention or frame.convention
        ends, sense = read_path(self.frame, path), sign_of(convention)
        with limited(self.frame, request.max_terms):
            self.study = InfluenceStudy(self.frame, quantities, ends, sense, variable)
            self.proofs = proofs_of(self.frame, self.study.lines, ends, convention, variable)

    @cached_property
    def written_check(self) -> Check:
        """The check of the JSON. It proves the peaks, zeros and areas, so every report has it."""
        write = ValueWriter(self.frame, self.request.convention)
        with limited(self.frame, self.request.max_terms):
            data = influence_json(self.study, write)
        return check_lines_json(data, self.request.convention or self.frame.convention, self.proofs)

    @property
    def outcomes(self) -> list[Outcome]:
        return [*(Outcome(each.check) for each in self.proofs), Outcome(self.written_check)]

    def as_data(self, write: ValueWriter) -> Json:
        """The lines as JSON data, with their worst check and the check of what is written."""
        worst = max((each.check for each in self.proofs), key=lambda check: check.residual)
        checks = [write.check(each, None) for each in (worst, self.written_check)]
        return influence_json(self.study, write) | {"checks": checks}

    def notation(self) -> "Notation":
        return self.request.notation(self.frame, distance=self.study.variable)


def proofs_of(
    frame: Frame, lines: Sequence[Line], path: Sequence[End], convention: Convention, variable: str
) -> list[ProvedLine]:
    formulas = [
        (
            line.quantity,
            [LineFormula(x.end, x.piece.start, x.piece.stop, x.value) for x in line.pieces],
        )
        for line in lines
    ]
    moved = MovedLoad(frame, dict(formulas), path, sense_of(convention), variable)
    return [ProvedLine(moved, *each) for each in formulas]
