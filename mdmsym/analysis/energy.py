"""The strain energy that a frame holds: in bending, shear and stretching, and in its springs."""

from collections.abc import Iterator
from dataclasses import dataclass

from mdmsym.algebra import ZERO, Scalar
from mdmsym.algebra.polynomial import Polynomial
from mdmsym.algebra.waves import squared
from mdmsym.analysis.curved import Work
from mdmsym.analysis.diagram import Portion
from mdmsym.analysis.solution import Solution
from mdmsym.analysis.stretch import Stretch
from mdmsym.model import End
from mdmsym.model.quantities import REACTIONS, Kind, Quantity


@dataclass(frozen=True)
class Stored:
    """The energy `value` in one part of a member or a support, which is at `place`.

    On a `portion` of a member it is ∫F²/(2·stiffness) dx, where F is the `force` M, V or N. A
    haunch has no one stiffness. In a spring it is F²/(2·stiffness).
    """

    place: End | str
    force: Quantity
    stiffness: Scalar | None
    value: Scalar
    portion: Portion | None = None
    work: Work | None = None
    """The integral, which is twice the energy, if the member is curved."""

    @property
    def shape(self) -> Polynomial:
        """The force along its portion."""
        assert self.portion is not None
        return self.portion.of(self.force.kind)


def stored_in(solution: "Solution") -> list[Stored]:
    """Each part of the energy that is not zero: member by member, and then the supports'."""
    return [each for each in _parts(solution) if each.value]


def energy_of_each_part(solution: Solution) -> dict[End | str, Scalar]:
    """The energy in each member, by its start, and in the springs of each support."""
    energies: dict[End | str, Scalar] = {}
    for each in stored_in(solution):
        energies[each.place] = energies.get(each.place, ZERO) + each.value
    return energies


def _parts(solution: "Solution") -> Iterator[Stored]:
    def in_a_spring(place: End | str, force: Quantity, stiffness: Scalar) -> Stored:
        return Stored(place, force, stiffness, solution.value(force) ** 2 / (2 * stiffness))

    for member, span in solution.structure.spans.items():
        start = member.ends[0]
        for work in solution.curve(member).works(solution.curve(member)) if member.curve else ():
            yield Stored(start, Quantity(work.kind, start), None, work.value / 2, work=work)
        for piece in () if member.curve else solution.diagram(member).pieces:
            stretch = piece.stretch
            bending = stretch.integral(squared(piece.moment), piece.start, piece.stop) / 2
            EI = stretch.EI if type(stretch) is Stretch else None
            yield Stored(start, Quantity("M", start), EI, bending, piece)
            rigidities: dict[Kind, Scalar | None] = {"V": span.GA, "N": span.EA}
            for kind, rigidity in rigidities.items():
                if rigidity is not None:
                    twice = squared(piece.of(kind)).integral(piece.start)(piece.stop) / rigidity
                    yield Stored(start, Quantity(kind, start), rigidity, twice / 2, piece)
        for end, flexibility in span.springs.items():
            yield from (
                [in_a_spring(start, Quantity("M", end), 1 / flexibility)] if flexibility else ()
            )
    for joint in solution.frame.supports:
        for way, kind in REACTIONS.items():
            if stiffness := solution.structure.spring(joint, way):
                yield in_a_spring(joint, Quantity(kind, joint), stiffness)
