"""The envelope over every arrangement of the patterned loads, by superposition."""

from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from typing import Literal

from mdmsym.algebra import Scalar, total
from mdmsym.algebra.conditions import Choice, by_sign
from mdmsym.algebra.piecewise import GREATEST, LEAST, never_beyond
from mdmsym.analysis.envelope import SENSES, Bounds, Envelope, Rivals
from mdmsym.analysis.extremes import Arrangement, Extreme
from mdmsym.analysis.graphs import Band, band_of
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.patterns.along import PatternedMember
from mdmsym.analysis.patterns.parts import LoadSet, combinations_of, loading_of, parts_of_the_loads
from mdmsym.analysis.solution import Solution, solve_loadings
from mdmsym.analysis.structure import Structure
from mdmsym.model import Frame, Member, Quantity


class PatternEnvelope(Envelope):
    """The envelope of patterned loads. `parts` are solved without their factors."""

    def __init__(self, parts: Mapping[LoadSet, Solution], names: Sequence[str | None]) -> None:
        super().__init__(list(parts.values()))
        self.parts, self.combinations = parts, names
        self.members = {x: PatternedMember(x, parts, names) for x in self.frame.members}

    def alone(self, quantity: Quantity) -> dict[LoadSet, Scalar]:
        """The value of a quantity under each load set by itself."""
        return {part: solution.value(quantity) for part, solution in self.parts.items()}

    def shares(
        self, quantity: Quantity, name: str | None
    ) -> tuple[Scalar, dict[int, Scalar], dict[int, Scalar]]:
        """The factored shares of a quantity in one combination.

        They are that of the permanent loads; those of the patterned loads that lower it, by
        number; and those of the ones that raise it.
        """
        alone = self.alone(quantity).items()
        terms = {p: x * p.factors[name] for p, x in alone if x and name in p.factors}
        signs = [(p.number, x, self.frame.point.sign(x)) for p, x in terms.items() if p.number]
        lowering, raising = ({n: x for n, x, sign in signs if sign == way} for way in SENSES)
        return total(x for part, x in terms.items() if not part.number), lowering, raising

    def rivals(self, quantity: Quantity) -> tuple[Rivals, Rivals]:
        rivals: tuple[Rivals, Rivals] = [], []
        for name in self.combinations:
            permanent, *changes = self.shares(quantity, name)
            for found, present in zip(rivals, changes, strict=True):
                value = permanent + total(present.values())
                found.append(Extreme(value, quantity, Arrangement(name, tuple(present))))
        return rivals

    def _along(self, member: Member) -> Bounds:
        worst = self.members[member].worst
        return worst[LEAST][0], worst[GREATEST][0]

    def bands(self, kind: Literal["M", "V"]) -> dict[Member, Band]:
        return self._bands[kind]

    @cached_property
    def _bands(self) -> dict[str, dict[Member, Band]]:
        members = self.members.items()
        return {kind: {m: band_of(each.graphs(kind)) for m, each in members} for kind in ("M", "V")}

    def choices(self) -> Iterator[Choice]:
        along = (x for each in self.members.values() for _, own in each.worst.values() for x in own)
        return iter(dict.fromkeys((*self._choices_at_the_ends(), *along)))

    def _choices_at_the_ends(self) -> Iterator[Choice]:
        factors = [x for part in self.parts for x in part.factors.values()]
        yield from (by_sign(x) for part in self.parts if part.number for x in part.factors.values())
        for quantity, bounds in self.bounds.items():
            alone = self.alone(quantity)
            yield from (by_sign(x) for part, x in alone.items() if part.number and x.symbols)
            if len(self.combinations) > 1 and any(x.symbols for x in (*factors, *alone.values())):
                for sense, best, rivals in zip(SENSES, bounds, self.rivals(quantity), strict=True):
                    yield from (never_beyond(x.value, best.value, sense) for x in rivals)

    @cached_property
    def governing(self) -> dict[Arrangement, list[tuple[Member, int]]]:
        """Each arrangement with the members and senses that it governs, the most severe first.

        They are those of the moments along the members, and of the forces in the bars.
        """
        extremes = []
        for member, moments in self.span_moments.items():
            bounds = self.bounds[Quantity("N", member.ends[0])] if member.is_bar else moments
            extremes += [(member, *pair) for pair in zip(SENSES, bounds, strict=True)]
        size = self.frame.point.float
        extremes.sort(key=lambda each: (each[0].is_bar, -abs(size(each[2].value))))
        found: dict[Arrangement, list[tuple[Member, int]]] = {}
        for member, sense, extreme in extremes:
            if extreme.value:
                found.setdefault(extreme.cause, []).append((member, sense))
        return found

    def solved_whole(self, arrangement: Arrangement) -> Solution:
        """An arrangement solved as one set of loads, and not by superposition."""
        loads = [
            load.scaled(part.factors[arrangement.combination])
            for part in self.parts
            if part.is_in(arrangement)
            for load in part.loads
        ]
        loading = Loading(self.structure, loads)
        return solve_loadings(self.structure, [loading], [arrangement.combination])[0]


def is_patterned(frame: Frame, case: str | None) -> bool:
    """Whether any patterned load acts in this case, or in any of the combinations."""
    names = combinations_of(frame, case) if frame.has_patterns else []
    return any(load.pattern for name in names for load in frame.loads_of(name or case))


def solve_with_patterns(structure: Structure, case: str | None) -> tuple[Solution, PatternEnvelope]:
    """The solution with all the loads of `case` present, and the envelope of their patterns."""
    frame = structure.frame
    parts = parts_of_the_loads(structure, case)
    loadings = [
        Loading(structure, frame.loads_of(case)),
        *(loading_of(structure, x) for x in parts),
    ]
    solution, *alone = solve_loadings(structure, loadings, [case, *(x.name for x in parts)])
    by_part = dict(zip(parts, alone, strict=True))
    return solution, PatternEnvelope(by_part, combinations_of(frame, case))
