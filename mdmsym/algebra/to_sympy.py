"""Scalars as SymPy expressions. SymPy is slow to import, so only the Python API loads this."""

from collections.abc import Mapping
from functools import reduce
from math import gcd, lcm

import sympy

from mdmsym.algebra.ring import Generator
from mdmsym.algebra.scalar import Scalar

_DIGITS = 30


def to_sympy(scalar: Scalar, symbols: Mapping[str, sympy.Symbol]) -> sympy.Expr:
    """The scalar in the caller's own symbols, with its common factors outside."""
    if scalar.is_rational:
        return _number(scalar)
    scalar = scalar.simplified()
    (top, above), (bottom, below) = (
        _factors(part, symbols) for part in (scalar.numerator, scalar.denominator)
    )
    return sympy.Mul(top / bottom, *above, *(1 / factor for factor in below))


def _factors(
    polynomial: Scalar, symbols: Mapping[str, sympy.Symbol]
) -> tuple[sympy.Expr, list[sympy.Expr]]:
    terms = [(_number(coefficient), dict(powers)) for coefficient, powers in polynomial.terms()]
    atoms = {generator: _generator(generator, symbols) for generator in polynomial.generators}
    shared = {g: min(powers.get(g, 0) for _, powers in terms) for g in atoms}
    content = sympy.sign(terms[0][0])
    if polynomial.exact:
        numbers = [coefficient for coefficient, _ in terms]
        content *= sympy.Rational(gcd(*(n.p for n in numbers)), reduce(lcm, (n.q for n in numbers)))
    rest = sympy.Add(
        *(
            sympy.Mul(
                coefficient / content, *(atoms[g] ** (n - shared[g]) for g, n in powers.items())
            )
            for coefficient, powers in terms
        )
    )
    return content, [rest, *(atoms[g] ** n for g, n in shared.items() if n)]


def _number(scalar: Scalar) -> sympy.Expr:
    value = sympy.Rational(int(scalar.num.p), int(scalar.num.q))
    return value if scalar.exact or not value else value.evalf(_DIGITS)


def _generator(generator: Generator, symbols: Mapping[str, sympy.Symbol]) -> sympy.Expr:
    if generator.kind == "symbol":
        return symbols.get(generator.text) or sympy.Symbol(generator.text)
    if generator.argument is None:
        return sympy.pi
    argument = to_sympy(generator.argument, symbols)
    if generator.kind == "root":
        return sympy.root(argument, generator.degree)
    return getattr(sympy, generator.kind)(argument)
