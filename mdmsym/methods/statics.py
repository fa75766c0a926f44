"""A statically determinate frame, by equilibrium alone."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.algebra.echelon import eliminate
from mdmsym.analysis import Solution, Structure
from mdmsym.formulas import units
from mdmsym.formulas.statements import Blank, Say
from mdmsym.formulas.steps import (
    NOTHING,
    Formula,
    Known,
    Leaf,
    Name,
    Step,
    Unknown,
    evaluate,
    factor,
    leaves,
    number,
    replaced,
)
from mdmsym.methods.elimination import Elimination, LinearEquation
from mdmsym.methods.method import Data, Working
from mdmsym.methods.options import Options
from mdmsym.methods.record import (
    Detail,
    Item,
    Lines,
    Noted,
    Once,
    Record,
    Relation,
    record_of_end_moments,
)
from mdmsym.methods.steps import letters
from mdmsym.methods.steps.curves import forces_at_the_start, record_of_start_forces
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.methods.steps.forces import (
    DIRECTIONS,
    RIGHT,
    UP,
    Force,
    acting_on,
    component,
    loads_as_forces,
    moment_about,
    position,
)
from mdmsym.methods.steps.member_forces import MemberForces
from mdmsym.methods.steps.reactions import ARROWS, reaction_names
from mdmsym.methods.steps.results import HandResult
from mdmsym.model import End, Frame, Member, Vector
from mdmsym.model.parts import Freedom


@dataclass(frozen=True)
class Side:
    """One side of a section. Its `names` are those of its members, or else of its one joint."""

    pieces: frozenset[Member | str]
    names: list[End | str]


class Parts:
    """A determinate frame as a tree, which any member end divides into two sides.

    Such a frame has a release in every closed loop. Each loop is opened at one: those ends are the
    `cuts`.
    """

    def __init__(self, frame: Frame) -> None:
        self.frame = frame
        self.cuts: list[End] = []
        self._joined: set[End] = set()
        self._pieces: list[Member | str] = [*frame.joints, *frame.members]
        groups = {piece: {piece} for piece in self._pieces}
        for end in sorted(frame.member_of, key=self.is_released):
            group, other = groups[end.near], groups[frame.member_of[end]]
            if group is other:
                self.cuts.append(end)
                continue
            self._joined.add(end)
            group |= other
            groups |= dict.fromkeys(other, group)

    def is_released(self, end: End) -> bool:
        return self.frame.is_hinged(end) or end.near in self.frame.member_of[end].sliding

    @property
    def releases(self) -> list[End]:
        """The hinged and sliding ends that are not cut."""
        return [e for e in self.frame.member_of if e in self._joined and self.is_released(e)]

    def sides_of(self, end: End) -> tuple[Side, Side]:
        """The side of the joint, and the side of the member."""
        reached: list[Member | str] = [end.near]
        seen = set(reached)
        for piece in reached:
            links = self.frame.ends_at[piece] if isinstance(piece, str) else piece.ends
            for link in links:
                other = self.frame.member_of[link] if isinstance(piece, str) else link.near
                if link in self._joined and link != end and other not in seen:
                    seen.add(other)
                    reached.append(other)
        rest = set(self._pieces) - seen
        return self._part(seen, end.near), self._part(rest, end.near)

    def _part(self, pieces: set[Member | str], joint: str) -> Side:
        names: list[End | str] = [m.ends[0] for m in self.frame.members if m in pieces]
        return Side(frozenset(pieces), names or [joint])


@dataclass(frozen=True)
class _Balance:
    """An equation of equilibrium: `formula` = 0."""

    sentence: Say
    formula: Formula
    turns: bool

    @cached_property
    def coefficients(self) -> dict[Unknown, Scalar]:
        unknowns = {leaf: None for leaf in leaves(self.formula) if isinstance(leaf, Unknown)}
        constant = self.value_with({})
        values = {x: self.value_with({x: ONE}) - constant for x in unknowns}
        return {unknown: value for unknown, value in values.items() if value}

    def value_with(self, values: dict[Unknown, Scalar]) -> Scalar:
        """The formula's value for these `values`, with every other unknown taken as zero."""

        def value_of(leaf: Leaf) -> Scalar:
            return values.get(leaf, ZERO) if isinstance(leaf, Unknown) else leaf.value

        return evaluate(self.formula, value_of)


class _Case:
    """The reactions for one set of loads, and then the end moments."""

    def __init__(self, solution: Solution, parts: Parts) -> None:
        self.solution, self.parts, self.structure = solution, parts, solution.structure
        self.arrows: dict[Unknown, str] = {}
        self.forces = [*loads_as_forces(solution.loading), *self._reactions()]
        tracks = sum(bool(support.track) for support in solution.frame.supports.values())
        # Three equations give the reactions of a simple truss, and the method of joints the rest.
        self.is_whole = solution.frame.is_truss and len(self.arrows) - tracks == 3
        self.forces += () if self.is_whole else self._at_cuts()
        self.found: dict[Unknown, Known] = {}
        self.stages: list[list[Item]] = []
        balances = list(self._balances())
        while len(self.found) < len(self.arrows):
            self._solve(self._next_to_solve(balances))
        self.moments = {end: self._end_moment(end) for end in solution.frame.member_of}

    def _reactions(self) -> Iterator[Force]:
        for joint, way, unknown in reaction_names(self.solution.frame):
            self.arrows[unknown] = ARROWS[way]
            yield Force(joint, position(self.structure, joint), unknown, DIRECTIONS.get(way))

    def _at_cuts(self) -> Iterator[Force]:
        """The force that a hinge passes to a member, and the same force back on the joint."""
        for end in self.parts.cuts:
            place, member = position(self.structure, end.near), self.solution.frame.member_of[end]
            passed: list[tuple[str, Vector | None, str]] = [
                ("X", RIGHT, ARROWS["x"]),
                ("Y", UP, ARROWS["y"]),
            ]
            if end.near in member.sliding:
                passed = [("Z", self.structure.spans[member].axis, "")]
            if end.near not in member.hinges:
                passed.append(("C", None, ARROWS["rotation"]))
            for stem, direction, arrows in passed:
                turns = direction is None
                unknown = Unknown(Name(stem, end), units.MOMENT if turns else units.FORCE, turns)
                self.arrows[unknown] = arrows
                yield Force(member, place, unknown, direction)
                yield Force(end.near, place, -unknown, direction)

    def _balances(self) -> Iterator[_Balance]:
        """The equations of equilibrium of the whole frame, and of each side of each hinge."""
        cut = {force.size for force in self.forces if isinstance(force.size, Unknown)}
        cut -= {force.size for force in self.forces if isinstance(force.acts_on, str)}
        outside = [x for x in self.forces if not cut.intersection(leaves(x.size))]
        for joint in self.solution.frame.supports:
            formula = moment_about(outside, position(self.structure, joint))
            yield _Balance(Say("statics.whole_moments", joint=joint), formula, True)
        yield _Balance(Say("statics.whole_horizontal"), component(outside, RIGHT), False)
        yield _Balance(Say("statics.whole_vertical"), component(outside, UP), False)
        for joint, support in self.structure.supports.items():
            if support.track:
                own = [x for x in outside if x.acts_on == joint and isinstance(x.size, Unknown)]
                yield _Balance(
                    Say("statics.track", joint=joint), component(own, support.track), False
                )
        for end in () if self.is_whole else self.parts.releases:
            yield from self._at_a_release(end)

    def _at_a_release(self, end: End) -> Iterator[_Balance]:
        span = self.structure.span(end)
        for part in self.parts.sides_of(end):
            blanks: dict[str, Blank] = {"joint": end.near, "part": part.names}
            if end.near in span.member.hinges:
                formula = self._moment_of(part, position(self.structure, end.near))
                yield _Balance(Say("statics.hinge", **blanks), formula, True)
            if end.near in span.member.sliding:
                formula = component(acting_on(self.forces, part.pieces), span.normal)
                yield _Balance(Say("statics.sliding", **blanks), formula, False)

    def _moment_of(self, part: Side, pivot: Vector) -> Formula:
        return moment_about(acting_on(self.forces, part.pieces), pivot)

    def _open_in(self, balance: _Balance) -> list[Unknown]:
        return [unknown for unknown in balance.coefficients if unknown not in self.found]

    def _next_to_solve(self, balances: Sequence[_Balance]) -> list[_Balance]:
        """The equations to solve next: one in one unknown, or two in two, or all that are left."""
        useful = [balance for balance in balances if self._open_in(balance)]
        if singles := [balance for balance in useful if len(self._open_in(balance)) == 1]:
            return [min(singles, key=lambda balance: len(list(leaves(balance.formula))))]
        for first, second in combinations([x for x in useful if len(self._open_in(x)) == 2], 2):
            is_a_pair = set(self._open_in(first)) == set(self._open_in(second))
            if is_a_pair and len(self._independent([first, second])) == 2:
                return [first, second]
        return self._independent(useful)

    def _independent(self, balances: Sequence[_Balance]) -> list[_Balance]:
        index = {unknown: number_ for number_, unknown in enumerate(self.arrows)}
        kept: list[_Balance] = []
        rows: list[dict[int, Scalar]] = []
        for balance in balances:
            row = {index[x]: balance.coefficients[x] for x in self._open_in(balance)}
            if len(eliminate([*rows, row])) > len(rows):
                kept.append(balance)
                rows.append(row)
        return kept

    def _with_found(self, formula: Formula) -> Formula:
        return replaced(formula, lambda x: self.found.get(x, x) if isinstance(x, Unknown) else x)

    def _solve(self, balances: Sequence[_Balance]) -> None:
        unknowns = list(dict.fromkeys(x for balance in balances for x in self._open_in(balance)))
        known = {unknown: found.value for unknown, found in self.found.items()}
        items: list[Item] = []
        equations, solved = [], dict[Name, Scalar]()
        for balance in balances:
            relation = Relation(
                self._with_found(balance.formula), NOTHING, balance.turns, None, [solved]
            )
            items += [balance.sentence, Lines([relation])]
            row = {n: balance.coefficients.get(x, ZERO) for n, x in enumerate(unknowns)}
            equations.append(LinearEquation(row, -balance.value_with(known), balance.turns))
        if len(unknowns) == 1:
            (unknown,), (equation,) = unknowns, equations
            step = unknown.found(number(equation.right_side) / factor(equation.coefficients[0]))
            self.found[unknown] = step
            items[-1] = Lines([relation, Noted(step, arrows=self.arrows[unknown])])
        else:
            system = Elimination(equations, unknowns, self.solution.frame.point, is_definite=False)
            self.found |= zip(unknowns, system.solution, strict=True)
            items += [Say("statics.together"), system.numbered_equations(), *system.record("full")]
        solved |= {unknown.name: self.found[unknown].value for unknown in unknowns}
        self.stages.append(items)

    def _end_moment(self, end: End) -> Step:
        """An end moment, from the side of the section that has fewer forces."""
        formula: Formula = NOTHING
        if not self.solution.frame.is_hinged(end) and not self._is_alone_at_a_hinge(end):
            if end in self.parts.cuts:
                passed = next(x for x in self.found if x.name == Name("C", end))
                return letters.moment_step("M", end, self.found[passed])
            pivot = position(self.structure, end.near)
            behind, ahead = (self._moment_of(side, pivot) for side in self.parts.sides_of(end))
            formula = min(behind, -ahead, key=lambda side: len(list(leaves(side))))
        return letters.moment_step("M", end, self._with_found(formula))

    def start_forces(self, member: Member) -> Iterator[Step]:
        """The force at the start of a curved member, from the side that has fewer forces."""
        end, exact = member.ends[0], self.solution.curve(member).force
        for axis, unknown in forces_at_the_start(member).items():
            if end in self.parts.cuts:
                place = position(self.structure, end.near)
                passed = (x for x in self.forces if x.acts_on == member and x.place == place)
                formula = component(
                    (x for x in passed if isinstance(x.size, Unknown)), DIRECTIONS[axis]
                )
            else:
                sides = (acting_on(self.forces, side.pieces) for side in self.parts.sides_of(end))
                behind, ahead = (component(forces, DIRECTIONS[axis]) for forces in sides)
                formula = min(behind, -ahead, key=lambda side: len(list(leaves(side))))
            yield unknown.found(self._with_found(formula), exact.along(axis))

    def _is_alone_at_a_hinge(self, end: End) -> bool:
        """Whether nothing else at its joint can take a moment, so that it has none either."""
        frame, joint = self.solution.frame, end.near
        if self.solution.loading.couples[joint] or frame.support(joint).restrains("rotation"):
            return False
        return all(frame.is_hinged(other) for other in frame.ends_at[joint] if other != end)

    @cached_property
    def tensions(self) -> dict[Member, Scalar]:
        """The tensions of a truss, by the method of joints. Any other frame gets none."""
        frame = self.solution.frame
        if not frame.is_truss:
            return {}
        found = MemberForces(self.solution, reactions_known=True).joints.tensions
        loads = self.solution.loading.spans
        return {m: found[m.ends[0]].value - loads[m].free_tensions[0] for m in frame.members}

    @cached_property
    def result(self) -> HandResult:
        moments = {end: step.value for end, step in self.moments.items()}
        return HandResult(self.solution, moments, tensions=self.tensions)

    @cached_property
    def reactions(self) -> dict[tuple[str, Freedom], Step]:
        """The reactions that were found, each to be checked against the exact one."""
        found = {unknown.name: value for unknown, value in self.found.items()}
        exact = self.solution.statics.reactions
        return {
            (joint, way): unknown.found(number(found[unknown.name]), exact[joint].along(way))
            for joint, way, unknown in reaction_names(self.solution.frame)
        }


class ByStatics(Working):
    name = "statics"
    title = Say("statics.title")
    finds_reactions = True
    finds_rigid_moments = True

    def __init__(self, solutions: Sequence[Solution], options: Options) -> None:
        super().__init__(solutions, options)
        self.parts = Parts(self.frame)
        self.cases = [_Case(solution, self.parts) for solution in solutions]

    @classmethod
    def refusal(cls, structure: Structure) -> str | None:
        if degree := Determinacy(structure.frame).degree:
            other = "force" if structure.needs_flexibility else "slope-deflection"
            return f"it is indeterminate to degree {degree}; use the method {other}"
        return None

    @property
    def reason(self) -> Say:
        return Say("statics.reason_for_a_truss" if self.frame.is_truss else "statics.reason")

    def results(self, detail: Detail) -> Sequence[HandResult]:
        return [case.result for case in self.cases]

    def record(self, detail: Detail) -> Record:
        for case in self.cases:
            yield from self.case_heading(case.solution)
            yield self.section(Say("reactions.title"))
            yield Say("statics.signs")
            yield from () if case.is_whole else self._record_of_cuts()
            for items in case.stages:
                yield from items
            yield Say("statics.reactions")
            reactions = case.reactions.items()
            yield Lines([Noted(x, arrows=ARROWS[way]) for (_, way), x in reactions], is_list=True)
            if self.frame.is_truss:
                bars = MemberForces(
                    case.solution, reactions_known=True, level=min(2, len(self.cases))
                )
                yield Once(("member forces", case.solution), bars.record(detail))
            else:
                yield self.section(Say("statics.moments_title"))
                yield from record_of_end_moments(
                    case.moments,
                    detail,
                    method=Say("statics.moments"),
                    others=Say("statics.other_moments"),
                    none=Say("statics.no_moments"),
                )
                forces = [step for member in self.frame.lines for step in case.start_forces(member)]
                yield from record_of_start_forces(Say("curve.by_statics"), forces)

    def _record_of_cuts(self) -> Record:
        sliding = [e for e in self.parts.cuts if e.near in self.frame.member_of[e].sliding]
        if hinged := [end for end in self.parts.cuts if end not in sliding]:
            yield Say("statics.cuts", ends=hinged, count=len(hinged))
        if sliding:
            yield Say("statics.sliding_cuts", ends=sliding)

    @cached_property
    def own_keys(self) -> Data:
        found = self.cases[0].reactions.items()
        return {"statics": {"reactions": {f"{x.name.stem}_{joint}": x for (joint, _), x in found}}}
