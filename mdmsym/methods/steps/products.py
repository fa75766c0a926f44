"""∫mM/EI along one member, where m is a straight line: by a table's formula, or as an integral."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis.diagram import free_diagram
from mdmsym.analysis.released import State
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import SpanLoads
from mdmsym.analysis.stretch import Stretch
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Formula, Found, Name, Step, Unknown, add, datum, number
from mdmsym.methods.record import Integral, Lines, Noted, Once, Record, Relation
from mdmsym.methods.steps import letters
from mdmsym.model import Member

FORMULAS: dict[str, Callable[..., Formula]] = {
    "shape.rectangles": lambda L, EI, a, c, **_: L * a * c / EI,
    "shape.rectangle_m": lambda L, EI, a, c, d, **_: L * a * (c + d) / (2 * EI),
    "shape.rectangle_M": lambda L, EI, a, b, c, **_: L * (a + b) * c / (2 * EI),
    "shape.triangles_at_i": lambda L, EI, a, c, **_: L * a * c / (3 * EI),
    "shape.triangles_at_j": lambda L, EI, b, d, **_: L * b * d / (3 * EI),
    "shape.lines": lambda L, EI, a, b, c, d, **_: (
        L * (a * (2 * c + d) + b * (c + 2 * d)) / (6 * EI)
    ),
    "shape.parabola": lambda L, EI, a, b, h, **_: L * (a + b) * h / (3 * EI),
    "shape.triangle": lambda L, EI, a, b, h, p, q, **_: (a * (L + q) + b * (L + p)) * h / (6 * EI),
}
"""The formulas for ∫mM/EI, by the keys of their names.

m runs from a to b, and M from c to d. A free moment of height h may have its apex p from the start
and q from the end.
"""
_LETTERS = {
    **{"a": Name("m", "i"), "b": Name("m", "j"), "c": Name("M", "i"), "d": Name("M", "j")},
    **{"h": Name("M", "free"), "p": Name("a"), "q": Name("b"), "L": Name("L"), "EI": Name("EI")},
}


@dataclass(frozen=True)
class ProductIntegral:
    """The integral ∫mM/EI over one member. `shapes` are the keys of the `FORMULAS` that it uses."""

    formula: Formula
    shapes: Sequence[str] = ()
    integrals: Sequence[Integral] = ()


@dataclass(frozen=True)
class FreeMoment:
    """One load's moment on a simply supported member: a parabola, or a triangle with an `apex`."""

    height: Step
    apex: Scalar | None = None


def _between_lines(a: Scalar, b: Scalar, c: Scalar, d: Scalar) -> str:
    if a == b:
        return "shape.rectangles" if c == d else "shape.rectangle_m"
    if c == d:
        return "shape.rectangle_M"
    if not b and not d:
        return "shape.triangles_at_i"
    return "shape.triangles_at_j" if not a and not c else "shape.lines"


def free_moments(loads: SpanLoads) -> list[FreeMoment] | None:
    """The free moment of each load, or None if any has a shape that the formulas do not cover."""
    span, found = loads.span, []
    L, count = letters.length(span), len(loads.loads)
    for index, load in enumerate(loads.loads, 1):
        first, *others = pieces = free_diagram(SpanLoads(span, [load])).pieces
        name = Name("M", "free", span.ends[0], *([index] if count > 1 else []))
        if not any(piece.moment for piece in pieces):
            continue
        if not load.is_elementary or first.moment(ZERO) or pieces[-1].moment(span.length):
            return None
        if not others and first.moment.degree == 2:
            w = letters.member_letter(span, "w", -2 * first.moment.coefficients[2], "result")
            found.append(FreeMoment(Step(name, w * L**2 / 8, units.MOMENT)))
            continue
        if len(others) != 1 or any(piece.moment.degree != 1 for piece in pieces):
            return None
        if first.moment(first.stop) != others[0].moment(first.stop):
            return None
        P = letters.member_letter(span, "P", first.shear(ZERO) - others[0].shear(ZERO), "result")
        a = letters.member_letter(span, "a", first.stop)
        b = letters.member_letter(span, "b", span.length - first.stop)
        found.append(FreeMoment(Step(name, P * a * b / L, units.MOMENT), first.stop))
    return found


class ProductIntegrals:
    """The integrals of one real state's moments times those of any virtual state."""

    def __init__(self, real: State, by_formulas: bool) -> None:
        self.real, self._takes_formulas = real, by_formulas
        self.free: dict[Member, list[FreeMoment] | None] = {}
        """The free moments of each member that has been integrated, if the formulas cover it."""

    def with_(self, virtual: State, member: Member) -> ProductIntegral | None:
        """The integral over one member with a virtual state, or None if the member adds nothing."""
        span = self.real.structure.spans[member]
        if member.is_rigid:
            return None
        if member not in self.free:
            has_formulas = self._takes_formulas and span.uniform_EI is not None
            self.free[member] = free_moments(self.real.loads_on(member)) if has_formulas else None
        if (free := self.free[member]) is None:
            integrals = list(self._integrals(virtual, member))
            return (
                ProductIntegral(add(x.result for x in integrals), (), integrals)
                if integrals
                else None
            )
        parts = list(self._by_formulas(virtual, span, free))
        return (
            ProductIntegral(add(x for _, x in parts), [shape for shape, _ in parts])
            if parts
            else None
        )

    def _by_formulas(
        self, virtual: State, span: Span, free: Sequence[FreeMoment]
    ) -> Iterator[tuple[str, Formula]]:
        assert span.uniform_EI is not None
        (a, b), ends = virtual.bending[span.member], self.real.bending.get(span.member)
        known = {
            "L": datum(span.length),
            "EI": datum(span.uniform_EI),
            "a": number(a),
            "b": number(b),
        }
        if ends:
            shape = _between_lines(a, b, *ends)
            yield shape, FORMULAS[shape](**known, c=number(ends[0]), d=number(ends[1]))
        for each in free:
            h = number(each.height.value)
            if each.apex is None:
                yield "shape.parabola", FORMULAS["shape.parabola"](**known, h=h)
            else:
                p, q = datum(each.apex), datum(span.length - each.apex)
                yield "shape.triangle", FORMULAS["shape.triangle"](**known, h=h, p=p, q=q)

    def _integrals(self, virtual: State, member: Member) -> Iterator[Integral]:
        m = virtual.diagram(member).pieces[0].moment
        a, slope = m(ZERO), m.derivative()(ZERO)
        pieces = self.real.diagram(member).pieces
        for index, piece in enumerate(pieces, 1):
            integrand = piece.moment * a + piece.moment.times_x() * slope
            if value := piece.stretch.integral(integrand, piece.start, piece.stop):
                name = Name("J", member.ends[0], *([f"part {index}"] if len(pieces) > 1 else []))
                EI = piece.stretch.EI if type(piece.stretch) is Stretch else None
                yield Integral(
                    Found(value, name, flows_on=True),
                    (m, piece.moment),
                    EI,
                    piece.start,
                    piece.stop,
                )

    def record_of_heights(self) -> Record:
        if heights := [each.height for free in self.free.values() for each in free or ()]:
            yield from (Say("work.free_moments"), Lines(heights))

    @staticmethod
    def record(products: Sequence[ProductIntegral]) -> Record:
        """The formulas that these use."""
        symbols = {letter: Unknown(name) for letter, name in _LETTERS.items()}
        used = {shape for product in products for shape in product.shapes}
        if used:
            lines = [
                Noted(Relation(Unknown(Name("J")), write(**symbols)), Say(shape))
                for shape, write in FORMULAS.items()
                if shape in used
            ]
            yield Once(frozenset(used), [Say("work.formulas"), Lines(lines)])
        if any(product.integrals for product in products):
            yield Say("work.integrals")
