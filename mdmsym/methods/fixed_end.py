"""A member's fixed-end moments as the sum of a handbook's formulas.

A formula is an ordinary function. Called with letters it gives the formula as printed, with
numbers the substitution, and with scalars the value, so the three cannot disagree.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, replace
from typing import Any

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.span import Span
from mdmsym.analysis.span_loads import direction, extent, place, side
from mdmsym.model import Couple, DistributedLoad, Member, MemberLoad, PointLoad, Temperature


@dataclass(frozen=True)
class Formula:
    """The clockwise moments at the start and at the far end of a prismatic member.

    A load acts towards the right-hand side. Its centre is a from the start and b from the far
    end, and it is spread over a length c.
    """

    name: str
    at_start: Callable[..., Any]
    at_end: Callable[..., Any]


def _spread(a: Any, b: Any, c: Any) -> Any:
    return a * b**2 + c**2 * (a - 2 * b) / 18


UNIFORM = Formula("uniform load", lambda w, L: -(w * L**2 / 12), lambda w, L: w * L**2 / 12)
RISING = Formula("triangular load", lambda w, L: -(w * L**2 / 30), lambda w, L: w * L**2 / 20)
FALLING = Formula("triangular load", lambda w, L: -(w * L**2 / 20), lambda w, L: w * L**2 / 30)
PART_UNIFORM = Formula(
    "partial uniform load",
    lambda w, c, a, b, L: -(w * c / L**2 * (a * b**2 + c**2 * (a - 2 * b) / 12)),
    lambda w, c, a, b, L: w * c / L**2 * (b * a**2 + c**2 * (b - 2 * a) / 12),
)
PART_RISING = Formula(
    "partial triangular load",
    lambda w, c, a, b, L: -(w * c / (2 * L**2) * (_spread(a, b, c) - c**3 / 135)),
    lambda w, c, a, b, L: w * c / (2 * L**2) * (_spread(b, a, c) + c**3 / 135),
)
PART_FALLING = Formula(
    "partial triangular load",
    lambda w, c, a, b, L: -(w * c / (2 * L**2) * (_spread(a, b, c) + c**3 / 135)),
    lambda w, c, a, b, L: w * c / (2 * L**2) * (_spread(b, a, c) - c**3 / 135),
)
CENTRAL = Formula("central point load", lambda P, L: -(P * L / 8), lambda P, L: P * L / 8)
POINT = Formula(
    "point load", lambda P, a, b, L: -(P * a * b**2 / L**2), lambda P, a, b, L: P * a**2 * b / L**2
)
COUPLE = Formula(
    "couple",
    lambda C, a, b, L: C * b * (2 * a - b) / L**2,
    lambda C, a, b, L: C * a * (2 * b - a) / L**2,
)
GRADIENT = Formula(
    "temperature gradient",
    lambda EI, alpha, T, d: -(EI * alpha * T / d),
    lambda EI, alpha, T, d: EI * alpha * T / d,
)
SINKING = Formula(
    "movement of one end across the member",
    lambda EI, delta, L: -(6 * EI * delta / L**2),
    lambda EI, delta, L: -(6 * EI * delta / L**2),
)
START_TURNS = Formula(
    "rotation of a support",
    lambda EI, phi, L: 4 * EI * phi / L,
    lambda EI, phi, L: 2 * EI * phi / L,
)
END_TURNS = Formula(START_TURNS.name, START_TURNS.at_end, START_TURNS.at_start)
NON_PRISMATIC = Formula(
    "end rotations of the simply supported member",
    lambda k_i, k_j, ck, phi_i, phi_j: -(k_i * phi_i) - ck * phi_j,
    lambda k_i, k_j, ck, phi_i, phi_j: -(ck * phi_i) - k_j * phi_j,
)


@dataclass(frozen=True)
class Term:
    """A formula and its arguments. `sign` is −1 where the load acts the other way.

    The first argument is the load's size. On a sloping member it is only a `share` of the load.
    """

    formula: Formula
    arguments: Mapping[str, Scalar]
    sign: int = 1
    share: Scalar = ONE

    def value(self, at_start: bool) -> Scalar:
        function = self.formula.at_start if at_start else self.formula.at_end
        moment: Scalar = function(**self.arguments)
        return moment * self.sign


def fixed_end_terms(loading: Loading, member: Member) -> list[Term]:
    loads = loading.spans[member]
    span, chord = loads.span, loading.imposed.chords.get(member, ZERO)
    turns = [loading.imposed_rotation(end) for end in member.ends]
    if span.EI is None:
        phi_i, phi_j = (
            x + chord - turn for x, turn in zip(loads.free_rotations, turns, strict=True)
        )
        k_i, k_j = map(span.stiffness, member.ends)
        arguments = {"k_i": k_i, "k_j": k_j, "ck": span.carried, "phi_i": phi_i, "phi_j": phi_j}
        return [Term(NON_PRISMATIC, arguments)] if phi_i or phi_j else []
    terms = [
        replace(t, share=_share(span, load)) for load in loads.loads for t in _terms(span, load)
    ]
    terms += _term(SINKING, "delta", chord * span.length, EI=span.EI, L=span.length)
    for formula, turn in zip((START_TURNS, END_TURNS), turns, strict=True):
        terms += _term(formula, "phi", turn, EI=span.EI, L=span.length)
    return terms


def _share(span: Span, load: MemberLoad) -> Scalar:
    if not isinstance(load, PointLoad | DistributedLoad):
        return ONE
    return span.point.abs(direction(span, load).dot(span.normal))


def _term(formula: Formula, name: str, size: Scalar, **others: Scalar) -> list[Term]:
    if not size:
        return []
    sign = -1 if all(coefficient.num < 0 for coefficient, _ in size.terms()) else 1
    return [Term(formula, {name: size * sign, **others}, sign)]


def _terms(span: Span, load: MemberLoad) -> Iterator[Term]:
    L = span.length
    match load:
        case PointLoad():
            a, force = place(span, load, load.at), direction(span, load).dot(span.normal) * load.P
            if 2 * a == L:
                yield from _term(CENTRAL, "P", force, L=L)
            elif a and a != L:
                yield from _term(POINT, "P", force, a=a, b=L - a, L=L)
        case Couple():
            a = place(span, load, load.at)
            yield from _term(COUPLE, "C", load.M, a=a, b=L - a, L=L)
        case Temperature() if span.EI is not None:
            rise = load.gradient * side(span, load)
            yield from _term(GRADIENT, "T", rise, EI=span.EI, alpha=load.alpha, d=load.depth)
        case DistributedLoad():
            yield from _distributed_terms(span, load)


def _distributed_terms(span: Span, load: DistributedLoad) -> Iterator[Term]:
    """A trapezoid is a rectangle and a triangle."""
    (start, w1), (stop, w2) = extent(span, load)
    across, c, L = direction(span, load).dot(span.normal), stop - start, span.length
    rising = abs(span.point.value(w2)) >= abs(span.point.value(w1))
    shapes = (
        (UNIFORM, PART_UNIFORM, w1 if rising else w2, c / 2),
        (RISING, PART_RISING, w2 - w1, 2 * c / 3)
        if rising
        else (FALLING, PART_FALLING, w1 - w2, c / 3),
    )
    for whole, part, w, centre in shapes:
        if c == L:
            yield from _term(whole, "w", w * across, L=L)
        else:
            yield from _term(
                part, "w", w * across, c=c, a=start + centre, b=L - start - centre, L=L
            )
