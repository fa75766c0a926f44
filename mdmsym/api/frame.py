"""A frame: built in Python, or loaded from a file."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, TypeAlias

import sympy

from mdmsym import bundled, model
from mdmsym.analysis.cases import Analysis
from mdmsym.api.arguments import expect, expect_a_path, request_from
from mdmsym.api.check import Check
from mdmsym.api.figure import figure_of_frame
from mdmsym.api.influence import Influence
from mdmsym.api.solution import Solution
from mdmsym.api.warning import warn
from mdmsym.errors import InputError
from mdmsym.files import write_whole
from mdmsym.greek import spelled_out
from mdmsym.model.doubts import doubts
from mdmsym.model.frame import Convention
from mdmsym.model.scalars import symbols_of
from mdmsym.reading import read_file, read_text
from mdmsym.reading.entry import RunningTotal
from mdmsym.reading.frame import read_source
from mdmsym.reading.keywords import HEADING
from mdmsym.reading.sympy_symbols import SympySymbols
from mdmsym.reading.toml_source import Source
from mdmsym.reading.writing import frame_data, frame_text
from mdmsym.tasks import actions
from mdmsym.tasks.calculation import Calculation

Amount: TypeAlias = int | float | Fraction | str | sympy.Expr
Table: TypeAlias = str | PathLike[str]
_KEYS_OF_NAMES = (*HEADING, "member", "joint", "hinges", "case", "question", "path", "shape")


class Frame:
    """A plane frame, a continuous beam or a truss, with its supports and loads.

    The arguments are the keys of a frame file. Any quantity may be a number, a SymPy expression,
    or text such as "2L" or "200 GPa". A frame never changes: its methods return new ones.

    Signs: x is to the right and y is up. A load on a member acts downwards unless it has a
    `direction`. A joint's `Fx` and `Fy` follow the axes. Couples and rotations are positive
    clockwise, unless `convention` is "anticlockwise".

    Each load is a dictionary with a `type` and these keys:

    | type | keys |
    | --- | --- |
    | "udl" | member, w |
    | "linear" | member, w1, w2 |
    | "varying" | member, and w as a formula in x |
    | "point" | member, P, at, and any angle |
    | "couple" | member, M, at |
    | "joint" | joint, and any of Fx, Fy, M, or P with its angle |
    | "settlement" | joint, and any of dx, dy, rotation |
    | "temperature" | member, alpha, and uniform, or gradient with depth |
    | "misfit" | member, and the length by which it is too long |
    | "train" | axles, spacing, and any path and reversible |
    | "moving-udl" | w, and any length and path |

    Distances run from the joint that `member` names first. The first four types may have a
    `direction`: "down", "up", "left", "right" or "normal". The first three may also have `from`,
    `to` and `projected`. Any load may have a `case`. A fixed one may have `pattern=True`, if it
    may be absent.
    An `angle` is anticlockwise from x. A list as the `member` puts the load on each.

    Args:
        joints: Each joint's coordinates, as in `{"A": (0, 0)}`.
        members: Each member's EI, as in `{"AB": "2*EI"}`, or just a list of their names. In place
            of an EI, give a dictionary with any of `EI`, `K`, `EA`, `GA`, `bar`, `segments`,
            `hinges`, `springs` and `sliding`.
        supports: For each supported joint, "fixed", "pinned", "roller" or "roller-x". Or give a
            dictionary with any of `type`, `hold`, `angle` and the springs `kx`, `ky` and `kr`.
        loads: A list of loads, as above.
        **others: `units`, such as "kN-m"; `convention`; `values` for the symbols; `combinations`
            of load cases; `every_member`, for keys that the members share; `curves`, as in
            `{"ACB": "parabola"}`; a `question` to answer; `claims` to check; and text for the
            sheet: `title`, `source`, `project`, `problem`, `author`, `checked_by` and `date`.

    Raises:
        InputError: If anything cannot be read. It lists every mistake.

    Examples:
        >>> frame = mdmsym.Frame(
        ...     joints={"A": (0, 0), "B": ("L", 0)},
        ...     members={"AB": "EI"},
        ...     supports={"A": "fixed", "B": "roller"},
        ...     loads=[{"type": "udl", "member": "AB", "w": "w"}],
        ... )
        >>> frame.solve().end_moments["AB"]
        -L**2*w/8
    """

    _model: model.Frame
    _symbols: dict[str, sympy.Symbol]
    _path: Path | None = None

    def __init__(
        self,
        joints: Mapping[str, Sequence[Amount]],
        members: Mapping[str, Any] | Sequence[str],
        supports: Mapping[str, Any],
        loads: Sequence[Mapping[str, Any]] = (),
        **others: Any,
    ) -> None:
        data = {"joints": joints, "members": members, "supports": supports, "loads": loads}
        symbols = SympySymbols(taken=_words_in(data | others))
        self._model = read_source(Source(data | others), None, symbols)
        self._symbols = symbols.by_name
        warn(self._model.warnings)

    @classmethod
    def _of(cls, frame: model.Frame, symbols: dict[str, sympy.Symbol], path: Path | None) -> Frame:
        made = cls.__new__(cls)
        made._model, made._symbols, made._path = frame, symbols, path
        return made

    def _changed(self, changes: dict[str, Any], settings: Mapping[str, Any] | None = None) -> Frame:
        before = self._model
        known = {*symbols_of(before), *before.values}
        in_use = {name: symbol for name, symbol in self._symbols.items() if name in known}
        symbols = SympySymbols(in_use, known | _words_in([changes, settings]))
        frame = read_source(Source(frame_data(before) | changes), settings, symbols)
        warn(warning for warning in frame.warnings if warning not in before.warnings)
        # What was said of the text stays, though the text has now become values.
        of_the_text = [x for x in before.warnings if x not in set(doubts(before))]
        frame = replace(
            frame,
            conversions=before.conversions + frame.conversions,
            warnings=tuple(dict.fromkeys([*of_the_text, *frame.warnings])),
        )
        return self._of(frame, symbols.by_name, self._path)

    @property
    def symbols(self) -> dict[str, sympy.Symbol]:
        """The frame's symbols, by name.

        A SymPy symbol of your own comes back as itself. One that was given as text is a plain
        `sympy.Symbol`, with no assumptions.

        Examples:
            >>> mdmsym.beam(["L"]).symbols
            {'EI': EI, 'L': L}
        """
        return {x: self._symbols.get(x, sympy.Symbol(x)) for x in symbols_of(self._model)}

    def with_load(self, type: str, **keys: Any) -> Frame:
        """Add a load.

        Args:
            type: The kind of load, such as "udl" or "point". `help(Frame)` lists the kinds, with
                their keys and signs.
            **keys: The load's keys. Write `from_` for `from`, which Python reserves.

        Returns:
            A new frame, which has this load too.

        Examples:
            >>> frame = mdmsym.beam([6]).with_load("point", member="AB", P=12, at=2)
            >>> frame.solve().reactions["A"]["Fy"]
            8
        """
        loads = frame_data(self._model).get("loads", [])
        return self._changed({"loads": [*loads, {"type": type, **keys}]})

    def subs(self, values: Mapping[str | sympy.Symbol, Amount]) -> Frame:
        """Put numbers, or other formulas, in place of some symbols.

        Args:
            values: What replaces each symbol. A key is a SymPy symbol or its name.

        Returns:
            A new frame.

        Examples:
            >>> frame = mdmsym.beam(["L"], "fixed").with_load("udl", member="AB", w="w")
            >>> frame.subs({"L": 6}).solve().end_moments["AB"]
            -3*w
        """
        expect("values", values, Mapping, "a dictionary, such as {L: 6}")
        return self._changed({}, {self._name_of(symbol): x for symbol, x in values.items()})

    def _name_of(self, symbol: str | sympy.Symbol) -> str:
        expect("each key of values", symbol, str | sympy.Symbol, "a symbol, or its name")
        names = {own: name for name, own in self._symbols.items()}
        return names.get(symbol, str(symbol))

    def solve(
        self,
        case: str | None = None,
        *,
        max_terms: int | None = None,
        find: str | Sequence[str] | None = None,
        solve_for: str | sympy.Symbol | Sequence[str | sympy.Symbol] | None = None,
        such_that: str | Sequence[str] | None = None,
    ) -> Solution:
        """Solve the frame exactly, and answer any question about it.

        Args:
            case: The name of a load case or a combination. Without it, all the loads act together,
                with no factors.
            max_terms: Give up if a formula grows past this many terms. The default is 1000.
            find: The quantities for `Solution.found`, such as "max_M" or "dy_AB@L/2". The default
                is those under the frame's own `question`.
            solve_for: The symbols to solve for. All the results then have the first root put in.
            such_that: An equation for each of those symbols, such as "V_B = V_C".

        Returns:
            The results. `help(Solution)` gives their signs.

        Raises:
            UnstableError: If the frame is a mechanism.
            LimitError: If a formula grows too long.

        Examples:
            >>> frame = mdmsym.beam([4]).with_load("udl", member="AB", w=5, case="dead")
            >>> frame.solve("dead").reactions["B"]["Fy"]
            10
        """
        warn(actions.left_unused(self._model))
        given = [solve_for] if isinstance(solve_for, sympy.Symbol) else solve_for
        unknowns = list(map(self._name_of, given)) if isinstance(given, list | tuple) else given
        question = {"find": find, "solve_for": unknowns, "such_that": such_that}
        calculation = self._asked({"case": case, "max_terms": max_terms, **question})
        return Solution(calculation, self._symbols)

    def _asked(self, keywords: Mapping[str, Any]) -> Calculation:
        request = request_from(self._model, keywords)
        return Calculation(Analysis(self._model, request.case), request)

    def check(
        self,
        claims: Mapping[str, Amount] | None = None,
        *,
        solution: str | PathLike[str] | None = None,
        table: Table | Sequence[Table] | None = None,
        tables: bool = False,
        answers: str | PathLike[str] | None = None,
        case: str | None = None,
        rounding: float = 1,
        convention: Convention | None = None,
        digits: int | None = None,
        max_terms: int | None = None,
    ) -> Check:
        """Check somebody's written solution, answers or distribution tables, or mark a class.

        Signs: claimed moments are in the frame's convention. Reactions and displacements are
        positive to the right and upwards. A solution or a table may be in any convention.

        Args:
            claims: Answers by name, such as `{"M_AB": "-34.0", "V_A": "3wL/8"}`. Give a number as
                text, so that its last digit is known. The default is the frame's own claims.
            solution: A solution as a book prints it, in plain text, Markdown or LaTeX, or the path
                of one. Each line that states something is judged.
            table: The path of a distribution table, or its text. A list holds the stages of one
                sway problem, or else a table for each student.
            tables: Whether to check each `NAME.table*.*` that lies beside the frame's own file.
            answers: The path of a spreadsheet with a row for each student. It has a column `name`,
                and a column for each claim.
            case: The load case or combination that the answers are for.
            rounding: An error up to this percentage of the largest value of its kind is put down
                to rounding.
            convention: "clockwise" or "anticlockwise", for the moments in the report.
            digits: How many significant digits the report shows.
            max_terms: As for `solve`.

        Returns:
            The verdicts, with the likely cause of each mistake.

        Raises:
            InputError: If a table cannot be read, or none of the claims can. Otherwise an answer
                that cannot be read gives only a warning.

        Examples:
            >>> check = mdmsym.example("two_span_beam").check({"M_ab": "-34.0"})
            >>> check.ok, check.claims[0]["cause"]
            (False, 'slipped decimal point: 10 times too small')
        """
        expect("claims", claims, Mapping | None, 'a dictionary, such as {"M_AB": "-34.0"}')
        given = list(table) if isinstance(table, list | tuple) else [table]
        is_a_class = answers is not None or len(given) > 1
        if answers is not None and claims is not None:
            raise InputError("give either claims or the answers of a class, not both")
        if tables and self._path is None:
            raise InputError("tables=True is for a frame that was loaded from a file")
        if tables and self._path:
            given += actions.tables_beside(self._path)
        frame = self if claims is None else self._changed({"claims": claims})
        output = {"convention": convention, "digits": digits, "max_terms": max_terms}
        asked = {"table": given, "answers": answers, "case": case, "rounding": rounding}
        asked["solution"] = solution
        return Check(frame._asked(asked | output), is_a_class, self._path)

    def influence(
        self,
        names: str | Sequence[str],
        path: str | Sequence[str] | None = None,
        *,
        convention: Convention | None = None,
        digits: int | None = None,
        max_terms: int | None = None,
    ) -> Influence:
        """Find influence lines, for a downward load of 1. The frame's own loads are ignored.

        Signs: each quantity has the sign that it has in a `Solution`. A moment at a section is
        positive when it sags a beam that is named from left to right.

        Args:
            names: One quantity or a list, such as the reaction "V_A", the end moment "M_BC" or the
                displacement "dy_C". "M_BC@2" is the moment in BC at a distance of 2 from B.
            path: The joints that the load travels through, in order. A beam needs none.
            convention: "clockwise" or "anticlockwise", for end moments and rotations.
            digits: How many significant digits the text and the sheet show.
            max_terms: As for `solve`.

        Returns:
            Each line, by its name.

        Examples:
            >>> mdmsym.beam(["L"]).influence("V_B")["V_B"].member("AB")
            x/L
        """
        output = {"convention": convention, "digits": digits, "max_terms": max_terms}
        return Influence(self._model, request_from(self._model, output), names, path, self._symbols)

    def save(self, path: str | PathLike[str], *, overwrite: bool = False) -> Path:
        """Write a frame file that loads back as an equal frame.

        Args:
            path: Where to write it.
            overwrite: Whether a file that is already there may be replaced.

        Returns:
            The path of the file.

        Examples:
            >>> frame = mdmsym.portal(6, 4)
            >>> mdmsym.load(frame.save("portal.toml")) == frame
            True
        """
        text, target = frame_text(self._model), expect_a_path("path", path)
        try:
            saved = Frame._of(read_text(text), {}, None)
        except InputError:
            saved = None
        if saved != self:
            raise InputError(
                "this frame cannot be saved, because the file would not read back the same; "
                "give the symbols names of letters, "
                "digits and underscores, none of which is a product of the others, and give "
                "a value to each length that is negative"
            )
        if target.exists() and not overwrite:
            raise InputError(f"{target} is already there; pass overwrite=True to replace it")
        return write_whole(target, text)

    def __eq__(self, other: object) -> bool:
        """The lengths differ too if a symbol is positive in one and negative in the other."""
        if not isinstance(other, Frame) or self._model != other._model:
            return False
        return all(self._model.length(x) == other._model.length(x) for x in self._model.member_of)

    def __hash__(self) -> int:
        return hash(self._model.members)

    def __repr__(self) -> str:
        frame = self._model
        title = f" {frame.heading.title!r}" if frame.heading.title else ""
        counts = {
            "joint": len(frame.joints),
            "member": len(frame.members),
            "load": len(frame.loads),
        }
        parts = (f"{n} {noun}" if n == 1 else f"{n} {noun}s" for noun, n in counts.items())
        return f"<Frame{title}: {', '.join(parts)}>"

    def _repr_svg_(self) -> str:
        return figure_of_frame(self._model).svg


def load(path: str | PathLike[str]) -> Frame:
    """Read a frame file.

    Args:
        path: The path of a TOML file.

    Returns:
        The frame that it describes.

    Raises:
        InputError: If the file cannot be read. It lists every mistake, with its line.

    Examples:
        >>> path = mdmsym.beam([6, 4]).save("beam.toml")
        >>> mdmsym.load("beam.toml")
        <Frame: 3 joints, 2 members, 0 loads>
    """
    path = expect_a_path("path", path)
    frame = read_file(path)
    warn(f"{path}: {warning}" for warning in (*frame.file_warnings, *frame.warnings))
    return Frame._of(frame, {}, path)


def example(name: str) -> Frame:
    """Load one of the examples that come with mdmsym.

    Args:
        name: Its name, as `mdmsym new` and the manual's gallery list it.

    Returns:
        Its frame.

    Examples:
        >>> mdmsym.example("two_span_beam").solve().end_moments["ab"]
        -340
    """
    expect("name", name, str, 'the name of an example, such as "propped_frame"')
    return load(bundled.example(name))


def _words_in(data: object) -> set[str]:
    """The names that the text in some data might use for symbols."""
    if isinstance(data, str):
        return set(re.findall(r"[^\W\d]\w*", spelled_out(data)))
    if isinstance(data, RunningTotal):
        return _words_in(data.last)
    if isinstance(data, Mapping):
        data = [value for key, value in data.items() if key not in _KEYS_OF_NAMES]
    return set().union(*map(_words_in, data)) if isinstance(data, list | tuple) else set()
