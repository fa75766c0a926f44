"""One value in a frame file, able to read itself and to report what is wrong with it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from fractions import Fraction
from numbers import Integral, Real
from typing import Any, NoReturn, TypeVar

from mdmsym.algebra import ZERO, Scalar, substitute
from mdmsym.algebra.from_sympy import from_sympy, is_sympy
from mdmsym.algebra.point import NUMBERS
from mdmsym.errors import LimitError, Problem
from mdmsym.formulas.units import LENGTH, NUMBER, Dimension
from mdmsym.hints import suggest
from mdmsym.reading.expression import read_expression
from mdmsym.reading.keywords import HEADING, canonical
from mdmsym.reading.limits import MAX_BITS, MAX_MAGNITUDE
from mdmsym.reading.parser import read_number
from mdmsym.reading.scope import Scope, Value
from mdmsym.reading.sympy_symbols import SympySymbols
from mdmsym.reading.toml_source import Path, Source
from mdmsym.reading.units import DEGREE

K = TypeVar("K")
V = TypeVar("V")
T = TypeVar("T")
_ANGLES = frozenset({DEGREE, "rad"})
_ABOVE_THE_TABLES = (*HEADING, "units", "convention", "every_member")


class Abandoned(Exception):
    """The signal that one item cannot be read, and that its problem has been recorded."""


@dataclass(frozen=True, eq=False)
class RunningTotal:
    """A running total of lengths, each of which may be a number, text or a SymPy expression."""

    before: RunningTotal | None
    last: Any


@dataclass
class Reading:
    """The state of one pass over a file."""

    source: Source
    scope: Scope
    sympy_symbols: SympySymbols
    problems: list[Problem] = field(default_factory=list)
    whole: set[str] = field(default_factory=set)
    """The symbols that did not come as text, and so are never split into a product."""
    sums: dict[RunningTotal | None, Value] = field(default_factory=dict)


@dataclass(frozen=True)
class Entry:
    """A value in a frame file, and the `path` of keys that leads to it."""

    reading: Reading
    value: Any
    path: Path = ()

    def report(self, message: str) -> None:
        key = "".join(f"[{p + 1}]" if isinstance(p, int) else f".{p}" for p in self.path)
        line = self.reading.source.line_of(self.path)
        self.reading.problems.append(Problem(message, key.removeprefix(".")[:80], line))

    def fail(self, message: str) -> NoReturn:
        self.report(message)
        raise Abandoned

    def child(self, key: str | int, value: Any) -> Entry:
        return Entry(self.reading, value, (*self.path, key))

    def items(self) -> list[Entry]:
        """The entries of a list. A lone value is a list of one."""
        if not isinstance(self.value, list | tuple):
            return [self]
        return [self.child(index, item) for index, item in enumerate(self.value)]

    def named(self) -> dict[str, Entry]:
        """The entries of a table whose keys are the user's own names."""
        if not isinstance(self.value, Mapping):
            self.fail("expected a table of names and values, written as name = value")
        entries: dict[str, Entry] = {}
        for key, value in self.value.items():
            entry = self.child(str(key), value)
            if str(key).strip() in entries:
                entry.report("duplicate: this name is given twice")
            entries[str(key).strip()] = entry
        return entries

    def fields(self, known: tuple[str, ...]) -> Fields:
        """The entries of a table whose keys must be `known` keywords."""
        entries = Fields(self)
        for key, entry in self.named().items():
            keyword = canonical(key, known)
            if keyword is None and self.path and canonical(key, _ABOVE_THE_TABLES):
                entry.report("unknown key here; move it to the top of the file, above [joints]")
            elif keyword is None:
                entry.report(f"unknown key; {suggest(key, known)}")
            elif keyword in entries:
                entry.report(f'duplicate: "{keyword}" is given twice')
            else:
                entries[keyword] = entry
        return entries

    def text(self) -> str:
        if isinstance(self.value, Mapping | list | tuple | bool):
            self.fail("expected text in quotes")
        return " ".join(str(self.value).split())

    def flag(self) -> bool:
        words = {"true": True, "yes": True, "false": False, "no": False}
        return self.value if isinstance(self.value, bool) else self.keyword(words, "answer")

    def keyword(self, meanings: Mapping[str, T], what: str) -> T:
        word = self.text()
        if (keyword := canonical(word, tuple(meanings))) is None:
            self.fail(f'unknown {what} "{word[:40]}"; {suggest(word, meanings)}')
        return meanings[keyword]

    def measure(self, wanted: Dimension | None = None, thermal: bool = False) -> Value:
        """The value of a number, an expression or a quantity, with its dimension."""
        try:
            value = self._value(wanted, thermal)
            if not value.scalar.symbols and abs(NUMBERS.value(value.scalar)) > 10**MAX_MAGNITUDE:
                raise ArithmeticError(f"the value is beyond the limit of 10^{MAX_MAGNITUDE}")
            if any(number.num.height_bits() > MAX_BITS for number, _ in value.scalar.terms()):
                raise ArithmeticError("a number here is beyond the limit on its size")
        except ZeroDivisionError:
            self.fail("this divides by zero")
        except InvalidOperation:
            self.fail("a number here is beyond the limit on its size")
        except (ArithmeticError, LimitError) as error:
            self.fail(f'in "{self.value[:60]}": {error}' if type(self.value) is str else str(error))
        return value

    def quantity(self, dimension: Dimension) -> Scalar:
        return self.of_dimension(dimension).scalar

    def place(self) -> tuple[Scalar, bool]:
        """A place on a member that may be curved, and whether it is given as an angle."""
        if self.measure().units & _ANGLES:
            return self.quantity(NUMBER), True
        return self.quantity(LENGTH), False

    def of_dimension(self, dimension: Dimension) -> Value:
        """The value of a quantity that must have this dimension, if it has a unit."""
        value = self.measure(dimension, thermal=bool(dimension.temperature))
        if not value.bare and value.dimension not in (None, dimension):
            assert value.dimension is not None
            units = self.reading.scope.units or "kN-m"
            found, wanted = (d.unit(units) or "a pure number" for d in (value.dimension, dimension))
            self.fail(f'wrong dimension: "{self.value}" comes to {found}, but this takes {wanted}')
        return value

    def _value(self, wanted: Dimension | None, thermal: bool) -> Value:
        given = self.value
        if isinstance(given, str):
            return read_expression(given, self.reading.scope, wanted, thermal)
        if isinstance(given, RunningTotal):
            return self._sum(given)
        if isinstance(given, Scalar):
            settings = {name: self._whole_symbol(name) for name in given.symbols}
            return Value(substitute(given, settings), has_symbols=True)
        if is_sympy(given):
            name_of = self.reading.sympy_symbols.name_of
            scalar = from_sympy(given, lambda symbol: self._whole_symbol(name_of(symbol)))
            return Value(scalar, has_symbols=True)
        if isinstance(given, Fraction):
            return Value(Scalar.of(given))
        if isinstance(given, Decimal | Real) and not isinstance(given, bool):
            number = Decimal(int(given)) if isinstance(given, Integral) else Decimal(str(given))
            return Value(read_number(number))
        raise ArithmeticError('expected a number, or an expression in quotes such as "2*L"')

    def _sum(self, given: RunningTotal) -> Value:
        """The value of a running total. The one before it is known, unless it was at fault."""
        sums = self.reading.sums
        if given not in sums:
            if given.before and given.before not in sums:
                raise Abandoned
            last = Value(Entry(self.reading, given.last, self.path).quantity(LENGTH))
            sums[given] = last.plus(sums[given.before]) if given.before else last
        return sums[given]

    def _whole_symbol(self, name: str) -> Scalar:
        """A symbol that did not come as text, or whatever is set in its place."""
        self.reading.whole.add(name)
        self.reading.scope.symbols.add(name)
        return self.reading.scope.scalar_of(name)


class Fields(dict[str, Entry]):
    """The entries of a table, by keyword. Asking for one that is absent reports it as missing."""

    def __init__(self, table: Entry) -> None:
        self.table = table

    def __missing__(self, key: str) -> NoReturn:
        self.table.fail(f'"{key}" is missing; add it')

    def quantity(self, key: str, dimension: Dimension) -> Scalar:
        """The quantity under a key, or zero if there is none."""
        return self[key].quantity(dimension) if key in self else ZERO


def read_each(items: Mapping[K, V], read: Callable[[V, K], T]) -> dict[K, T]:
    """What `read` makes of each item and its key. An item that it abandons is left out."""
    results = {}
    for key, item in items.items():
        with suppress(Abandoned):
            results[key] = read(item, key)
    return results
