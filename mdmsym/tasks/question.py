"""Answering a question: solving for its unknowns, and then finding and proving what it asks."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache, cached_property, partial

from mdmsym.algebra import Point, Scalar, substitute
from mdmsym.algebra.conditions import Condition
from mdmsym.algebra.roots import Root
from mdmsym.analysis.answers import find
from mdmsym.analysis.cases import Analysis
from mdmsym.analysis.energy import energy_of_each_part
from mdmsym.analysis.unknowns import Solved, near, solve_for, with_a_root
from mdmsym.formulas.steps import OwnSymbol, Proved, Result
from mdmsym.model import Quantity
from mdmsym.model.assumptions import further_assumptions
from mdmsym.model.frame import sign_of
from mdmsym.model.question import Question
from mdmsym.model.roles import dimension_of
from mdmsym.model.scalars import map_scalars
from mdmsym.output.report.results_json import Json, ValueWriter, placings_json
from mdmsym.reading.question import read_question
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.findings import ProvedFinding, ProvedRequirement
from mdmsym.selfcheck.numerics import to_decimal
from mdmsym.selfcheck.results import places_of
from mdmsym.selfcheck.written import sense_of
from mdmsym.tasks.calculation import Calculation


class Findings:
    """The quantities of a `question`, found in one `calculation` and paired with their proofs."""

    def __init__(self, calculation: Calculation, question: Question) -> None:
        self.calculation, self.question = calculation, question
        analysis = calculation.analysis
        own = cache(
            partial(ProvedEnvelope, analysis.structure, analysis.case, calculation.convention)
        )
        self._envelope = lambda: calculation.proved_envelope or own()
        self._known: dict[Quantity, ProvedFinding] = {}

    def of(self, quantity: Quantity) -> ProvedFinding:
        if quantity not in self._known:
            calculation, analysis = self.calculation, self.calculation.analysis
            finding = find(
                analysis.solution, analysis.envelope, quantity, sign_of(calculation.convention)
            )
            state, sense = calculation.proved(analysis.solution), sense_of(calculation.convention)
            self._known[quantity] = ProvedFinding(finding, state, self._envelope, sense)
        return self._known[quantity]

    @property
    def asked(self) -> list[ProvedFinding]:
        return list(map(self.of, dict.fromkeys(self.question.find)))

    @property
    def requirements(self) -> list[ProvedRequirement]:
        findings, point = (
            {x: self.of(x) for x in self.question.required},
            self.calculation.frame.point,
        )
        return [ProvedRequirement(each, findings, point) for each in self.question.such_that]


@dataclass(frozen=True)
class Answers:
    """The answers to the `question` that was put about a calculation's frame, as it was `posed`."""

    posed: Calculation
    question: Question

    @staticmethod
    def to(calculation: Calculation) -> "Answers":
        """The flags stand in for the file's question, or for as much of it as they cover."""
        request, text = calculation.request, calculation.frame.question
        if request.solve_for or request.such_that:
            text = replace(text, solve_for=request.solve_for, such_that=request.such_that)
        text = replace(text, find=request.find or text.find)
        return Answers(calculation, read_question(calculation.frame, text) if text else Question())

    @cached_property
    def solved(self) -> Solved | None:
        if not self.question.solve_for:
            return None
        return solve_for(self.posed.analysis, self.question, sign_of(self.posed.convention))

    def _with(self, root: Root) -> Findings:
        frame, request = self.posed.frame, self.posed.request
        point = near(frame, root).point
        question = map_scalars(lambda x: _put_in(x, root, point), self.question)
        return Findings(
            Calculation(Analysis(with_a_root(frame, root), request.case), request), question
        )

    @cached_property
    def findings(self) -> Findings:
        """The findings with the first root put in. All other results come from its calculation."""
        return (
            self._with(self.solved.roots[0]) if self.solved else Findings(self.posed, self.question)
        )

    @cached_property
    def in_symbols(self) -> Findings:
        """The findings with the unknowns left as symbols, as a sheet works them."""
        if not self.solved:
            return self.findings
        request, frame = self.posed.request, near(self.posed.frame, self.solved.roots[0])
        return Findings(Calculation(Analysis(frame, request.case), request), self.question)

    @cached_property
    def roots(self) -> list[dict[str, Result]]:
        """Each root. It is proved by putting it into the frame, where the equations must hold."""
        roots = self.solved.roots if self.solved else ()
        return [
            dict(self._results(root, self._with(root) if n else self.findings))
            for n, root in enumerate(roots)
        ]

    def _results(self, root: Root, findings: Findings) -> Iterator[tuple[str, Result]]:
        error = cache(lambda: max(each.error() for each in findings.requirements))

        def proof(name: str) -> Proved:
            value = to_decimal(findings.calculation.frame.point, root[name])
            return Proved(value, abs(value) or value + 1, doubt=error())

        for name in self.question.solve_for:
            dimension = dimension_of(self.posed.frame, name)
            yield name, Result(root[name], OwnSymbol(name), dimension, proof=partial(proof, name))

    def data(self, write: ValueWriter) -> tuple[Json, list[tuple[tuple[str | int, ...], Result]]]:
        """The answers as JSON data, and each result in it after the keys that lead to it."""
        results: Json = {}
        if self.question.find:
            names = (each.written for each in self.question.find)
            results["found"] = {
                name: _found(self.findings.of(x))
                for name, x in zip(names, self.findings.question.find, strict=True)
            }
        if self.solved:
            results["solved_for"] = self.roots
            results["dropped_roots"] = [
                {"root": dict(x), "reason": reason} for x, reason in self.solved.dropped
            ]
            results["roots_are_general"] = self.solved.are_general
        quoted: list[tuple[tuple[str | int, ...], Result]] = []

        def spelled(part: object, path: tuple[str | int, ...]) -> object:
            match part:
                case Result():
                    quoted.append((path, part))
                    return write.in_convention(part.value) if part.turns else write(part.value)
                case Scalar():
                    return write(part)
                case dict():
                    return {key: spelled(x, (*path, key)) for key, x in part.items()}
                case list():
                    return [spelled(x, (*path, n)) for n, x in enumerate(part)]
            return part

        return {key: spelled(part, (key,)) for key, part in results.items()}, quoted

    @property
    def conditions(self) -> list[Condition]:
        """The conditions on which the answers rest, beyond the frame's own."""
        choices = (x for each in self.findings.asked for x in each.finding.choices)
        return further_assumptions(self.findings.calculation.frame, choices)


def _put_in(value: Scalar, root: Root, point: Point) -> Scalar:
    return substitute(value, root, point) if value.symbols & root.keys() else value


def _found(proved: ProvedFinding) -> Json:
    finding, found, frame = proved.finding, proved.finding.found, proved.state.frame
    data: Json = {"value": proved.value}
    if proved.beyond:
        data["beyond"] = proved.beyond
    if proved.asked.bound and found.quantity.section is not None:
        data |= {"member": str(found.quantity.where), "x": proved.place(proved.name)}
        data |= {"angle": angle} if (angle := proved.angle()) else {}
    if proved.asked.bound and frame.combinations:
        data["combination"] = found.cause.combination
    if proved.asked.bound and frame.has_patterns:
        data["loads"] = list(found.cause.loads)
    placings = found.cause.placings
    data |= placings_json({x.number: places_of(x, proved.value, frame.point) for x in placings})
    if proved.asked.kind == "U":
        parts = energy_of_each_part(finding.solution).items()
        data["parts"] = {str(place): proved.part(place, value) for place, value in parts}
    return data | {"general": found.is_general}
