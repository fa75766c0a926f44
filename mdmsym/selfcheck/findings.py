"""The proofs of the answers to a question: of each quantity that is found, and of each root."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cached_property

from mdmsym.algebra import Point, Scalar
from mdmsym.analysis.answers import Finding
from mdmsym.analysis.extremes import Arrangement, Extreme
from mdmsym.formulas.steps import Name, Proved, Result
from mdmsym.model import End, Quantity
from mdmsym.model.question import Requirement
from mdmsym.selfcheck.checks import WHOLLY_WRONG
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.numerics import NIL, to_decimal, to_scalar
from mdmsym.selfcheck.results import place_of, result_of
from mdmsym.selfcheck.state import ProvedState

_NUDGE = Decimal("1e-3")
"""The part of its scale by which a quantity is changed, to see how much an equation feels it."""


@dataclass(frozen=True)
class ProvedFinding:
    """A finding as `Result`s. They are proved by the frame's `state`, or else by its `envelope`.

    `sense` is that of the reader's convention.
    """

    finding: Finding
    state: ProvedState
    envelope: Callable[[], ProvedEnvelope]
    sense: int

    @property
    def asked(self) -> Quantity:
        return self.finding.asked

    @property
    def name(self) -> Name:
        """The name of its value. At a section it is one letter, since words say where it is."""
        is_bare = self.asked.section is not None
        return (replace(self.asked, where="") if is_bare else self.asked).symbol

    @cached_property
    def value(self) -> Result:
        return result_of(self.asked, self.finding.found.value, self._proof, self.name)

    @property
    def beyond(self) -> Result | None:
        """The value on the far side of the section, if it jumps there."""
        if (value := self.finding.beyond) is None:
            return None
        return result_of(self.asked, value, lambda: self.state.proved(self.asked, -1), self.name)

    def part(self, place: str | End, value: Scalar) -> Result:
        """The strain energy of one member or support."""
        quantity = Quantity("U", place)
        return result_of(quantity, value, lambda: self.state.proved(quantity))

    def rival(self, worst: Extreme[Arrangement]) -> Result:
        """The worst value on one member, under the loads that govern."""
        return result_of(self.asked, worst.value, lambda: self._along(worst), Name(self.name.stem))

    def place(self, name: Name, worst: Extreme[Arrangement] | None = None) -> Result:
        """The distance of the extreme, or of one of its rivals. It is right if the value is."""
        at, value = (worst, self.rival(worst)) if worst else (self.finding.found, self.value)
        return place_of(self.state, at, value, name)

    def angle(self, worst: Extreme[Arrangement] | None = None) -> Result | None:
        """The same as an angle in radians, if it is on a circle."""
        at, value = (worst, self.rival(worst)) if worst else (self.finding.found, self.value)
        return place_of(self.state, at, value) if at.quantity.by_angle else None

    def _proof(self) -> Proved:
        asked, found = self.asked, self.finding.found
        if not asked.bound:
            return self.state.proved(asked)
        if found.quantity.section is None:
            return self.envelope().extreme(replace(asked, bound=0), asked.bound, found.cause)
        proved = self._along(found)
        ends = asked.members_in(self.state.frame)
        frame, end = self.state.frame, End(*found.quantity.where)
        is_of_a_whole_beam = frame.is_a_beam and not asked.where
        runs_backwards = self.state.number(frame.chord(end).x) < 0
        if end not in ends or (is_of_a_whole_beam and runs_backwards):
            return proved.doubted(WHOLLY_WRONG)
        return proved.doubted(max(self._excess(end, proved.value) for end in ends))

    def _seen_from(self, end: End) -> tuple[int, int]:
        """The quantity's sign as seen from an end, and the extreme's sign from the start."""
        is_reversed = end != self.state.frame.member_of[end].ends[0]
        flip = -1 if is_reversed and self.asked.kind == "M" else 1
        return flip, self.asked.bound * flip * (self.sense if self.asked.kind == "theta" else 1)

    def _along(self, worst: Extreme[Arrangement]) -> Proved:
        """The value at an extreme's place under its cause, which its member must not pass."""
        end, asked = End(*worst.quantity.where), self.asked
        (flip, sign), member = self._seen_from(end), self.state.frame.member_of[end]
        x = self.state.coordinate(worst.quantity if asked.section is None else asked)
        is_along = asked.section is None
        found = self.envelope().at_a_section(member, asked.kind, sign, x, worst.cause, is_along)
        return replace(found, value=found.value * flip, turns=asked.kind == "theta")

    def _excess(self, end: End, value: Decimal) -> Decimal:
        """How far any arrangement of the loads passes a value, on one member."""
        (flip, sign), member = self._seen_from(end), self.state.frame.member_of[end]
        bound = self.envelope().bound(member, self.asked.kind, sign)
        if self.asked.section is None:
            return bound.excess(None, value * flip, sign)
        worst = bound.side(self.state.coordinate(self.asked), sign)
        return max(NIL, (worst.value - value * flip) * sign) / worst.scale


@dataclass(frozen=True)
class ProvedRequirement:
    """An equation, with the finding of each quantity in it. Use it under `long_decimals`."""

    requirement: Requirement
    findings: Mapping[Quantity, ProvedFinding]
    point: Point

    def _proofs(self) -> dict[str, Proved]:
        proofs = {}
        for name, quantity in self.requirement.quantities.items():
            proof, sense = self.findings[quantity].value.proof(), self.findings[quantity].sense
            proofs[name] = replace(proof, value=proof.value * (sense if proof.turns else 1))
        return proofs

    def _number(self, formula: Scalar, values: Mapping[str, Decimal]) -> Decimal:
        scalars = {name: to_scalar(value) for name, value in values.items()}
        return to_decimal(Point(self.point.values | scalars), formula)

    def side(self, formula: Scalar) -> Proved:
        """What one side comes to. Its scale is what errors in the quantities could do to it."""
        proofs, both = self._proofs(), (self.requirement.left, self.requirement.right)
        values = {name: proof.value for name, proof in proofs.items()}
        scale = sum((abs(self._number(each, values)) for each in both), NIL)
        for name, proof in proofs.items():
            nudged = values | {name: proof.value + proof.scale * _NUDGE}
            scale += (
                sum(abs(self._number(x, nudged) - self._number(x, values)) for x in both) / _NUDGE
            )
        doubt = max((proof.doubt for proof in proofs.values()), default=0.0)
        return Proved(self._number(formula, values), scale or Decimal(1), doubt=doubt)

    def error(self) -> float:
        """How far the equation is from being satisfied."""
        return self.side(self.requirement.left).error(self.side(self.requirement.right).value)
