"""Clapeyron's three-moment equation: the force method for a beam whose spans are prismatic."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

from mdmsym.analysis import Structure
from mdmsym.analysis.equilibrium import Action
from mdmsym.formulas.steps import NOTHING, Formula, Name, Unknown, datum
from mdmsym.methods.record import Relation
from mdmsym.model import End, Frame


@dataclass(frozen=True)
class ThreeMoments:
    """A continuous beam: each span's L/EI, and the support that each redundant is over."""

    spans: Sequence[Formula]
    places: Sequence[int]

    @staticmethod
    def of(structure: Structure, redundants: Sequence[Action]) -> ThreeMoments | None:
        """The beam's spans, or None unless the redundants are a plain beam's support moments."""
        if not (spans := plain_spans(structure)):
            return None
        supports = supports_in_order(structure.frame)
        ends = [each.where for each in redundants if each.kind == "M"]
        over = [end.near for end in ends if isinstance(end, End) and end.near in supports]
        if len(set(over)) < len(redundants):
            return None
        return ThreeMoments(spans, [supports.index(joint) for joint in over])

    def equation(self, index: int, moments: Sequence[Formula], gap: Formula) -> Relation:
        """The equation at the support of one redundant: six times its equation of compatibility."""
        place, over = self.places[index], dict(zip(self.places, moments, strict=True))
        before = (self.spans[place - 1], over.get(place - 1, NOTHING)) if place else None
        after = (self.spans[place], over.get(place + 1, NOTHING)) if self.spans[place:] else None
        return Relation(clapeyron(before, over[place], after), -6 * gap)

    @staticmethod
    def in_letters() -> Relation:
        moments = [Unknown(Name("X", place)) for place in ("left", "k", "right")]
        spans = [Unknown(Name("L", x)) / Unknown(Name("EI", x)) for x in ("left", "right")]
        return ThreeMoments(spans, range(3)).equation(1, moments, Unknown(Name("Δ", "k", 0)))


Neighbour: TypeAlias = tuple[Formula, Formula] | None
"""A span's L/EI and the moment at its other end, if there is such a span."""


def clapeyron(before: Neighbour, moment: Formula, after: Neighbour) -> Formula:
    """The left side of the three-moment equation."""
    first, last = (each or (NOTHING, NOTHING) for each in (before, after))
    return first[0] * first[1] + 2 * (first[0] + last[0]) * moment + last[0] * last[1]


def supports_in_order(frame: Frame) -> list[str]:
    return sorted(frame.supports, key=lambda joint: frame.point.value(frame.joints[joint].x))


def plain_spans(structure: Structure) -> list[Formula]:
    """The L/EI between each two supports. There are none unless the equation suits the beam."""
    frame, value, spans = structure.frame, structure.frame.point.value, []
    if not frame.is_a_beam or not _is_plain(structure):
        return []
    for left, right in pairwise(frame.joints[joint].x for joint in supports_in_order(frame)):
        rigidities = {
            span.EI
            for member, span in structure.spans.items()
            if all(value(left) <= value(frame.joints[j].x) <= value(right) for j in member.ends[0])
        }
        if len(rigidities) != 1 or (EI := rigidities.pop()) is None:
            return []
        spans.append(datum(right - left) / datum(EI))
    return spans


def _is_plain(structure: Structure) -> bool:
    """Whether a beam has no hinge, spring or doubled member, and is built in only at its ends."""
    frame = structure.frame
    if len(frame.members) != len(frame.joints) - 1:
        return False
    if any(member.hinges or member.springs or member.sliding for member in frame.members):
        return False
    return all(
        "y" in support.holds
        and not (support.kx or support.kr)
        and ("rotation" not in support.holds or len(frame.ends_at[joint]) == 1)
        for joint, support in frame.supports.items()
    )
