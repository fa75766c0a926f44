"""The check of the values on a sheet as they are written.

Each is read back as a person would read it. A decimal stands for anything that rounds to it, so a
formula comes to a range of numbers, and the right value must lie in that range.
"""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal

from flint import arb

from mdmsym.algebra import Point, Scalar
from mdmsym.formulas.steps import Proved
from mdmsym.model import Frame
from mdmsym.model.frame import Convention
from mdmsym.model.unknowns import angle_name, distance_name
from mdmsym.output.notation.numbers import letter
from mdmsym.output.typesetting.maths.calculator import PI, read_range
from mdmsym.output.typesetting.maths.nodes import Node
from mdmsym.selfcheck.checks import EXACT, Check, Place
from mdmsym.selfcheck.numerics import long_decimals, to_scalar
from mdmsym.selfcheck.written import error_of_range, error_of_spelling, sense_of, with_trial_values


@dataclass(frozen=True)
class _Entry:
    """A `value` that is `written` to so many `digits`. With `is_a_size`, its sign is left out."""

    written: Node
    value: Scalar
    digits: int
    proofs: Callable[[], Iterable[Proved]] = tuple
    is_a_size: bool = False
    symbols: frozenset[str] = frozenset()


class Proofreader:
    """The values that are written for one frame, kept so as to read them all back at the end."""

    def __init__(self, frame: Frame, convention: Convention) -> None:
        self.frame, self.convention, self.distance = frame, convention, distance_name(frame)
        self.angle = angle_name(frame)
        self._spellings: list[_Entry] = []
        self._results: list[_Entry] = []
        self._definitions: dict[Node, tuple[Node, int]] = {}
        self._names: dict[Point, dict[Node, arb]] = {}
        self._points: dict[frozenset[str], Point] = {}
        letters = Counter(map(letter, frame.point.values))
        self._alike = {name for name in frame.point.values if letters[letter(name)] > 1}
        """Symbols that look the same in print, such as h1 and h_1, and so cannot be read back."""

    def spelled(
        self, written: Node, value: Scalar, digits: int, symbols: frozenset[str] = frozenset()
    ) -> Node:
        """Note that `written` is meant to be this value, and return it.

        It may hold further `symbols`, which cancel.
        """
        self._spellings.append(_Entry(written, value, digits, symbols=symbols))
        return written

    def reported(
        self,
        written: Node,
        value: Scalar,
        digits: int,
        proofs: Callable[[], Iterable[Proved]],
        is_a_size: bool = False,
    ) -> Node:
        """Note that `written` is a result that must agree with its proofs, and return it."""
        self._results.append(_Entry(written, value, digits, proofs, is_a_size))
        return written

    def define(self, name: Node, formula: Node, digits: int) -> None:
        """Note that a name, such as D₁, stands for a formula from now on."""
        self._definitions[name] = formula, digits
        self._names.clear()

    def check(self, tolerance: float = EXACT.residual) -> Check:
        """The check of all that has been noted."""
        with long_decimals():
            return Check.of_the_worst("written values", self._errors(), tolerance)

    def _errors(self) -> Iterator[tuple[Place, float]]:
        for entry in self._spellings:
            with suppress(ArithmeticError):  # A logarithm may have no value at a trial distance.
                point = self._point_for(entry.value.symbols | entry.symbols)
                right = arb(point.value(entry.value))
                yield None, error_of_spelling(self._read(entry, point), right)
        sense = sense_of(self.convention)
        for entry, proved in ((each, x) for each in self._results for x in each.proofs()):
            point = self.frame.point if proved.x is None else self._at_a_distance(proved.x)
            read = self._read(entry, point)
            signs = (1, -1) if entry.is_a_size else (1,)
            errors = (
                error_of_range(None if read is None else read * sign, proved, sense)
                for sign in signs
            )
            yield proved.place, min(errors)

    def _point_for(self, symbols: frozenset[str]) -> Point:
        others = symbols.difference(self.frame.point.values)
        if others not in self._points:
            self._points[others] = with_trial_values(self.frame.point, others)
        return self._points[others]

    def _at_a_distance(self, x: Decimal) -> Point:
        return Point(
            self.frame.point.values | dict.fromkeys((self.distance, self.angle), to_scalar(x))
        )

    def _read(self, entry: _Entry, point: Point) -> arb | None:
        """The range that an entry comes to, or None if it cannot be read as a formula."""
        if (entry.value.symbols | entry.symbols) & self._alike:
            return arb(point.value(entry.value))
        try:
            return read_range(entry.written, self._names_at(point), entry.digits)
        except (KeyError, ValueError):
            return None

    def _names_at(self, point: Point) -> Mapping[Node, arb]:
        if point not in self._names:
            names = {letter(name): arb(point.value(x)) for name, x in point.values.items()}
            names.setdefault(PI, arb.pi())
            for name, (formula, digits) in self._definitions.items():
                with suppress(KeyError, ValueError):  # Whatever uses the name then fails.
                    names[name] = read_range(formula, names, digits)
            self._names[point] = names
        return self._names[point]
