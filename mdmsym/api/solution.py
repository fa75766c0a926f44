"""A frame's exact results, in SymPy."""

from collections.abc import Mapping, Sequence
from contextlib import AbstractContextManager
from functools import cached_property
from os import PathLike
from typing import Any

import sympy

from mdmsym.api.arguments import expect, pdf_path, request_from
from mdmsym.api.figure import Figure, figure_of_diagram
from mdmsym.api.member import MemberResults, member_called, results_along
from mdmsym.api.results import ByEnd, Readable, SympyWriter
from mdmsym.api.warning import warn
from mdmsym.api.working import Working
from mdmsym.errors import InputError
from mdmsym.output.report.results_json import RESULTS, assumptions_of_results, envelope_json
from mdmsym.output.typesetting.document import Block
from mdmsym.output.typesetting.publish import Sheet
from mdmsym.tasks import actions
from mdmsym.tasks.calculation import Calculation, limited
from mdmsym.tasks.request import Engine, Paper
from mdmsym.tasks.summary import end_moments_alone


class Solution(Readable):
    """A frame's exact results, as SymPy expressions. `Frame.solve` makes one.

    Signs: end moments, reaction moments and rotations are positive clockwise, unless the frame's
    `convention` is "anticlockwise". Forces and displacements are positive to the right and
    upwards.

    A member end is named by its own joint and then the far one. The keys are written "A-B", and
    you may look them up as "AB" too.

    Examples:
        >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
        >>> solution = frame.with_load("udl", member="AB", w="w").solve()
        >>> solution.end_moments
        {'A-B': -L**2*w/8, 'B-A': 0}
    """

    def __init__(self, calculation: Calculation, symbols: Mapping[str, sympy.Symbol]) -> None:
        self._posed, self._symbols = calculation, symbols
        calculation, self._answers = actions.with_its_unknowns_found(calculation)
        self._calculation, self._frame = calculation, calculation.frame
        self._write = SympyWriter(self._frame, None, symbols)
        with self._limit():
            self._solution = calculation.analysis.solution

    def _limit(self) -> AbstractContextManager[None]:
        return limited(self._frame, self._calculation.request.max_terms)

    def _result(self, name: str) -> dict[str, Any]:
        with self._limit():
            return RESULTS[name](self._solution, self._write)

    @cached_property
    def end_moments(self) -> dict[str, sympy.Expr]:
        """The moment that each joint applies to a member, by member end.

        Signs: clockwise is positive, unless the frame's `convention` says otherwise.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
            >>> solution = frame.with_load("udl", member="AB", w="w").solve()
            >>> solution.end_moments["AB"]
            -L**2*w/8
        """
        return ByEnd(self._frame.joints, self._result("end_moments"))

    @cached_property
    def shears(self) -> dict[str, sympy.Expr]:
        """The shear at each member end.

        Signs: a positive shear turns a piece of the member clockwise.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
            >>> solution = frame.with_load("udl", member="AB", w="w").solve()
            >>> solution.shears["AB"], solution.shears["BA"]
            (5*L*w/8, -3*L*w/8)
        """
        return ByEnd(self._frame.joints, self._result("shears"))

    @cached_property
    def axial_forces(self) -> dict[str, sympy.Expr]:
        """The axial force at each member end.

        Signs: tension is positive.

        Examples:
            >>> frame = mdmsym.portal("L", "h").with_load("udl", member="BC", w="w")
            >>> frame.solve().axial_forces["AB"]
            -L*w/2
        """
        return ByEnd(self._frame.joints, self._result("axial_forces"))

    @cached_property
    def reactions(self) -> dict[str, dict[str, sympy.Expr]]:
        """What each support applies to the frame, as `{"Fx": …, "Fy": …, "M": …}` by joint.

        Signs: Fx is to the right and Fy is upwards. M has the sign of an end moment.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
            >>> solution = frame.with_load("udl", member="AB", w="w").solve()
            >>> solution.reactions["A"]
            {'Fx': 0, 'Fy': 5*L*w/8, 'M': -L**2*w/8}
        """
        return self._result("reactions")

    @cached_property
    def rotations(self) -> dict[str, sympy.Expr]:
        """The rotation of each joint, in radians. A pin between hinged ends has none.

        Signs: clockwise is positive, unless the frame's `convention` says otherwise.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
            >>> solution = frame.with_load("udl", member="AB", w="w").solve()
            >>> solution.rotations["B"]
            -L**3*w/(48*EI)
        """
        return self._result("rotations")

    @cached_property
    def hinge_rotations(self) -> dict[str, sympy.Expr]:
        """The rotation, in radians, of each member end that has a hinge or a spring.

        Signs: clockwise is positive, unless the frame's `convention` says otherwise.

        Examples:
            >>> frame = mdmsym.beam(["L"], "fixed", {"hinges": ["B"]})
            >>> frame.with_load("udl", member="AB", w="w").solve().hinge_rotations
            {'B-A': -L**3*w/(48*EI)}
        """
        return ByEnd(self._frame.joints, self._result("hinge_rotations"))

    @cached_property
    def displacements(self) -> dict[str, dict[str, sympy.Expr]]:
        """How far each joint moves, as `{"dx": …, "dy": …}`.

        Signs: dx is to the right and dy is upwards.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", None])
            >>> frame.with_load("udl", member="AB", w="w").solve().displacements["B"]
            {'dx': 0, 'dy': -L**4*w/(8*EI)}
        """
        return self._result("displacements")

    @cached_property
    def slides(self) -> dict[str, dict[str, sympy.Expr]]:
        """How far each sliding end moves from its joint, as `{"dx": …, "dy": …}`.

        Signs: dx is to the right and dy is upwards.

        Examples:
            >>> frame = mdmsym.beam(["L"], "fixed", {"sliding": ["B"]})
            >>> frame.with_load("udl", member="AB", w="w").solve().slides["BA"]["dy"]
            -L**4*w/(24*EI)
        """
        return ByEnd(self._frame.joints, self._result("slides"))

    @property
    def envelope(self) -> dict[str, Any] | None:
        """The least and the greatest of each result, over the combinations and patterned loads.

        It is None if there is nothing to choose between. Its keys are `end_moments`,
        `span_moments`, `shears`, `axial_forces` and `reactions`. Each `min` and `max` has its
        value, its `combination`, and the numbers of any patterned `loads` that are present.

        Signs: each result has its usual sign. A span moment has that of `MemberResults.moment`.

        Examples:
            >>> frame = mdmsym.beam([4, 4])
            >>> frame = frame.with_load("udl", member="AB", w=1, pattern=True)
            >>> frame = frame.with_load("udl", member="BC", w=1, pattern=True)
            >>> frame.solve().envelope["end_moments"]["BA"]["max"]
            {'M': 2, 'combination': None, 'loads': [1, 2]}
        """
        if (envelope := self._calculation.analysis.envelope) is None:
            return None
        with self._limit():
            parts = envelope_json(envelope, self._write).items()
        return {name: ByEnd(self._frame.joints, part) for name, part in parts}

    @cached_property
    def assumptions(self) -> list[sympy.Basic]:
        """The conditions on the symbols under which these results hold.

        Examples:
            >>> frame = mdmsym.beam(["L"]).with_load("point", member="AB", P="P", at="a")
            >>> frame.solve().assumptions
            [L - a > 0]
        """
        envelope = self._calculation.analysis.envelope
        return self._write.conditions(assumptions_of_results(self._solution, envelope, along=False))

    @cached_property
    def found(self) -> dict[str, dict[str, Any]]:
        """The answer for each name that was given as `find`, or under the frame's `question`.

        Each has its `value`. An extreme also has its `member` and its `x`, and any `combination`
        or patterned `loads` that give it. Unless it is `general`, it holds only at the values.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", "roller"]).with_load("udl", member="AB", w="w")
            >>> frame.solve(find="max_M").found["max_M"]
            {'value': 9*L**2*w/128, 'member': 'A-B', 'x': 5*L/8, 'general': True}
        """
        found: dict[str, dict[str, Any]] = self._answered(self._posed).get("found", {})
        return found

    @cached_property
    def solved_for(self) -> list[dict[str, sympy.Expr]]:
        """Every root at which the frame makes sense, for the symbols given as `solve_for`.

        Examples:
            >>> frame = mdmsym.beam([6]).with_load("point", member="AB", P=12, at="a")
            >>> frame.solve(solve_for="a", such_that="V_A = 2*V_B").solved_for
            [{'a': 2}]
        """
        roots: list[dict[str, sympy.Expr]] = self._answered(self._posed).get("solved_for", [])
        return roots

    def find(self, name: str) -> sympy.Expr:
        """Find one quantity, at any section, or one extreme.

        Signs: each quantity has its usual sign. A bending moment is positive if it stretches the
        right-hand face of its member, as seen from the joint that is named first.

        Args:
            name: Its name, such as "V_B", "M_AB@2", "min_dy_AB", "max_M" or "U".

        Returns:
            Its value. For the place of an extreme too, see `found`.

        Examples:
            >>> frame = mdmsym.beam(["L"]).with_load("udl", member="AB", w="w")
            >>> frame.solve().find("dy_AB@L/2")
            -5*L**4*w/(384*EI)
        """
        expect("name", name, str, 'the name of a quantity, such as "max_M"')
        (answer,) = self._answered(self._asked({"find": [name]}))["found"].values()
        return answer["value"]

    def _answered(self, calculation: Calculation) -> dict[str, Any]:
        """The answers to a question as SymPy values, once they have been checked."""
        with self._limit():
            answers = (
                self._answers if calculation is self._posed else actions.answers_to(calculation)
            )
            if answers is None:
                return {}
            warn(actions.answers_as_json(answers.findings.calculation, answers).warnings)
            return answers.data(self._write)[0]

    def member(self, name: str) -> MemberResults:
        """Find the moment, shear, axial force and deflection along a member.

        Args:
            name: The member, such as "AB". The distance x runs from the joint that is named first.

        Returns:
            Its results as functions of x. `help(MemberResults)` gives their signs.

        Examples:
            >>> frame = mdmsym.beam(["L"], ["fixed", "roller"])
            >>> solution = frame.with_load("udl", member="AB", w="w").solve()
            >>> solution.member("AB").contraflexure
            [L/4]
        """
        expect("name", name, str, 'the name of a member, such as "AB"')
        with self._limit():
            return results_along(self._solution, member_called(self._frame, name), self._write)

    def _asked(self, keywords: Mapping[str, Any]) -> Calculation:
        """The same solution, with another request."""
        first = self._posed.request
        if "case" in keywords:
            raise InputError("a solution is for one case; choose it with frame.solve(case)")
        kept = ("case", "max_terms", "find", "solve_for", "such_that")
        given = {name: getattr(first, name) for name in kept} | dict(keywords)
        return Calculation(self._posed.analysis, request_from(self._posed.frame, given))

    def working(self, method: str | Sequence[str] | None = None, **options: Any) -> Working:
        """Work the frame by a hand method.

        Args:
            method: "cross" (moment distribution), "wiesinger-lee", "kani", "slope-deflection",
                "stiffness", "three-moment", "force", "castigliano" or "statics", or a list of them.
                The default is the method that the options belong
                to, or else one that suits the frame, but never statics.
            **options: The options of `mdmsym solve`, with `_` for `-`. They include
                `release="sequential"`, `order=["B", "C"]`, `stiffness="plain"`, `cycles=3`,
                `sway_fem=-100`, `redundants=["V_B"]`, `unit_load="dy_C"` and `digits=3`.

        Returns:
            The steps and their results, with the same signs as this solution.

        Examples:
            >>> solution = mdmsym.example("two_span_beam").solve()
            >>> float(solution.working("cross").moments["ba"])
            220.0
        """
        calculation, _ = actions.with_its_unknowns_found(self._asked({"method": method, **options}))
        write = SympyWriter(self._frame, calculation.request.convention, self._symbols)
        return Working(calculation, write)

    def diagram(self, kind: str = "moment") -> Figure:
        """Draw a diagram. Moments are drawn on the tension side.

        Args:
            kind: "moment", "shear", "axial", "deflection", "fixed-moments" or "free-moments".

        Returns:
            The drawing, which shows itself in a notebook.

        Examples:
            >>> solution = mdmsym.example("two_span_beam").solve()
            >>> solution.diagram("shear").svg[:4]
            '<svg'
        """
        expect("kind", kind, str, 'the name of a diagram, such as "moment"')
        with self._limit():
            return figure_of_diagram(self._solution, kind)

    def sheet(
        self,
        path: str | PathLike[str],
        method: str | Sequence[str] | None = None,
        *,
        engine: Engine = "auto",
        paper: Paper = "a4",
        **options: Any,
    ) -> Sheet:
        """Write the calculation sheet as a PDF, with its .tex file beside it.

        Args:
            path: Where to write the PDF. An earlier sheet there is replaced.
            method: One hand method or a list, as for `working`. The default suits the frame.
            engine: "latex" or "typst". "auto" uses LaTeX if it is installed and works.
            paper: "a4" or "letter".
            **options: Those of `working`, and the other options of `mdmsym sheet`, such as
                `detail="brief"`, `figures=["svg"]` and `question=True`.

        Returns:
            The paths of the files that were written.

        Raises:
            TypesettingError: If the PDF cannot be made.

        Examples:
            >>> solution = mdmsym.example("two_span_beam").solve()
            >>> solution.sheet("out/beam.pdf", "cross", engine="typst").pdf.exists()
            True
        """
        calculation = self._asked({"method": method, "engine": engine, "paper": paper, **options})
        written = actions.write_sheet(calculation, pdf_path(path))
        warn(each for each in written.warnings if each.startswith(actions.ALARM))
        return written

    def to_json(self, **options: Any) -> dict[str, Any]:
        """Give the results as plain data, as `mdmsym solve --json` prints them.

        Args:
            **options: The options of that command, such as `method="cross"` or `along=True`.

        Returns:
            A dictionary whose values are text. `read_value` turns one back into SymPy.

        Examples:
            >>> solution = mdmsym.example("two_span_beam").solve()
            >>> solution.to_json()["end_moments"]["a-b"]
            '-340'
        """
        answer = actions.results_as_json(self._asked(options))
        warn(answer.warnings)
        return answer.value

    def _blocks(self) -> list[Block]:
        if self._answers:
            answer = actions.results_as_text(self._posed)
            warn(answer.warnings)
            return answer.value
        with self._limit():
            blocks, outcomes = end_moments_alone(self._calculation)
        warn(actions.alarms_of(outcomes))
        return blocks
