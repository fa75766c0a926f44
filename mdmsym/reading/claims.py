"""Reading the entries under [claims], and claims that come from elsewhere."""

import re
from collections.abc import Callable, Collection, Mapping
from dataclasses import replace
from decimal import Decimal

from mdmsym.algebra import Scalar
from mdmsym.algebra.decimals import last_digit
from mdmsym.algebra.from_sympy import is_sympy
from mdmsym.errors import InputError
from mdmsym.formulas import units
from mdmsym.model import Claim, End, Frame, Quantity
from mdmsym.model.claims import Unread
from mdmsym.reading.book_names import as_a_claim, without_EI
from mdmsym.reading.entry import Abandoned, Entry
from mdmsym.reading.quantities import find_quantity, reading_after
from mdmsym.reading.tokens import in_plain_notation

_E_TIMES_I = re.compile(r"(^|[^/\s])\s*\bE\s*[*·]\s*I\b(?!\s*(?:\^|\*\*))")
_LEADING_NUMBER = re.compile(r"\s*[-+−–]?\s*((?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(.*)", re.DOTALL)


def read_claim(
    entry: Entry, name: str, joints: Collection[str], ends: Collection[End]
) -> Claim | Unread:
    """The claim, or why it cannot be judged. Neither a mistake nor a doubt in it stops the rest."""
    scope, text = entry.reading.scope, str(entry.value).strip()
    apart = replace(entry, reading=replace(entry.reading, problems=[]))
    warnings, scope.warnings = scope.warnings, []

    def read_distance(distance: str, _: End) -> tuple[Scalar, bool]:
        return apart.child("", distance).place()

    try:
        quantity = _named(apart, name, joints, ends, read_distance)
        is_times_EI = without_EI(name) != name.strip()
        value = apart.quantity(
            quantity.dimension.times(units.RIGIDITY if is_times_EI else units.NUMBER)
        )
        if scope.warnings:
            return Unread(name, text, scope.warnings[0])
        has_digits = not isinstance(entry.value, Scalar) and not is_sympy(entry.value)
        digit = _last_digit(apart, text, value) if has_digits else None
        return Claim(name, quantity, text, value, digit)
    except Abandoned:
        return Unread(name, text, apart.reading.problems[0].message)
    finally:
        scope.warnings = warnings


def _named(
    entry: Entry,
    name: str,
    joints: Collection[str],
    ends: Collection[End],
    read_distance: Callable[[str, End], tuple[Scalar, bool]],
) -> Quantity:
    """The quantity of one of our own names, or else the kind that a book's name is of."""
    try:
        return find_quantity(entry, name, joints, ends, read_distance)
    except Abandoned:
        if (book_name := as_a_claim(name, joints)) is None:
            raise
    entry.reading.problems.clear()
    return Quantity(book_name.kind, "", written=name)


class LooseClaims:
    """A reader of claims that are not in the frame's file, in the frame's symbols and units."""

    def __init__(self, frame: Frame, settings: Mapping[str, str]) -> None:
        self._frame, self._reading = frame, reading_after(frame, settings)

    def read(self, name: str, text: str) -> Claim:
        """The claim that a name has this value. Raises `InputError` if it cannot be read."""
        symbols = self._reading.scope.atoms
        if "EI" in symbols and not {"E", "I"} & symbols:
            text = _E_TIMES_I.sub(r"\1EI", text)
        entry = Entry(self._reading, text)
        claim = read_claim(entry, name, self._frame.joints, self._frame.member_of)
        if isinstance(claim, Unread):
            raise InputError(claim.reason)
        return claim


def _last_digit(entry: Entry, text: str, value: Scalar) -> Scalar | None:
    """The worth of the last digit in `26.0`, `26.0 kNm`, `216/EI` or `0.556*P*L`.

    A whole number that leads a formula, as in `5*P*L/9`, is exact.
    """
    found = _LEADING_NUMBER.fullmatch(in_plain_notation(text))
    if not found or value.size > 2:
        return None
    number, rest = Decimal(found[1]), found[2].strip()
    place = Scalar.of(last_digit(number))
    is_formula = bool(value.symbols) and not re.fullmatch(r"/\s*\(?[^\d()]+\)?", rest)
    if rest and "." not in found[1] and (is_formula or re.match(r"[-+*/^]\s*[\d(s]", rest)):
        return None
    if not number:
        return place if not rest else entry.child("", f"1 {rest}").measure().scalar * place
    unit = value / Scalar.of(number) * place
    return -unit if next(unit.terms())[0].num < 0 else unit
