"""The equilibrium of the joints, which gives the axial forces and then the reactions."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass, replace

from mdmsym.algebra import ZERO, Scalar
from mdmsym.analysis import Solution
from mdmsym.analysis.kinematics import Movement
from mdmsym.analysis.springs import AxialSpring
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import (
    Datum,
    Formula,
    Known,
    Name,
    Step,
    Unknown,
    add,
    add_nonzero,
    datum,
    factor,
    number,
)
from mdmsym.methods.steps.curves import CurvedBody
from mdmsym.methods.steps.forces import DIRECTIONS, cosine
from mdmsym.methods.steps.free_bodies import FreeBody
from mdmsym.methods.steps.springs import force_from
from mdmsym.model import AXES, End, Frame, Member, Quantity, Vector
from mdmsym.model.parts import Freedom
from mdmsym.model.quantities import MOVEMENTS, REACTIONS
from mdmsym.selfcheck.results import result

ARROWS: dict[Freedom, str] = {"x": "→←", "y": "↑↓", "rotation": "↻↺"}


def reaction_names(frame: Frame) -> Iterator[tuple[str, Freedom, Unknown]]:
    """The joint, the direction and the letter of each reaction."""
    for joint, support in frame.supports.items():
        for way in filter(support.restrains, REACTIONS):
            yield joint, way, Quantity(REACTIONS[way], joint).unknown


@dataclass(frozen=True)
class AxialForce:
    """One end's tension and where it comes from, and then the other end's if that differs."""

    source: Say
    steps: list[Known]


class JointEquilibrium:
    """The method of joints. A member end applies its tension along itself, and its shear across.

    With `reactions_known`, the supported joints give equations too. The tensions of the members
    that are `settled` have been found already.
    """

    def __init__(
        self,
        solution: Solution,
        bodies: Mapping[Member, FreeBody],
        reactions_known: bool,
        settled: Collection[Member],
        curves: Mapping[Member, CurvedBody],
    ) -> None:
        self.curves = curves
        self.solution, self.frame, self.bodies = solution, solution.frame, bodies
        self.tensions: dict[End, Known] = {}
        self.axial_forces: list[AxialForce] = []
        self.spring_forces: dict[tuple[str, Freedom], Step] = {
            (joint, way): self._spring_force(joint, way, unknown)
            for joint, way, unknown in reaction_names(self.frame)
            if way != "rotation" and self.frame.support(joint).spring(way) and not reactions_known
        }
        self._known: dict[tuple[str, Freedom], Known] = dict(self.spring_forces)
        if reactions_known:
            for joint, way, _ in reaction_names(self.frame):
                self._known[joint, way] = result(solution, Quantity(REACTIONS[way], joint))
        self._find_tensions(settled)

    def _exact_reaction(self, joint: str, way: Freedom) -> Scalar:
        return self.solution.statics.reactions[joint].along(way)

    def _spring_force(self, joint: str, way: Freedom, unknown: Unknown) -> Step:
        stiffness = Datum(self.solution.structure.spring(joint, way), Name("k", way))
        moved = result(self.solution, Quantity(MOVEMENTS[way], joint))
        base = datum(self.solution.loading.spring_bases.get((joint, way), ZERO))
        return unknown.found(-(stiffness * (moved - base)), self._exact_reaction(joint, way))

    def _outwards(self, end: End) -> Vector:
        span = self.solution.structure.span(end)
        return span.axis if end == span.ends[0] else Vector() - span.axis

    def _on_joint(self, joint: str, direction: Vector) -> Formula:
        """The sum of all the forces that are known so far."""
        terms: list[Formula] = []
        for end in self.frame.ends_at[joint]:
            if curve := self.curves.get(self.frame.member_of[end]):
                terms.append(curve.on_the_joint(end, direction))
                continue
            body, outwards = self.bodies[self.frame.member_of[end]], self._outwards(end)
            shear = body.shear if end == body.span.ends[0] else body.far_shear
            terms.append(shear * cosine(outwards.right, direction))
            if end in self.tensions:
                terms.append(self.tensions[end] * cosine(outwards, direction))
        for axis in AXES:
            part = factor(direction.along(axis))
            terms.append(datum(self.solution.loading.forces[joint].along(axis)) * part)
            if (joint, axis) in self._known:
                terms.append(self._known[joint, axis] * part)
        return add_nonzero(terms)

    def _find_tensions(self, settled: Collection[Member]) -> None:
        """Find the tensions joint by joint, going on to the far end of each member found."""
        for member in self.curves:
            self.tensions |= {x: result(self.solution, Quantity("N", x)) for x in member.ends}
        for member in settled:
            if member in self.bodies and not self.bodies[member].load_along.value:
                known = result(self.solution, Quantity("N", member.ends[0]))
                self.tensions |= dict.fromkeys(member.ends, known)
        waiting = sorted(self.frame.joints, key=lambda joint: len(self.frame.ends_at[joint]))
        while len(self.tensions) < len(self.frame.member_of):
            if not waiting:
                waiting += self._take_from_the_solution()
            elif end := self._resolve_at(waiting[0]):
                waiting.append(end.far)
            else:
                waiting.pop(0)

    def _resolve_at(self, joint: str) -> End | None:
        """Find one tension, if some direction has no other unknown force along it."""
        unknown = [end for end in self.frame.ends_at[joint] if end not in self.tensions]
        for direction, source in self._directions_at(joint, unknown):
            acting = [end for end in unknown if self._outwards(end).dot(direction)]
            if len(acting) == 1:
                share = cosine(self._outwards(acting[0]), direction)
                self._note(acting[0], -self._on_joint(joint, direction) / share, source)
                return acting[0]
        return None

    def _directions_at(self, joint: str, unknown: list[End]) -> Iterator[tuple[Vector, Say]]:
        support = self.frame.support(joint)
        free = [x for x in AXES if not support.restrains(x) or (joint, x) in self._known]
        is_sloping = [bool(x.x and x.y) for x in map(self._outwards, unknown)]
        if len(free) == 2 and is_sloping == [True]:
            yield self._outwards(unknown[0]), Say("axial.along", joint=joint, member=unknown[0])
        if (track := self.solution.structure.supports.get(joint, support).track) and not free:
            yield track, Say("axial.along_the_track", joint=joint)
        for axis in free:
            key = "axial.horizontally" if axis == "x" else "axial.vertically"
            yield DIRECTIONS[axis], Say(key, joint=joint)
        for end in unknown if len(free) == 2 else ():
            yield self._outwards(end).right, Say("axial.square_to", joint=joint, member=end)

    def _note(self, end: End, formula: Formula, source: Say) -> None:
        exact, body = self.solution.statics.tensions, self.bodies[self.frame.member_of[end]]
        along = body.load_along
        name = Name("N", end if along.value else body.span.ends[0])
        near = far = Step(name, formula, units.FORCE, agrees_with=exact[end])
        if along.value:
            formula = near - along if end == body.span.ends[0] else near + along
            far = Step(
                Name("N", end.opposite), formula, units.FORCE, agrees_with=exact[end.opposite]
            )
        self.tensions |= {end: near, end.opposite: far}
        self.axial_forces.append(AxialForce(source, [near] if far is near else [near, far]))

    def _take_from_the_solution(self) -> list[str]:
        """Take one tension from the exact solution, where no joint has only one unknown force.

        Returns the joints at which there may now be one.
        """
        left = [member for member in self.frame.members if member.ends[0] not in self.tensions]
        elastic = (x for x in self.solution.spring_forces if isinstance(x, AxialSpring))
        if spring := next((x for x in elastic if x.span.member in left), None):
            loading, member = self.solution.loading, spring.span.member
            mean = force_from(loading, spring, Movement(self.solution.displacements, {}))
            formula = mean + number(loading.spans[member].free_tensions[0])
            self._note(member.ends[0], formula, Say("axial.by_extension"))
            return list(member.ends[0])
        open_members = set(self.solution.statics.open_members)
        member = next((each for each in left if each in open_members), left[0])
        source = Say("axial.open" if member in open_members else "axial.together")
        exact = result(self.solution, Quantity("N", member.ends[0]))
        self._note(member.ends[0], replace(exact, name=None), source)
        return list(member.ends[0])

    def reactions(self) -> dict[tuple[str, Freedom], Step]:
        """The reactions. Each balances all that the members and the loads apply to its joint."""
        found = dict(self.spring_forces)
        for joint, way, unknown in reaction_names(self.frame):
            if (joint, way) in found:
                continue
            if way == "rotation":
                ends = (result(self.solution, Quantity("M", e)) for e in self.frame.ends_at[joint])
                formula = add([add_nonzero(ends), -datum(self.solution.loading.couples[joint])])
            else:
                formula = -self._on_joint(joint, DIRECTIONS[way])
            found[joint, way] = unknown.found(formula, self._exact_reaction(joint, way))
        return {(joint, way): found[joint, way] for joint, way, _ in reaction_names(self.frame)}
