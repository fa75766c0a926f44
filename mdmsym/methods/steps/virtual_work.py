"""The work that one set of virtual forces does through the deformations of a real state.

It is a flexibility coefficient, a gap in the released structure, or a displacement by unit load.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis.curved import CurvedDiagram
from mdmsym.analysis.released import State
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Formula, Name, Step, add, datum, factor, number
from mdmsym.methods.record import Detail, Integral, Line, Lines, NewParagraph, Noted, Record
from mdmsym.methods.steps.curves import integrals_of, work_through_free_strains
from mdmsym.methods.steps.products import ProductIntegral, ProductIntegrals
from mdmsym.model import End, Member
from mdmsym.model.parts import Freedom

_SENTENCES = {
    "bending": "work.bending",
    "curve": "work.curve",
    "shear": "work.shear",
    "axial": "work.axial",
    "springs": "work.springs",
    "temperature": "work.temperature",
    "misfit": "work.misfit",
    "strain": "work.strain",
    "settlement": "work.settlement",
}
KINDS = list(_SENTENCES)


@dataclass(frozen=True)
class Term:
    """The work of one of the `KINDS` that is done in one member or one support, the `place`."""

    kind: str
    place: str | End
    formula: Formula
    product: ProductIntegral | None = None


class Deformations:
    """The curvatures, strains and support movements of a real state.

    `sense` is −1 if the reader takes moments anticlockwise.
    """

    def __init__(self, real: State, sense: int, by_formulas: bool) -> None:
        self.real, self.structure, self._sense = real, real.structure, sense
        self.products = ProductIntegrals(real, by_formulas)

    def terms(self, virtual: State) -> Iterator[Term]:
        for member in self.structure.frame.lines:
            yield from self._on_a_curve(virtual.curve(member), self.real.curve(member))
        for member in (member for member in virtual.bending if not member.curve):
            if product := self.products.with_(virtual, member):
                yield Term("bending", member.ends[0], product.formula, product)
            span, v = self.structure.spans[member], virtual.mean_shear(member)
            if span.GA is not None and v and (V := self.real.mean_shear(member)):
                formula = factor(v) * factor(V) * datum(span.length) / datum(span.GA)
                yield Term("shear", member.ends[0], formula)
        for member, n in virtual.tensions.items():
            span = self.structure.spans[member]
            if span.EA is not None and not member.curve and (N := self.real.tensions.get(member)):
                formula = factor(n) * factor(N) * datum(span.length) / datum(span.EA)
                yield Term("axial", member.ends[0], formula)
        yield from self._springs(virtual)
        if self.real.loading:
            for member in self.structure.frame.members:
                yield from () if member.curve else self._free_growth(virtual, member)
            for (joint, way), r in virtual.reactions.items():
                if moved := self.real.loading.support_movement(joint, way):
                    formula = factor(self._as_read(r, way)) * datum(self._as_read(moved, way))
                    yield Term("settlement", joint, -formula)

    @staticmethod
    def _on_a_curve(virtual: CurvedDiagram, real: CurvedDiagram) -> Iterator[Term]:
        start = real.loads.span.ends[0]
        if integrals := integrals_of(virtual, real):
            formula = add(each.result for each in integrals)
            yield Term("curve", start, formula, ProductIntegral(formula, (), integrals))
        if (formula := work_through_free_strains(virtual, real.loads)).value:
            yield Term("strain", start, formula)

    def _as_read(self, value: Scalar, way: Freedom) -> Scalar:
        return value * self._sense if way == "rotation" else value

    def _springs(self, virtual: State) -> Iterator[Term]:
        for (joint, way), r in virtual.reactions.items():
            k, R = self.structure.spring(joint, way), self.real.reactions.get((joint, way))
            if k and R:
                forces = factor(self._as_read(r, way)) * factor(self._as_read(R, way))
                yield Term("springs", joint, forces / datum(k))
        for end, m in virtual.end_moments.items():
            flexibility, M = self.structure.span(end).springs[end], self.real.end_moments.get(end)
            if flexibility and M:
                sign = 1 if end == self.structure.span(end).ends[0] else -1
                yield Term(
                    "springs", end, factor(m * sign) * factor(M * sign) / datum(1 / flexibility)
                )

    def _free_growth(self, virtual: State, member: Member) -> Iterator[Term]:
        span, n = self.structure.spans[member], virtual.tensions.get(member, ZERO)
        a, b = virtual.bending.get(member, (ZERO, ZERO))
        for load in self.real.loads_on(member).loads:
            formula = factor(n) * load.written_extension(span)
            formula += (
                (number(a) + number(b)) / 2 * load.written_curvature(span) * datum(span.length)
            )
            if formula.value:
                yield Term(load.type, member.ends[0], formula)


class VirtualWork:
    """One sum of terms. Where they are of several kinds, each kind has a line of its own."""

    def __init__(
        self,
        name: Name,
        virtual: State,
        deformations: Deformations,
        dimension: units.Dimension = units.NUMBER,
    ) -> None:
        self.name, self._dimension = name, dimension
        self.has_a_secant_law = any(curve.secant for curve in virtual.structure.frame.curves)
        self.terms = sorted(deformations.terms(virtual), key=lambda term: KINDS.index(term.kind))

    def _lines(self, terms: Sequence[Term], agrees_with: Scalar | None = None) -> list[Noted]:
        """A line for each kind of term, and last of all the whole sum."""
        kinds: dict[str, list[Term]] = {}
        for term in terms:
            kinds.setdefault(term.kind, []).append(term)
        lines = []
        for kind, alike in kinds.items():
            name = Name(self.name.stem, *self.name.subscripts, kind)
            step = Step(name, add(term.formula for term in alike), self._dimension)
            places = list(dict.fromkeys(term.place for term in alike))
            is_named = len(kinds) > 1 or kind in ("bending", "curve", "shear", "axial")
            remark = Say("word.just", words=places)
            lines.append(Noted(step, remark if is_named else Say("work.of", kind=kind, at=places)))
        steps = [line.line for line in lines if isinstance(line.line, Step)]
        formula = steps[0].formula if len(steps) == 1 else add(steps)
        whole = Step(self.name, formula, self._dimension, agrees_with=agrees_with)
        return [replace(lines[0], line=whole)] if len(lines) == 1 else [*lines, Noted(whole)]

    @cached_property
    def step(self) -> Step:
        whole = self._lines(self.terms)[-1].line
        assert isinstance(whole, Step)
        return whole

    @property
    def integrals(self) -> list[Integral]:
        return [x for term in self.terms if term.product for x in term.product.integrals]

    def lines_of(self, terms: Sequence[Term]) -> Iterator[Line]:
        """Each of these terms on a line of its own."""
        for term in terms:
            integrals = term.product.integrals if term.product else ()
            yield from integrals
            if len(integrals) != 1:
                words = [] if term.product else [term.kind]
                yield Step(Name("J", term.place, *words), term.formula, self._dimension)

    def lines(self, in_full: bool) -> list[Line]:
        """The lines of the sum. Unless they are `in_full`, they have only each term's value."""
        if in_full:
            return [*self.integrals, *self._lines(self.terms)]
        values = [replace(x, formula=number(x.formula.value)) for x in self.terms]
        return [*self._lines(values, self.step.value)]


def record_of_formulas(works: Sequence[VirtualWork], leaving_out: str = "") -> Record:
    """The sentences and formulas that say how the terms of these sums are made."""
    terms = [term for work in works for term in work.terms if term.kind != leaving_out]
    yield NewParagraph()
    for kind in (kind for kind in KINDS if any(term.kind == kind for term in terms)):
        yield Say(_SENTENCES[kind])
        if kind == "bending":
            yield from ProductIntegrals.record(
                [x.product for x in terms if x.product and x.kind == kind]
            )
        if kind == "curve" and any(work.has_a_secant_law for work in works):
            yield Say("work.secant")


def record_of_sums(works: Sequence[VirtualWork], detail: Detail) -> Record:
    lines = (work.lines(detail == "full" or not n) for n, work in enumerate(works))
    yield Lines([line for each in lines for line in each])
