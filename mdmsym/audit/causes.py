"""The likely cause of a wrong claim. A cause is named only if it gives the claimed values."""

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property, partial
from itertools import islice, product
from typing import TypeVar

from mdmsym.algebra import ONE, Scalar
from mdmsym.algebra.decimals import as_fraction, symbolic_part
from mdmsym.algebra.echelon import SparseRow
from mdmsym.algebra.linear import solve_definite
from mdmsym.analysis import Solution, solve
from mdmsym.analysis.equations import Equations
from mdmsym.audit.claims import ClaimVerdict, Judge, agrees, gap, is_near
from mdmsym.audit.quantities import right_values
from mdmsym.errors import UserError
from mdmsym.methods import Options, work
from mdmsym.model import Claim, End, Frame, MemberLoad, Segment, Support

T = TypeVar("T")

_EFFORT = 3000
"""The most mistakes that are tried, times the frame's number of members."""
_CLOSE = 0.004
"""How near a lone number must come, as a part of itself, so that chance is unlikely."""

_NEAR = 0.01
"""The same, for a number that is right but for its sign, its decimal point or a factor."""


@dataclass(frozen=True)
class Mistake:
    """A usual mistake, and how to solve the frame as somebody who made it would.

    With `moments_only`, that solution has no rotations or displacements to offer. With
    `to_the_digit`, it explains a claim only if it gives the very digits that are claimed.
    """

    name: str
    solve: Callable[[], Solution]
    moments_only: bool = False
    to_the_digit: bool = False


@dataclass(frozen=True)
class _Match:
    """How a mistake fares: the wrong claims that it gives, and the right ones that it spoils."""

    cause: str
    explained: frozenset[str]
    spoiled: int
    error: float


class Causes:
    """The finder of causes, which solves the frame with each usual mistake once, if needed."""

    def __init__(self, judge: Judge) -> None:
        self._judge, self._solution = judge, judge.solution
        self._values: dict[tuple[int, str, object], Scalar] = {}

    def explain(self, verdicts: Sequence[ClaimVerdict]) -> list[ClaimVerdict]:
        """The verdicts, with the likely cause of each wrong claim."""
        if all(each.verdict != "wrong" for each in verdicts):
            return list(verdicts)
        matches = self._matches(verdicts)
        best = max(matches, key=lambda m: (len(m.explained) - m.spoiled, -m.spoiled, -m.error))
        is_convincing = not best.spoiled or len(best.explained) > 2 * best.spoiled

        def explained(wrong: ClaimVerdict) -> ClaimVerdict:
            # One number alone is more likely a slip of the pen.
            is_a_slip = len(best.explained) == 1 and _slip_of_the_pen(wrong)
            if is_convincing and wrong.claim.name in best.explained and not is_a_slip:
                return replace(wrong, cause=best.cause, is_systematic=True)
            return replace(wrong, cause=_slip_of_the_pen(wrong) or _slip(self._judge, wrong))

        return [explained(each) if each.verdict == "wrong" else each for each in verdicts]

    def _matches(self, verdicts: Sequence[ClaimVerdict]) -> Iterator[_Match]:
        opposite = [(x, -x.exact if x.claim.quantity.turns else x.exact) for x in verdicts]
        yield _match(self._judge, "opposite sign convention", opposite, to_the_digit=False)
        for index, (mistake, _) in enumerate(self._solved):
            silent = ("theta", "dx", "dy", "DF", "FEM") if mistake.moments_only else ("DF",)
            affected = (x for x in verdicts if x.claim.quantity.kind not in silent)
            affected = (x for x in affected if _can_be_found_again(self._solution, x.claim))
            try:
                values = [(x, self._value(index, x.claim)) for x in affected]
            except (UserError, ZeroDivisionError):  # With that mistake the frame would not stand.
                continue
            yield _match(self._judge, mistake.name, values, mistake.to_the_digit)

    @cached_property
    def _solved(self) -> list[tuple[Mistake, Solution]]:
        solved, most = [], max(12, _EFFORT // len(self._solution.frame.members))
        for mistake in islice(_mistakes(self._solution), most):
            with suppress(UserError, ZeroDivisionError):  # The frame may not stand with it.
                solved.append((mistake, mistake.solve()))
        return solved

    def _value(self, index: int, claim: Claim) -> Scalar:
        """What the mistake at that place in `_solved` gives for the claim."""
        takes_its_claims_sign = claim.quantity.kind in ("Mmax", "bending")
        key = index, claim.name, takes_its_claims_sign and _sign(self._solution, claim)
        if key not in self._values:
            self._values[key] = right_values(self._solved[index][1], claim)[0]
        return self._judge.in_terms_of(claim, self._values[key])


def _can_be_found_again(solution: Solution, claim: Claim) -> bool:
    """Whether a claim is at one place, and is not a function of x."""
    return claim.quantity.distance.symbols <= solution.frame.point.values.keys()


def _sign(solution: Solution, claim: Claim) -> int:
    try:
        return solution.frame.point.sign(claim.value)
    except (KeyError, ArithmeticError):
        return 1


def _match(
    judge: Judge, cause: str, values: Sequence[tuple[ClaimVerdict, Scalar]], to_the_digit: bool
) -> _Match:
    """How a mistake fares, from the value that it gives for each claim."""
    explained, spoiled, error = {}, 0, 0.0
    for each, value in values:
        fits = judge.compare(each.claim, value) != "wrong"
        if each.verdict != "wrong":
            spoiled += not fits
        elif fits and (not to_the_digit or agrees(each.claim, value)):
            distance = 0 if agrees(each.claim, value) else gap(each.claim, value, [value])
            explained[each.claim.name] = distance, str(each.claim.value).lstrip("-")
            error += min(distance, 1)
    # Equal and opposite moments at a joint are one piece of evidence, not two.
    if len({size for _, size in explained.values()}) < 3:
        explained = {name: x for name, x in explained.items() if x[0] <= _CLOSE}
    return _Match(cause, frozenset(explained), spoiled, error)


def _slip(judge: Judge, wrong: ClaimVerdict) -> str | None:
    claim, exact = wrong.claim, wrong.exact
    if is_near(claim, -exact, _NEAR):
        return "wrong sign, as in the opposite sign convention"
    if (
        claim.quantity.kind == "M"
        and claim.quantity.where in judge.solution.frame.joints
        and not exact
    ):
        end = judge.solution.frame.ends_at[claim.quantity.joint][0]
        return f"{claim.name} is the support's reaction; an end moment is named as M_{end}"
    if not claim.value.symbols and not exact.symbols:
        return None
    factor = (exact / claim.value).simplified() if claim.value and exact else None
    if factor is not None and not factor.symbols and not factor.is_rational and claim.last_digit:
        return None
    if factor is not None and (
        symbolic_part(factor) is not None or factor.size < (claim.value - exact).size
    ):
        unit = symbolic_part(factor)
        rounded = unit is not None and unit != 1 and is_near(claim, exact / unit, _NEAR)
        return f"a factor of {unit if rounded else factor} is missing"
    return f"the difference, claimed less exact, is {(claim.value - exact).simplified()}"


def _slip_of_the_pen(wrong: ClaimVerdict) -> str | None:
    claim, exact = wrong.claim, wrong.exact
    if claim.last_digit is None or not claim.value or not exact:
        return None
    shown = len(re.sub(r"\D", "", claim.text).lstrip("0"))
    for power in (1, -1, 2, -2, 3, -3):
        shifted = exact * Scalar.of(10) ** power
        if is_near(claim, shifted, _NEAR) and shown > 1:
            way = "large" if power > 0 else "small"
            return f"slipped decimal point: {10 ** abs(power)} times too {way}"
    digits = str(abs(round(as_fraction(claim.value / claim.last_digit))))
    sign = 1 if as_fraction(claim.value / claim.last_digit) > 0 else -1
    for n in range(len(digits) - 1):
        swapped = digits[:n] + digits[n + 1] + digits[n] + digits[n + 2 :]
        mended = replace(claim, value=claim.last_digit * (sign * int(swapped)))
        if is_near(mended, exact, _CLOSE / 2):
            return "transposed digits"
    return None


def _mistakes(solution: Solution) -> Iterator[Mistake]:
    def stopped_early(options: Options) -> Solution:
        moments = dict(work([solution], "cross", options).results("full")[0].moments)
        return with_moments(solution, moments)

    frame = replace(solution.frame, loads=solution.frame.loads_of(solution.case), claims=())
    for name, other in _other_frames(frame, solution):
        yield Mistake(name, partial(solve, other))
    if solution.structure.needs_flexibility:
        return
    yield from _three_quarters(solution)
    for cycles, stiffness, release in product(
        (1, 2, 3, 4), ("modified", "plain"), ("simultaneous", "sequential")
    ):
        options = Options(release=release, stiffness=stiffness, cycles=cycles)  # type: ignore[arg-type]
        name = f"iteration stopped early, after {cycles} {'cycle' if cycles == 1 else 'cycles'}"
        yield Mistake(name, partial(stopped_early, options), moments_only=True, to_the_digit=True)


def with_moments(solution: Solution, moments: dict[End, Scalar]) -> Solution:
    """The solution with somebody's own end moments, from which statics gives their forces."""
    return Solution(solution.loading, solution.case, moments, solution.rotations, solution.sways)


def _other_frames(frame: Frame, solution: Solution) -> Iterator[tuple[str, Frame]]:
    if any(solution.sways):
        supports = dict(frame.supports)
        for mode in solution.structure.modes:
            held = supports.get(mode.joint, Support())
            supports[mode.joint] = replace(held, holds=held.holds | {mode.axis})
        yield "sway ignored", replace(frame, supports=supports)
    yield from _other_supports(frame)
    if any(member.EA is not None for member in frame.members):
        members = (replace(member, EA=None) for member in frame.members)
        yield "the stretching of the members ignored", replace(frame, members=tuple(members))
    if any(member.GA is not None for member in frame.members):
        members = (replace(member, GA=None) for member in frame.members)
        yield "shear deformation ignored", replace(frame, members=tuple(members))
    if any(member.springs for member in frame.members):
        members = (replace(member, springs=()) for member in frame.members)
        yield "the springs at the member ends ignored", replace(frame, members=tuple(members))
    parts = (part for member in frame.members for _, part in frame.segments(member))
    rigidities = [part.EI_start for part in parts if not part.is_rigid]
    if len(set(rigidities)) > 1:
        same = min(rigidities, key=frame.point.value)
        for EI in dict.fromkeys(x for x in (same, symbolic_part(same)) if x):
            members = (
                m if m.is_rigid else replace(m, K=None, segments=(Segment(None, EI, EI),))
                for m in frame.members
            )
            yield "relative EI ignored", replace(frame, members=tuple(members))
    loads = frame.loads_of(None)
    swapped = [x.mirrored(frame.extent_of(x)) if isinstance(x, MemberLoad) else x for x in loads]
    if sum(new != old for new, old in zip(swapped, loads, strict=True)) > 1:
        yield "a and b swapped in every load", replace(frame, loads=tuple(swapped))
    for index, (load, mirrored) in enumerate(zip(loads, swapped, strict=True)):
        before, after = loads[:index], loads[index + 1 :]
        place = f"on {load.on}" if isinstance(load, MemberLoad) else f"at {load.joint}"
        name = f"load {index + 1}, the {load.noun} {place}"
        if mirrored != load:
            yield f"a and b swapped in {name}", replace(frame, loads=(*before, mirrored, *after))
        if len(loads) > 1:
            yield f"a load left out: {name}", replace(frame, loads=(*before, *after))


def _other_supports(frame: Frame) -> Iterator[tuple[str, Frame]]:
    for word, is_fixed in (("pinned", True), ("fixed", False)):
        changed = {
            joint: replace(support, holds=support.holds ^ {"rotation"})
            for joint, support in frame.supports.items()
            if ("rotation" in support.holds) == is_fixed
            and (is_fixed or len(frame.ends_at[joint]) == 1)
        }
        for joints in _each_and_all(list(changed)):
            named = f"{'supports' if len(joints) > 1 else 'support'} {', '.join(joints)}"
            supports = {**frame.supports, **{joint: changed[joint] for joint in joints}}
            yield f"{named} taken as {word}", replace(frame, supports=supports)


class _Misjudged(Equations):
    """The equations of modified stiffness, with some ends' stiffness and carry-over scaled."""

    def __init__(self, solution: Solution, scales: Mapping[End, Scalar]) -> None:
        super().__init__(solution.structure, modified=True)
        self._scales = scales

    @cached_property
    def terms(self) -> dict[End, SparseRow]:
        terms = Equations(self.structure, modified=True).terms
        for end, scale in self._scales.items():
            for row in (terms[end], terms[end.opposite]):
                if (index := self.index[end.near]) in row:
                    row[index] *= scale
        return terms


def _three_quarters(solution: Solution) -> Iterator[Mistake]:
    equations = Equations(solution.structure, modified=True)
    turning = [e for e in equations.ends if e.near in equations.index and equations.stiffness(e)]
    pinned = [end for end in turning if end.opposite in equations.released]

    def mistake(name: str, ends: list[End], scale: Scalar, corrected: bool = True) -> Mistake:
        scales, uncorrected = dict.fromkeys(ends, scale), [] if corrected else ends
        text = name.format(", ".join(map(str, ends)))
        return Mistake(
            text, partial(_with_scales, solution, scales, uncorrected), moments_only=True
        )

    for ends in _each_and_all(pinned):
        yield mistake("¾ forgotten in the stiffness of {}", ends, 4 * ONE / 3)
        yield mistake(
            "¾ used for {}, but its fixed-end moment not corrected for the pin", ends, ONE, False
        )
        yield mistake(
            "¾ forgotten for {}, and its fixed-end moment not corrected", ends, 4 * ONE / 3, False
        )
    others = [end for end in turning if end not in pinned]
    built_in = [end for end in others if end.far not in equations.index]
    inner = [[end, end.opposite] for end in others if end.opposite in others and end < end.opposite]
    for ends in [[end] for end in others] + inner + _each_and_all(built_in)[len(built_in) :]:
        yield mistake("¾ misapplied to {}, whose far end is not pinned", ends, 3 * ONE / 4)


def _each_and_all(items: list[T]) -> list[list[T]]:
    alone = [[item] for item in items]
    return [*alone, items] if len(items) > 1 else alone


def _with_scales(
    solution: Solution, scales: Mapping[End, Scalar], uncorrected: list[End]
) -> Solution:
    equations, loading = _Misjudged(solution, scales), solution.loading
    locked = equations.locked_moments(loading) | {
        e: loading.fixed_end_moments[e] for e in uncorrected
    }
    (unknowns,) = solve_definite(equations.matrix, [equations.right_side(loading, locked)])
    moments, sways = equations.end_moments(locked, unknowns), unknowns[len(equations.joints) :]
    return Solution(loading, solution.case, moments, solution.rotations, sways)
