"""What keeps a quotient of polynomials small when it holds roots."""

from mdmsym.algebra.ring import Generator, Poly, Ring


def cancel(num: Poly, den: Poly) -> tuple[Poly, Poly]:
    common = num.gcd(den)
    return (num, den) if common.is_one() else (num / common, den / common)


def settle_roots(ring: Ring, num: Poly, den: Poly) -> tuple[Poly, Poly]:
    """The shortest of the quotient as it stands and as reduced.

    Putting h² + a² for s² spoils the factors that later steps would cancel, so the root of a sum
    of symbols is left alone unless reducing it pays. Zero is always found, being shortest.
    """
    reduced = reduce_roots(ring, num, den)
    if not ring.lasting_roots or not reduced[0]:
        return reduced
    kept = cancel(*(ring.reduce(poly, but=ring.lasting_roots) for poly in (num, den)))
    forms = [reduced, kept]
    if any(root.kind == "cos" for root in ring.lasting_roots):
        forms.append(cancel(*(ring.in_cosines(poly) for poly in kept)))
    # A denominator that many results share must not change its spelling for one's sake.
    stable = (form for form in forms if len(form[1]) <= len(kept[1]))
    return min(stable, key=lambda form: sum(map(len, form)))


def reduce_roots(ring: Ring, num: Poly, den: Poly) -> tuple[Poly, Poly]:
    """Lower the powers of roots, and clear numeric square roots from the denominator.

    A root of symbols stays in the denominator, where handbooks leave it.
    """
    if ring.roots_of_symbols:
        num, den = cancel(*(poly.compose(*ring.roots_of_symbols) for poly in (num, den)))
    num, den = cancel(ring.reduce(num), ring.reduce(den))
    for root in ring.algebraic if num else ():
        if root.degree != 2:
            continue
        if root.symbols:
            num, den = _cancel_root(ring, root, num, den)
        elif _is_multiple_of_a_number(ring, root, den):
            num, den = rationalise(ring, root, num, den)
    return num, den


def rationalise(ring: Ring, root: Generator, num: Poly, den: Poly) -> tuple[Poly, Poly]:
    """Clear a square root from the denominator a + b√r by its conjugate a − b√r."""
    a, b = ring.split(den, root)
    if b.is_zero():
        return num, den
    conjugate = (a - b * ring.variable(root)) / a.gcd(b)
    return cancel(ring.reduce(num * conjugate), ring.reduce(den * conjugate))


def _is_multiple_of_a_number(ring: Ring, root: Generator, den: Poly) -> bool:
    a, b = ring.split(den, root)
    return not b.is_zero() and all(
        g.kind == "root" and not g.parts for g in ring.used_by(den / a.gcd(b))
    )


def _cancel_root(ring: Ring, root: Generator, num: Poly, den: Poly) -> tuple[Poly, Poly]:
    """Cancel a common factor √r that is hidden in the form (a·r + b√r)/(c·r + d√r)."""
    radicand, variable = ring.powers[root], ring.variable(root)
    while True:
        (c, d), (a, b) = ring.split(den, root), ring.split(num, root)
        if not (c % radicand).is_zero() or not (a % radicand).is_zero():
            return num, den
        num, den = b + a / radicand * variable, d + c / radicand * variable
