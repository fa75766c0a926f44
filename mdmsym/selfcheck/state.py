"""A frame under one set of loads, proved in numbers. It gives the right value of any quantity."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import cache, cached_property, partial
from weakref import WeakKeyDictionary

from mdmsym.algebra import ONE
from mdmsym.analysis import Solution, Structure
from mdmsym.analysis.loading import Loading
from mdmsym.analysis.solution import solve_loadings
from mdmsym.formulas.steps import Proved
from mdmsym.model import AXES, End, Frame, Member, Quantity
from mdmsym.model.parts import Freedom
from mdmsym.model.scalars import with_values_put_in
from mdmsym.selfcheck.checks import EXACT, Check, Place
from mdmsym.selfcheck.curved import LoadedArc
from mdmsym.selfcheck.numerics import NIL, long_decimals
from mdmsym.selfcheck.requirements import FREEDOMS, Factored, LoadedFrame, Requirements, Values
from mdmsym.selfcheck.samples import Sampled

_JUST_BESIDE = Decimal("1e-25")
"""How far from a section each side of it is read, as a part of the length."""


@dataclass(frozen=True)
class Scales:
    """The frame's largest moment and largest force, and its size."""

    moment: Decimal
    force: Decimal
    size: Decimal

    def of(self, way: Freedom) -> Decimal:
        return self.moment if way == "rotation" else self.force


_NO_ENERGY = Decimal("1e-12")
"""The part of the energy that the loads could store, below which what is stored is rounding."""


class ProvedState:
    """The forces and movements of a frame under `loads`. Use it under `long_decimals`.

    The `witness` only proposes the end moments, the tensions and the joints' movements. They are
    accepted if they are in equilibrium with the loads and compatible, which `check` says. Every
    other value is found from them here, by statics and by integrating M/EI.
    """

    def __init__(self, witness: Solution, loads: Factored) -> None:
        self.frame = witness.frame
        self.loaded = LoadedFrame(self.frame, loads)
        self.number = self.loaded.number
        self.needs = Requirements(self.loaded, witness.end_moments, {})
        self.scales = self._scales(witness)
        self.values = self._proposed(witness)
        self._has_open_forces = any(self.values[x] for x in witness.statics.open_members)
        self._along: dict[tuple[Member, str], Sampled] = {}

    def _scales(self, witness: Solution) -> Scales:
        """Where no end has a moment, the fixed-end moments or the loads set the scale instead."""
        loaded, number, members = self.loaded, self.number, self.loaded.members.values()
        longest = max(each.length for each in members)
        springs = (*witness.spring_forces.values(), *witness.loading.locked_spring_forces.values())
        loads = [abs(x) for (_, way), x in loaded.applied.items() if way != "rotation"]
        loads += [sum((abs(x.across) + abs(x.along) for x in m.actions), NIL) for m in members]
        loads += [abs(number(force)) for force in springs]
        moment = (
            max(map(abs, self.needs.moments.values()))
            or max(abs(number(x)) for x in witness.loading.fixed_end_moments.values())
            or max(loads) * longest
            or Decimal(1)
        )
        if self.frame.curves:  # An arch's moments may be the small difference of large ones.
            moment = max(moment, max(loads) * longest, self._moment_of_imposed_strains())
        force = max(*loads, *map(abs, self.needs.shears.values()), moment / longest)
        xs, ys = zip(*loaded.places.values(), strict=True)
        return Scales(moment, force, max(max(xs) - min(xs), max(ys) - min(ys)))

    def _moment_of_imposed_strains(self) -> Decimal:
        """The size of the moment that would undo the greatest settlement or free growth."""
        loaded, members = self.loaded, self.loaded.members.values()
        grown = (each.free_growth((NIL, NIL)) for each in members)
        softest = max(x for each in members for x in each.flexibilities)
        return max(map(abs, (*loaded.imposed.values(), *grown))) / loaded.lever / softest

    def _proposed(self, witness: Solution) -> dict[Hashable, Decimal]:
        """The witness's value for each unknown of the requirements."""
        number, frame = self.number, self.frame
        forces = witness.statics.shears, witness.statics.tensions
        values: dict[Hashable, Decimal] = {
            member: each.along_the_chord(*(number(x[member.ends[0]]) for x in forces))
            for member, each in self.loaded.members.items()
        }
        for joint, moved in witness.displacements.items():
            values |= {(joint, axis): number(moved.along(axis)) for axis in AXES}
            if track := frame.support(joint).track:
                rolled = {x: values[joint, x] - self.loaded.imposed[joint, x] for x in AXES}
                values[joint, "track"] = sum(
                    (rolled[x] * number(track.along(x)) for x in AXES), NIL
                )
        for member in (member for member in frame.members if member.sliding):
            each, (start, stop) = self.loaded.members[member], member.ends
            apart = witness.end_displacement(stop) - witness.end_displacement(start)
            across = number(apart.x) * each.normal[0] + number(apart.y) * each.normal[1]
            values[member, "chord"] = across / each.length
        return values | {(joint, "rotation"): number(x) for joint, x in witness.rotations.items()}

    @cached_property
    def check(self) -> Check:
        """The check that the witness meets every requirement as it stands."""
        residuals = [*self.unbalances(self.needs, self.values), *self.gaps(self.needs, self.values)]
        if self._has_open_forces:  # They must be shared as by members of one great EA.
            shared = self.needs.best_fit()
            residuals += [
                (member.ends[0], (self.values[member] - shared[member]) / self.scales.force)
                for member in self.frame.members
            ]
        return Check.of_the_worst("exact results", residuals, EXACT.residual)

    def unbalances(self, needs: Requirements, values: Values) -> Iterator[tuple[Place, Decimal]]:
        """How far each joint, hinge and sliding end is from equilibrium."""
        for (joint, way), unbalance in needs.unbalances.items():
            yield joint, unbalance.at(values) / self.scales.of(way)
        for end, member in self.frame.member_of.items():
            if self.frame.is_hinged(end):
                yield end, needs.moments[end] / self.scales.moment
            if end.near in member.sliding:
                yield end, needs.shears[end] / self.scales.force

    def gaps(self, needs: Requirements, values: Values) -> Iterator[tuple[Place, Decimal]]:
        """How far each end's rotation and each member's length are from fitting."""
        for end, misfit in (*needs.misfits.items(), *needs.stretches.items()):
            yield end, misfit.at(values) / self.scales.moment

    def proved(self, quantity: Quantity, side: int = 0) -> Proved:
        """The right value of a quantity.

        At a jump it is the one on the side of the end that is named, or the other if `side` is −1.
        """
        turns = quantity.kind == "theta" or (quantity.kind == "M" and quantity.section is None)
        found = Proved(
            self._value(quantity, side), self.scale(quantity.kind), turns, place=quantity.where
        )
        return found.doubted(self.check.residual)

    def scale(self, kind: str) -> Decimal:
        """The size that an error in this kind of quantity is measured against."""
        if kind in ("H", "V", "N"):
            return self.scales.force
        if kind in ("run", "rise"):
            return self.loaded.lever
        if kind in ("M", "M0", "free", "fixed"):
            return max(self.scales.moment, self.scales.force * self.loaded.lever)
        if kind == "U":
            bending = self.scale("M") ** 2 * self.loaded.least_flexibility
            return max(self._energy(""), bending * _NO_ENERGY) or Decimal(1)
        return self._largest_rotation * (
            1 if kind in ("theta", "turned", "slope") else self.loaded.lever
        )

    @cached_property
    def _largest_rotation(self) -> Decimal:
        """The largest rotation, with a joint's movement over a member's length counted as one."""
        loaded = self.loaded
        moves = [self._movement(j, axis) / loaded.lever for j in self.frame.joints for axis in AXES]
        ends = [slope.at(self.values) for slope in self.needs.slopes.values()]
        ends += map(self._end_rotation, self.frame.member_of)
        return max(map(abs, [*moves, *ends, loaded.least_flexibility * self.scales.moment]))

    @cached_property
    def _energies(self) -> dict[str | End, Decimal]:
        energies: dict[str | End, Decimal] = {}
        for member, each in self.loaded.members.items():
            first, last = (self.needs.moments[end] for end in member.ends)
            energies[member.ends[0]] = each.energy((first, last), self.values[member])
        for joint, support in self.frame.supports.items():
            springs = [(way, self.number(k)) for way in FREEDOMS if (k := support.spring(way))]
            forces = ((self.needs.reaction(joint, way).at(self.values), k) for way, k in springs)
            energies[joint] = sum((force**2 / (2 * k) for force, k in forces), NIL)
        return energies

    def _energy(self, where: str | End) -> Decimal:
        """The strain energy in one member or support, or in all of them if `where` is ""."""
        return self._energies[where] if where else sum(self._energies.values(), NIL)

    def _value(self, quantity: Quantity, side: int) -> Decimal:
        kind, where = quantity.kind, quantity.where
        if kind == "U":
            return self._energy(where)
        if isinstance(where, str):
            if quantity.is_a_movement:
                return self._movement(where, quantity.way)
            return self.needs.reaction(where, quantity.way).at(self.values)
        member = self.frame.member_of[where]
        if quantity.section is not None:
            graph, x = self.along(member, kind), self.coordinate(quantity)
            sides = graph.beside(x) if member.curve else graph.beside(x, _JUST_BESIDE)
            if where.near == member.start:
                return sides[side]
            return sides[-1 - side] * (-1 if kind == "M" else 1)
        if kind in ("dx", "dy"):
            return self._slide(where) * self.loaded.members[member].normal[kind == "dy"]
        if kind == "theta":
            return self._end_rotation(where)
        if kind == "M":
            return self.needs.moments[where]
        forces = self.needs.shears[where], self.needs.tensions[where].at(self.values)
        return self.loaded.members[member].resolved(member.ends.index(where), *forces)[kind == "N"]

    def coordinate(self, quantity: Quantity) -> Decimal:
        """The place of a quantity's section, as its member's own coordinate."""
        end = End(*quantity.where)
        each = self.loaded.members[self.frame.member_of[end]]
        return each.coordinate(end, self.number(quantity.distance), quantity.by_angle)

    def _movement(self, joint: str, way: Freedom) -> Decimal:
        if way == "rotation" and self._is_a_pin(joint):
            return self._end_rotation(self.frame.ends_at[joint][0])
        return self.loaded.movement(joint, way).at(self.values)

    def _is_a_pin(self, joint: str) -> bool:
        is_held = self.frame.support(joint).restrains("rotation")
        return not is_held and all(map(self.frame.is_hinged, self.frame.ends_at[joint]))

    def has_a_rotation(self, joint: str) -> bool:
        """Whether a joint has a rotation.

        A pin between several ends, which each turn alone, has none.
        """
        return not self._is_a_pin(joint) or len(self.frame.ends_at[joint]) == 1

    def _chord_rotation(self, member: Member) -> Decimal:
        return self.needs.chord_rotation(member).at(self.values)

    def _end_rotation(self, end: End) -> Decimal:
        return self._chord_rotation(self.frame.member_of[end]) + self.needs.slopes[end].at(
            self.values
        )

    def _slide(self, end: End) -> Decimal:
        """How far an end has left its joint, towards the right-hand side of its member."""
        member = self.frame.member_of[end]
        if end.near not in member.sliding:
            return NIL
        each = self.loaded.members[member]
        of_joints = self.loaded.relative_movement(member, each.normal).at(self.values)
        gap = self._chord_rotation(member) * each.length - of_joints
        return gap if end.near == member.end else -gap

    def along(self, member: Member, kind: str) -> Sampled:
        """The member's force, movement or "deflection", as a function of x from its start.

        "free" is the part of M that is due to the member's loads, and "fixed" is the rest. "turned"
        and "bent" are the parts of the slope and the deflection that are due to its own strains.
        The "slope" of the deflection is the rotation "theta", plus any shear strain. On a curve,
        "run" and "rise" give the place, and "M0" is M without that of the thrust at the start.
        """
        member = self.frame.member_of[member.ends[0]]  # It may be given with its symbols.
        if (member, kind) not in self._along:
            each = self.loaded.members[member]
            function, doubt = cache(partial(self._at_a_section, member, kind)), self.check.residual
            graph = Sampled(function, each.breaks, self.scale(kind), doubt, member.ends[0])
            self._along[member, kind] = graph
        return self._along[member, kind]

    def _at_a_section(self, member: Member, kind: str, x: Decimal) -> Decimal:
        each, start = self.loaded.members[member], member.ends[0]
        moment, shear = self.needs.moments[start], self.needs.shears[start]
        if isinstance(each, LoadedArc):
            movements = [*(self._movement(start.near, x) for x in AXES), self._end_rotation(start)]
            return each.at(kind, x, (moment, shear, self.values[member]), movements)
        if kind == "M":
            return each.moment_at(x, moment, shear)
        if kind == "V":
            return each.shear_at(x, shear)
        if kind == "slope":
            return self._at_a_section(member, "theta", x) + each.shear_at(x, shear) * each.shearing
        if kind == "N":
            return each.tension_at(x, self.values[member])
        if kind in ("free", "fixed"):
            free = each.moment_at(x, NIL, each.shears((NIL, NIL))[0])
            return free if kind == "free" else each.moment_at(x, moment, shear) - free
        if kind in ("turned", "theta"):
            turned = -each.turn_at(x, moment, shear)
            return turned if kind == "turned" else self._end_rotation(start) + turned
        bent = -each.offset_at(x, moment, shear)
        across = self._slide(start) + self._end_rotation(start) * x + bent
        moved = [self._movement(start.near, axis) for axis in AXES]
        if kind in ("dx", "dy"):
            n, along = kind == "dy", each.growth_at(x, self.values[member])
            return moved[n] + across * each.normal[n] + along * each.axis[n]
        at_start = sum(move * part for move, part in zip(moved, each.normal, strict=True))
        return bent if kind == "bent" else at_start + across


_STATES: WeakKeyDictionary[Solution, ProvedState] = WeakKeyDictionary()


def state_of(solution: Solution, loads: Factored | None = None) -> ProvedState:
    """The state that a solution proposes for `loads`, or else for those that it was found for."""
    own = [(load, ONE) for load in solution.loading.loads]
    with long_decimals():
        if loads is not None and list(loads) != own:
            return ProvedState(solution, loads)
        if solution not in _STATES:
            _STATES[solution] = ProvedState(solution, own)
    return _STATES[solution]


def structure_in_numbers(frame: Frame) -> Structure:
    """The unloaded frame with numbers put in for all its symbols, which keep those as values."""
    valued = replace(frame, values=frame.point.values, assumed={}, loads=(), combinations={})
    return Structure(with_values_put_in(valued))


def states_under(structure: Structure, sets: Sequence[Factored]) -> list[ProvedState]:
    """The state under each set of loads. The solver is asked only for a witness."""
    loadings = [Loading(structure, [load.scaled(x) for load, x in loads]) for loads in sets]
    witnesses = solve_loadings(structure, loadings) if sets else []
    return [ProvedState(*pair) for pair in zip(witnesses, sets, strict=True)]


def check_exact_results(solution: Solution, state: ProvedState | None = None) -> Check:
    """The check of a solution's forces and movements against a state, or else against its own."""
    state = state or state_of(solution)
    with long_decimals():
        residuals: list[tuple[Place, Decimal | float]] = [(state.check.place, state.check.residual)]
        for each in _quantities_of(solution):
            value = state.number(solution.value(each))
            residuals.append((each.where, state.proved(each).error(value)))
        return Check.of_the_worst("exact results", residuals, EXACT.residual)


def _quantities_of(solution: Solution) -> Iterator[Quantity]:
    """Each quantity at a joint or at a member's end, apart from the end moments."""
    frame = solution.frame
    for end in frame.member_of:
        yield from (Quantity("V", end), Quantity("N", end), Quantity("theta", end))
    for joint in frame.supports:
        yield from (Quantity("H", joint), Quantity("V", joint), Quantity("M", joint))
    moving: list[str | End] = [*frame.joints, *solution.slides]
    for where in moving:
        yield from (Quantity("dx", where), Quantity("dy", where))
    yield from (Quantity("theta", joint) for joint in solution.rotations)
