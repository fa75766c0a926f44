"""Which forces are taken as redundant: the user's choice, or else a teacher's."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property

from mdmsym.algebra import ONE
from mdmsym.algebra.echelon import SparseRow, absorb
from mdmsym.analysis.equilibrium import Action, Equilibrium
from mdmsym.errors import InputError
from mdmsym.model import End, Quantity
from mdmsym.model.quantities import REACTIONS
from mdmsym.reading.names import Argument
from mdmsym.reading.quantities import quantity_called


class Redundants:
    """The choice of redundants, judged at the frame's values, where three hinges may be in line.

    `sense` is −1 if the reader takes moments anticlockwise.
    """

    def __init__(self, equilibrium: Equilibrium, sense: int) -> None:
        self.equilibrium, self.frame, self._sense = equilibrium, equilibrium.frame, sense

    @cached_property
    def _self_stresses(self) -> list[SparseRow]:
        return self.equilibrium.self_stresses([], self.frame.at_values)

    @cached_property
    def _idle_states(self) -> list[SparseRow]:
        unstrained = [{column: ONE} for column in self.equilibrium.elastic]
        return self.equilibrium.self_stresses(unstrained, self.frame.at_values)

    @cached_property
    def idle(self) -> set[int]:
        """The unknowns that can change though nothing bends or stretches, as between two pins."""
        return {column for state in self._idle_states for column in state}

    def _freedom_of(self, redundant: Action) -> SparseRow:
        """A redundant's value in each of the sets of forces that need no load."""
        (column,) = self.equilibrium.form_of(redundant)
        return {n: state[column] for n, state in enumerate(self._self_stresses) if column in state}

    def _further(self, chosen: Sequence[Action]) -> Iterator[Action]:
        """The redundants that must be released as well as those `chosen`."""
        released: dict[int, SparseRow] = {}
        for redundant in chosen:
            absorb(released, self._freedom_of(redundant))
        for candidate in self._in_order_of_preference():
            is_idle = not self.idle.isdisjoint(self.equilibrium.form_of(candidate))
            if not is_idle and absorb(released, self._freedom_of(candidate)):
                yield candidate
        if self.frame.curves and len(released) + len(self._idle_states) < len(self._self_stresses):
            raise InputError(
                "the force method cannot release this frame, because it has curved members "
                "that are "
                "hinged at both ends and hold each other; solve it with no method"
            )

    def usual(self) -> list[Action]:
        order = {joint: index for index, joint in enumerate(self.frame.joints)}
        chosen = list(self._further([]))
        if self.frame.is_a_beam:
            return chosen
        return sorted(chosen, key=lambda each: (each.kind == "N", order[each.joint]))

    def named(self, names: Sequence[str]) -> list[Action]:
        chosen: list[Action] = []
        released: dict[int, SparseRow] = {}
        for number, name in enumerate(names):
            redundant = self._called(name)
            if redundant in chosen:
                Argument(name).fail("this redundant is given twice")
            if not absorb(released, self._freedom_of(redundant)):
                raise self._mechanism(name, names[:number] if self._freedom_of(redundant) else ())
            chosen.append(redundant)
        if further := [x.name_in(self.frame) for x in self._further(chosen)]:
            raise InputError(
                f"too few redundants: with {', '.join(names)} released, the structure is still "
                f"indeterminate; release {len(further)} more, such as {', '.join(further)}"
            )
        return chosen

    def _mechanism(self, name: str, others: Sequence[str]) -> InputError:
        usual = ",".join(each.name_in(self.frame) for each in self.usual())
        given = f"once {', '.join(others)} {'is' if len(others) == 1 else 'are'} known"
        advice = f"one choice that works is {usual}" if usual else "this frame needs no redundant"
        return InputError(
            f"releasing {name} would leave a mechanism, because equilibrium alone gives it"
            f"{f' {given}' if others else ''}; {advice}"
        )

    def _called(self, name: str) -> Action:
        quantity = quantity_called(self.frame, name)
        kind, where = quantity.kind, quantity.where
        kinds = ("M", "N") if isinstance(where, End) else REACTIONS.values()
        if kind not in kinds or quantity.section is not None or quantity.bound:
            Argument(name).fail(
                "a redundant is a reaction such as V_B, an end moment such as M_CB, or an axial "
                "force such as N_BD"
            )
        if isinstance(where, End):
            if kind == "M" and self.frame.is_hinged(where):
                Argument(name).fail("this end is hinged, so it has no moment to release")
            if kind == "N" and self.frame.member_of[where].curve:
                Argument(name).fail(
                    "a curved member cannot be cut; release a reaction or an end moment"
                )
            return self._moment_at(where) if kind == "M" else Action("N", where)
        if not self.frame.support(where).restrains(quantity.way):
            end = Quantity("M", self.frame.ends_at[where][-1]).name_in(self.frame)
            hint = f"; for the moment in a member, write {end}" if kind == "M" else ""
            Argument(name).fail(f"joint {where} has no such reaction{hint}")
        return Action(kind, where, self._sense if kind == "M" else 1)

    def _moment_at(self, end: End) -> Action:
        """An end moment as a redundant. In a beam it is sagging, as Clapeyron took it."""
        if not self.frame.is_a_beam:
            return Action("M", end, self._sense)
        return Action("M", end, self.frame.point.sign(self.frame.chord(end).x))

    def _in_order_of_preference(self) -> Iterator[Action]:
        frame = self.frame
        if frame.is_a_beam:
            yield from self._moments(self._over_the_supports())
        # A truss's diagonals are cut before its chords.
        last_first = frame.members[::-1]
        bars = sorted(last_first, key=lambda m: not self._slopes(m.ends[0]))
        cuts = [Action("N", member.ends[0]) for member in bars if member.is_bar]
        yield from [*self._reactions(), *cuts] if frame.is_truss else [*cuts, *self._reactions()]
        yield from self._moments(end for member in frame.members for end in member.ends)
        yield from (Action("N", member.ends[0]) for member in frame.members if not member.curve)

    def _slopes(self, end: End) -> bool:
        chord = self.frame.chord(end)
        return bool(chord.x and chord.y)

    def _moments(self, ends: Iterable[End]) -> Iterator[Action]:
        return (self._moment_at(end) for end in ends if not self.frame.is_hinged(end))

    def _over_the_supports(self) -> list[End]:
        """The ends at the supports, from left to right, each with the span to its right first."""
        frame = self.frame
        ends = (end for joint in frame.supports for end in frame.ends_at[joint])
        value = frame.point.value
        return sorted(ends, key=lambda e: (value(frame.joints[e.near].x), -value(frame.chord(e).x)))

    def _reactions(self) -> Iterator[Action]:
        """The reactions, with springs and rollers first, so that a built-in support is kept."""
        last_first = list(self.frame.supports)[::-1]
        for joint in sorted(last_first, key=lambda each: len(self.frame.support(each).holds)):
            support = self.frame.support(joint)
            for kind in ("V", "H", "M") if support.track else REACTIONS.values():
                if support.restrains(Quantity(kind, joint).way):
                    yield Action(kind, joint, self._sense if kind == "M" else 1)
