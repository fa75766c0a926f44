"""The least and the greatest values over the combinations, the patterns and the moving loads."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import cache, partial

from mdmsym.algebra import ONE, Scalar
from mdmsym.analysis import Structure
from mdmsym.analysis.extremes import Arrangement
from mdmsym.formulas.steps import Proved
from mdmsym.model import Member, Quantity
from mdmsym.model.frame import Convention
from mdmsym.model.load import MovingLoad, Placing
from mdmsym.selfcheck.moving import Effect, ProvedMover, greatest
from mdmsym.selfcheck.numerics import NIL, long_decimals
from mdmsym.selfcheck.requirements import factors_of, loads_asked_for
from mdmsym.selfcheck.samples import Sampled
from mdmsym.selfcheck.state import ProvedState, states_under, structure_in_numbers
from mdmsym.selfcheck.written import sense_of


class ProvedEnvelope:
    """The envelope for a `case`, by superposing proved states. Use it under `long_decimals`.

    There is a state for the permanent loads of each combination, and one for each patterned load.
    The worst pattern has just those loads that make things worse. A moving load has a state for
    each position that is tried. Throughout, `sign` is 1 for the greatest and −1 for the least.
    """

    def __init__(self, structure: Structure, case: str | None, convention: Convention) -> None:
        self.frame = frame = structure.frame
        self._sense = sense_of(convention)
        names: list[str | None] = [*frame.combinations] if case is None else []
        cases = {name if name in frame.combinations else None: name for name in names or [case]}
        loads = {key: loads_asked_for(frame, name) for key, name in cases.items()}
        self._factors: dict[str | None, dict[int, Scalar]] = {
            name: {n: factor for n, (load, factor) in own.items() if load.pattern}
            for name, own in loads.items()
        }
        patterned = {n: x for own in loads.values() for n, (x, _) in own.items() if x.pattern}
        permanent = [[x for x in own.values() if not x[0].pattern] for own in loads.values()]
        self._states = states_under(
            structure, [*permanent, *([(x, ONE)] for x in patterned.values())]
        )
        self.state = self._states[0]
        """One of the states, for the geometry that they all share."""
        self._permanent = dict(zip(loads, self._states, strict=False))
        self._patterned = dict(zip(patterned, self._states[len(loads) :], strict=True))
        self._bounds: dict[tuple[Member, str, int], Sampled] = {}
        self._scale = cache(self._largest_scale)
        self._moving = {key: self._moving_factors(name) for key, name in cases.items()}
        """The factor on each moving load, by its number, in each combination."""
        numbers = {n for each in self._moving.values() for n in each}
        in_numbers = structure_in_numbers(frame) if numbers else structure
        self._movers = {
            n: ProvedMover(in_numbers, load)
            for n, load in enumerate(frame.loads, 1)
            if n in numbers and isinstance(load, MovingLoad)
        }

    def _moving_factors(self, case: str | None) -> dict[int, Decimal]:
        factors, numbered = factors_of(self.frame, case), enumerate(self.frame.loads, 1)
        moving = ((n, x.case) for n, x in numbered if isinstance(x, MovingLoad))
        return {n: self.state.number(factors[own]) for n, own in moving if own in factors}

    @property
    def _doubt(self) -> float:
        doubts = (state.check.residual for state in self._states)
        return max([*doubts, *(each.doubt for each in self._movers.values())])

    def _parts(self, effect: Effect, combination: str | None) -> tuple[Decimal, dict[int, Decimal]]:
        """The effect of a combination's permanent loads, and of each of its patterned ones."""
        state, factors = self._permanent[combination], self._factors[combination]
        return effect(state), {
            n: effect(self._patterned[n]) * state.number(x) for n, x in factors.items()
        }

    def _places(self, placing: Placing) -> tuple[Decimal, ...]:
        return tuple(map(self.state.number, placing.places))

    def consider(self, causes: Iterable[Arrangement]) -> None:
        """Add the positions in some arrangements to those that are tried."""
        with long_decimals():
            for placing in (x for cause in causes for x in cause.placings):
                self._movers[placing.number].placed(self._places(placing))

    def _under(
        self, effect: Effect, cause: Arrangement, sign: int = 1, nudged: bool = False
    ) -> Decimal:
        """The effect of one arrangement. Where an axle is at a jump, it is on the worse side.

        If they are `nudged`, the moving loads stand a little to whichever side is worse.
        """
        permanent, patterned = self._parts(effect, cause.combination)
        value = sum((patterned.get(n, NIL) for n in cause.loads), permanent)
        for placing in cause.placings:
            mover, places = self._movers[placing.number], self._places(placing)
            variants = mover.nudged(places) if nudged else mover.placed(places)
            factor = self._moving[cause.combination].get(placing.number, NIL)
            value += sign * greatest(partial(_times, factor * sign, effect), variants)
        return value

    def _worst(self, effect: Effect, sign: int) -> Decimal:
        def of_each_combination() -> Iterator[Decimal]:
            for name, factors in self._moving.items():
                permanent, patterned = self._parts(effect, name)
                moving = (
                    self._movers[n].worst(partial(_times, x * sign, effect))
                    for n, x in factors.items()
                )
                yield sum((x for x in patterned.values() if x * sign > 0), permanent) + sign * sum(
                    moving
                )

        return max(of_each_combination(), key=lambda value: value * sign)

    def _largest_scale(self, kind: str) -> Decimal:
        moving = (state for each in self._movers.values() for state in each.states)
        return max(state.scale(kind) for state in (*self._states, *moving))

    def _graph(self, member: Member, kind: str, of: Callable[[Effect], Decimal]) -> Sampled:
        """The graph along a member of what `of` makes of the moment or the shear at each place."""
        breaks = sorted({x for state in self._states for x in state.along(member, kind).breaks})

        def at(x: Decimal) -> Decimal:
            return of(lambda state: state.along(member, kind).at(x))

        return Sampled(at, breaks, self._scale(kind), self._doubt, member.ends[0])

    def arrangement(self, quantity: Quantity, cause: Arrangement, sign: int = 1) -> Proved:
        """The value of a quantity under one arrangement of the loads."""
        value = self._under(lambda state: state.proved(quantity).value, cause, sign)
        turns = self.state.proved(quantity).turns
        return Proved(value, self._scale(quantity.kind), turns, self._doubt, place=quantity.where)

    def extreme(self, quantity: Quantity, sign: int, cause: Arrangement) -> Proved:
        """The same, for an arrangement that no other may outdo in the reader's convention."""

        def effect(state: ProvedState) -> Decimal:
            return state.proved(quantity).value

        sign *= self._sense if self.state.proved(quantity).turns else 1
        found = self.arrangement(quantity, cause, sign)
        rivals = self._worst(effect, sign), self._under(effect, cause, sign, nudged=True)
        return found.doubted((max(x * sign for x in rivals) - found.value * sign) / found.scale)

    def share(self, quantity: Quantity, sign: int, combination: str | None) -> Proved:
        """What the patterned loads can add in one combination, in the reader's convention."""
        found = self.arrangement(quantity, Arrangement(combination))
        sign *= self._sense if found.turns else 1
        _, effects = self._parts(lambda state: state.proved(quantity).value, combination)
        return replace(found, value=sum((x for x in effects.values() if x * sign > 0), NIL))

    def bound(self, member: Member, kind: str, sign: int) -> Sampled:
        """The worst moment or shear at each place along a member."""
        if (key := (member, kind, sign)) not in self._bounds:
            self._bounds[key] = self._graph(member, kind, partial(self._worst, sign=sign))
        return self._bounds[key]

    def largest(self, kind: str, found: Proved) -> Proved:
        """The proof of a moment or a tension which none in the whole frame may pass in size."""
        excesses = (
            self.bound(member, kind, sign).excess(None, abs(found.value) * sign, sign)
            for member in self.frame.members
            for sign in (1, -1)
        )
        return found.doubted(max(excesses))

    def along(self, member: Member, kind: str, cause: Arrangement, sign: int = 1) -> Sampled:
        """The moment or the shear along a member, under one arrangement of the loads."""
        return self._graph(member, kind, lambda effect: self._under(effect, cause, sign))

    def at_a_section(
        self, member: Member, kind: str, sign: int, x: Decimal, cause: Arrangement, is_along: bool
    ) -> Proved:
        """The value at x under one arrangement, which no position of the loads nearby may outdo.

        If it is the worst `is_along` the member, nor may any other section.
        """
        graph = self.along(member, kind, cause, sign)
        found = graph.side(x, sign)
        if not cause.placings:
            return found.doubted(graph.excess(x, found.value, sign) if is_along else NIL)
        nudged = self._graph(member, kind, lambda effect: self._under(effect, cause, sign, True))
        steps = [self._movers[x.number].step * way for x in cause.placings for way in (-1, 1)]
        rivals = [y for step in (NIL, *steps * is_along) for y in nudged.beside(x + step)]
        excess = max((rival - found.value) * sign for rival in rivals) / found.scale
        return found.doubted(
            max(NIL, excess, graph.excess(x, found.value, sign) if is_along else NIL)
        )

    def span_moment(self, member: Member, sign: int, x: Decimal, cause: Arrangement) -> Proved:
        """The moment at x under one arrangement. No other place or arrangement may outdo it."""
        found = self.at_a_section(member, "M", sign, x, cause, is_along=True)
        return found.doubted(self.bound(member, "M", sign).excess(x, found.value, sign))


def _times(factor: Decimal, effect: Effect, state: ProvedState) -> Decimal:
    return factor * effect(state)
