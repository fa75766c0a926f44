"""A member's stiffnesses and carry-over factors."""

from fractions import Fraction
from functools import cached_property

from mdmsym.algebra import ONE, Scalar
from mdmsym.analysis.span import Span
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    NOTHING,
    Constant,
    Datum,
    Formula,
    Found,
    Given,
    Known,
    Name,
    Step,
    datum,
    number,
)
from mdmsym.methods.record import Lines, Record, Section
from mdmsym.methods.steps import letters
from mdmsym.model import End

HALF = Constant(Fraction(1, 2))
THREE_QUARTERS = Constant(Fraction(3, 4))
THREE_HALVES = Constant(Fraction(3, 2))


class MemberConstants:
    """The formulas for one member's stiffnesses and carry-over factors.

    With a `reference` other than 1, the stiffnesses are relative: they are divided by it.
    """

    def __init__(self, span: Span) -> None:
        self.span = span

    def _prismatic(self, EI: Scalar, reference: Scalar) -> Formula:
        """The stiffness 4EI/L, in the terms in which the member was given."""
        span = self.span
        if reference != 1:
            relative = Found(EI / reference, Name("I", "rel"), style="datum")
            return 4 * relative / letters.length(span)
        if span.member.K is not None:
            return 4 * letters.member_letter(span, "K", EI / span.length)
        return 4 * letters.rigidity(span) / letters.length(span)

    def far_end_fixed(self, end: End, reference: Scalar = ONE) -> Formula:
        if self.span.EI is not None:
            return self._prismatic(self.span.EI, reference)
        stiffness = self._spring(end) if self.span.member.is_rigid else self._stiffnesses[end]
        return stiffness if reference == 1 else stiffness / datum(reference)

    def far_end_pinned(self, end: End, reference: Scalar = ONE) -> Formula:
        if self.span.EI is not None:
            return THREE_QUARTERS * self.far_end_fixed(end, reference)
        lost = self.carry_over(end) * self.carry_over(end.opposite)
        return self.far_end_fixed(end, reference) * (1 - lost)

    def far_end_mirrored(self, end: End, sign: int, reference: Scalar = ONE) -> Formula:
        """The stiffness when the far end turns as much: the opposite way if `sign` is −1."""
        if self.span.EI is not None:
            return (HALF if sign < 0 else THREE_HALVES) * self.far_end_fixed(end, reference)
        return self.far_end_fixed(end, reference) * (1 + sign * self.carry_over(end))

    def carry_over(self, end: End) -> Formula:
        if self.span.member.is_rigid:
            return NOTHING
        if self.span.member.sliding:
            return -Constant(Fraction(1))
        return HALF if self.span.EI is not None else self._carry_overs[end]

    def _spring(self, end: End) -> Formula:
        flexibility = self.span.springs[end]
        return Datum(1 / flexibility, Name("s", end)) if flexibility else NOTHING

    @cached_property
    def flexibilities(self) -> list[Known]:
        """The flexibilities f_ii, f_ij and f_jj, with those of shear and of end springs."""
        span, names = self.span, (Name("f", "ii"), Name("f", "ij"), Name("f", "jj"))
        of_the_member = list(map(number, span.bending_flexibility))
        if span.uniform_EI is not None:
            L, EI = letters.length(span), letters.rigidity(span)
            of_the_member = [L / (3 * EI), L / (6 * EI), L / (3 * EI)]
        elif not span.member.springs and span.GA is None:
            return [Found(x, name) for x, name in zip(span.flexibility, names, strict=True)]
        at_i, at_j = (
            Constant(Fraction(1)) / self._spring(e) if span.springs[e] else NOTHING
            for e in span.ends
        )
        shear = letters.shear_flexibility(span)
        parts = zip(names, of_the_member, (shear + at_i, -shear, shear + at_j), strict=True)
        return [Step(name, own + further) for name, own, further in parts]

    @cached_property
    def _stiffnesses(self) -> dict[End, Step]:
        f_ii, f_ij, f_jj = self.flexibilities
        formulas = [far / (f_ii * f_jj - f_ij**2) for far in (f_jj, f_ii)]
        if self.span.member.sliding:
            formulas = [Constant(Fraction(1)) / (f_ii + 2 * f_ij + f_jj)] * 2
        return {
            end: Step(Name("k", end), formula, agrees_with=self.span.stiffness(end))
            for end, formula in zip(self.span.ends, formulas, strict=True)
        }

    @cached_property
    def _carry_overs(self) -> dict[End, Step]:
        f_ii, f_ij, f_jj = self.flexibilities
        return {
            end: Step(Name("COF", end), f_ij / far, agrees_with=self.span.carry_over(end))
            for end, far in zip(self.span.ends, (f_jj, f_ii), strict=True)
        }

    def record(self) -> Record:
        """The working of these constants, for a member that a handbook's do not fit."""
        member, (start, end) = self.span.member, self.span.ends[0]
        yield Section(Say("word.member_named", member=self.span.ends[0]), 2)
        if member.is_rigid:
            yield Say("constants.rigid")
            return
        key = "constants.integrals" if self.span.uniform_EI is None else "constants.prismatic"
        yield Say(key, start=start, end=end)
        if member.GA is not None:
            yield Say("constants.shear")
        if member.springs:
            yield Say("constants.springs")
        yield Lines(self.flexibilities, is_list=isinstance(self.flexibilities[0], Given))
        if member.sliding:
            yield Say("constants.sliding", joint=next(iter(member.sliding)))
            yield Lines(list(self._stiffnesses.values()))
            return
        yield Say("constants.results")
        yield Lines([*self._stiffnesses.values(), *self._carry_overs.values()])
