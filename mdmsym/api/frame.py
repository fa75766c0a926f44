"""A frame: built in Python, or loaded from a file."""

from __future__ import annotations

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import sympy

from mdmsym import bundled, model
from mdmsym.api.results import Check, Figure
from mdmsym.api.solution import Solution
from mdmsym.calculation import calculate, limited
from mdmsym.errors import InputError
from mdmsym.files import write_whole
from mdmsym.methods import Options
from mdmsym.model.scalars import symbols_of
from mdmsym.reading import read_file, read_text
from mdmsym.reading.frame import read_source
from mdmsym.reading.toml_source import Source
from mdmsym.reading.writing import frame_data, frame_text

Quantity: TypeAlias = int | float | Fraction | str | sympy.Expr


class Frame:
    """An immutable frame. The arguments are the keys of a frame file.

    A quantity is a number, a string such as "2L" or "200 GPa", or a SymPy expression.

    >>> frame = Frame({"A": (0, 0), "B": ("L", 0)}, ["AB"], {"A": "fixed", "B": "roller"})
    >>> frame.with_load("udl", member="AB", w="w").solve().end_moments["AB"]
    -L**2*w/8
    """

    _model: model.Frame
    _symbols: dict[str, sympy.Symbol]

    def __init__(
        self,
        joints: Mapping[str, Sequence[Quantity]],
        members: Mapping[str, Any] | Sequence[str],
        supports: Mapping[str, Any],
        loads: Sequence[Mapping[str, Any]] = (),
        **others: Any,
    ) -> None:
        data = {"joints": joints, "members": members, "supports": supports, "loads": loads}
        self._model, self._symbols = read_source(Source(data | others))

    @classmethod
    def _of(cls, frame: model.Frame, symbols: dict[str, sympy.Symbol]) -> Frame:
        made = cls.__new__(cls)
        made._model, made._symbols = frame, symbols
        return made

    def _changed(self, changes: dict[str, Any], settings: Mapping[str, Any] | None = None) -> Frame:
        frame, symbols = read_source(Source(frame_data(self._model) | changes), settings)
        conversions = self._model.conversions + frame.conversions
        return self._of(replace(frame, conversions=conversions), symbols | self._symbols)

    @property
    def symbols(self) -> dict[str, sympy.Symbol]:
        """By name: the caller's own SymPy symbols, and plain ones for those that came as text."""
        return {x: self._symbols.get(x, sympy.Symbol(x)) for x in symbols_of(self._model)}

    def with_load(self, type: str, **keys: Any) -> Frame:
        """This frame with one more load. The key `from` may be written `from_`."""
        loads = frame_data(self._model).get("loads", [])
        return self._changed({"loads": [*loads, {"type": type, **keys}]})

    def subs(self, values: Mapping[str | sympy.Symbol, Quantity]) -> Frame:
        """This frame with numbers, or other formulas, in place of some symbols."""
        return self._changed({}, {str(symbol): value for symbol, value in values.items()})

    def solve(self, case: str | None = None, *, max_terms: int | None = None) -> Solution:
        """The exact solution for a load case or a combination, or for all the loads together."""
        with limited(self._model, max_terms):
            return Solution(calculate(self._model, case, (), Options()), self._symbols, max_terms)

    def check(
        self,
        claims: Mapping[str, Quantity] | None = None,
        *,
        table: str | PathLike[str] | None = None,
        case: str | None = None,
        rounding: float = 1,
    ) -> Check:
        """Judge `claims`, or else the frame's own, and a table given as a path or as its text.

        `rounding` is in percent of the largest quantity of each kind.
        """
        frame = self if claims is None else self._changed({"claims": claims})
        return Check(frame._model, table, case, Fraction(str(rounding)) / 100)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write a frame file that loads back equal."""
        text, target = frame_text(self._model), Path(path)
        try:
            is_faithful = read_text(text) == self._model
        except InputError:
            is_faithful = False
        if not is_faithful:
            raise InputError(
                "a file would not mean the same frame; give the symbols names of letters, "
                "digits and underscores, none of which is a product of the others"
            )
        if target.exists() and not overwrite:
            raise InputError(f"{target} is already there; pass overwrite=True to replace it")
        return write_whole(target, text)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Frame) and self._model == other._model

    def __hash__(self) -> int:
        return hash(self._model.members)

    def __repr__(self) -> str:
        frame = self._model
        title = f" {frame.heading.title!r}" if frame.heading.title else ""
        counts = f"{len(frame.joints)} joints, {len(frame.members)} members"
        return f"<Frame{title}: {counts}, {len(frame.loads)} loads>"

    def _repr_svg_(self) -> str:
        return Figure.of_frame(self._model).svg


def load(path: str | PathLike[str]) -> Frame:
    """The frame of a frame file."""
    frame = read_file(Path(path))
    for warning in frame.warnings:
        warnings.warn(f"{path}: {warning}", stacklevel=2)
    return Frame._of(frame, {})


def example(name: str) -> Frame:
    """One of the frames that `mdmsym new` lists."""
    return load(bundled.example(name))
