"""Functions of the distance along a member, and their integrals, as they are printed."""

from mdmsym.algebra import ONE, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.transcendental import Shape
from mdmsym.algebra.waves import waves_of, with_waves
from mdmsym.methods.record import Integral
from mdmsym.model.unknowns import angle_name
from mdmsym.output.notation import Notation
from mdmsym.output.notation.numbers import letter
from mdmsym.output.typesetting.maths.nodes import (
    THIN,
    Brackets,
    Letter,
    Node,
    Sign,
    add,
    bracket_sum,
    row,
    slashed,
    times,
)


def by_powers(notation: Notation, polynomial: Polynomial) -> Node:
    forms, x = notation.forms, letter(notation.distance)
    terms = enumerate(polynomial.coefficients)
    powers = [times(forms(c), x**n) if n else forms(c) for n, c in terms if c]
    waves = with_waves(Polynomial(), waves_of(polynomial))(Scalar.symbol(notation.distance))
    return add([*powers, *([forms(waves)] if waves else [])])


def written_shape(notation: Notation, shape: Shape) -> Node:
    """A plain polynomial term by term, and any other shape as one formula."""
    if isinstance(shape, Polynomial) and not waves_of(shape):
        return by_powers(notation, shape)
    return notation.forms(shape(Scalar.symbol(notation.variable_of(shape))))


def written_integral(notation: Notation, integral: Integral) -> Node:
    x = letter(angle_name(notation.frame) if integral.by_angle else notation.distance)

    def bracketed(shape: Shape) -> Node:
        return Brackets(
            slashed(
                by_powers(notation, shape)
                if isinstance(shape, Polynomial)
                else written_shape(notation, shape)
            )
        )

    factors = list(map(bracketed, integral.factors))
    EI = (
        row(Letter("EI"), Brackets(x)) if integral.EI is None else notation.forms.plain(integral.EI)
    )
    if integral.is_an_energy:
        factors, EI = [factors[0] ** 2], 2 * EI
    if integral.element and integral.element != Polynomial.of(ONE):
        factors += [THIN, bracket_sum(slashed(written_shape(notation, integral.element)))]
    return row(Sign("∫"), *factors, THIN, row(Letter("d"), x) / EI)
