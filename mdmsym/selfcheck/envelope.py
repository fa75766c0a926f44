"""The least and the greatest values over all the combinations and the patterns of the loads."""

from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from decimal import Decimal
from functools import partial

from mdmsym.algebra import ONE, Scalar
from mdmsym.analysis import Structure
from mdmsym.formulas.steps import Proved
from mdmsym.model import Member, Quantity
from mdmsym.model.frame import Convention
from mdmsym.selfcheck.numerics import NIL
from mdmsym.selfcheck.requirements import loads_asked_for
from mdmsym.selfcheck.samples import Sampled
from mdmsym.selfcheck.state import ProvedState, states_under
from mdmsym.selfcheck.written import sense_of

Effect = Callable[[ProvedState], Decimal]
"""The value of one quantity in any state."""


class ProvedEnvelope:
    """The envelope for a `case`, by superposing proved states. Use it under `long_decimals`.

    There is a state for the permanent loads of each combination, and one for each patterned load.
    The worst pattern has just those loads that make things worse. Throughout, `sign` is 1 for the
    greatest and −1 for the least, and `present` has the patterned loads' numbers in the file.
    """

    def __init__(self, structure: Structure, case: str | None, convention: Convention) -> None:
        self.frame = frame = structure.frame
        self._sense = sense_of(convention)
        names: list[str | None] = [*frame.combinations] if case is None else []
        loads = {
            name if name in frame.combinations else None: loads_asked_for(frame, name)
            for name in names or [case]
        }
        self._factors: dict[str | None, dict[int, Scalar]] = {
            name: {n: factor for n, (load, factor) in own.items() if load.pattern}
            for name, own in loads.items()
        }
        numbers = sorted({n for factors in self._factors.values() for n in factors})
        permanent = [[x for x in own.values() if not x[0].pattern] for own in loads.values()]
        patterned = [[(frame.loads[n - 1], ONE)] for n in numbers]
        self._states = states_under(structure, [*permanent, *patterned])
        self.state = self._states[0]
        """One of the states, for the geometry that they all share."""
        self._permanent = dict(zip(loads, self._states, strict=False))
        self._patterned = dict(zip(numbers, self._states[len(loads) :], strict=True))
        self._doubt = max(state.check.residual for state in self._states)
        self._bounds: dict[tuple[Member, str, int], Sampled] = {}

    def _parts(self, effect: Effect, combination: str | None) -> tuple[Decimal, dict[int, Decimal]]:
        """The effect of a combination's permanent loads, and of each of its patterned ones."""
        state, factors = self._permanent[combination], self._factors[combination]
        return effect(state), {
            n: effect(self._patterned[n]) * state.number(x) for n, x in factors.items()
        }

    def _under(self, effect: Effect, combination: str | None, present: Collection[int]) -> Decimal:
        permanent, patterned = self._parts(effect, combination)
        return sum((patterned.get(n, NIL) for n in present), permanent)

    def _worst(self, effect: Effect, sign: int) -> Decimal:
        def of_each_combination() -> Iterator[Decimal]:
            for permanent, patterned in map(partial(self._parts, effect), self._permanent):
                yield sum((x for x in patterned.values() if x * sign > 0), permanent)

        return max(of_each_combination(), key=lambda value: value * sign)

    def _scale(self, kind: str) -> Decimal:
        return max(state.scale(kind) for state in self._states)

    def _graph(self, member: Member, kind: str, of: Callable[[Effect], Decimal]) -> Sampled:
        """The graph along a member of what `of` makes of the moment or the shear at each place."""
        breaks = sorted({x for state in self._states for x in state.along(member, kind).breaks})

        def at(x: Decimal) -> Decimal:
            return of(lambda state: state.along(member, kind).at(x))

        return Sampled(at, breaks, self._scale(kind), self._doubt, member.ends[0])

    def arrangement(
        self, quantity: Quantity, combination: str | None, present: Collection[int]
    ) -> Proved:
        """The value of a quantity under one arrangement of the loads."""
        value = self._under(lambda state: state.proved(quantity).value, combination, present)
        turns = self._states[0].proved(quantity).turns
        return Proved(value, self._scale(quantity.kind), turns, self._doubt, place=quantity.where)

    def extreme(
        self, quantity: Quantity, sign: int, combination: str | None, present: Collection[int]
    ) -> Proved:
        """The same, for an arrangement that no other may outdo in the reader's convention."""
        found = self.arrangement(quantity, combination, present)
        sign *= self._sense if found.turns else 1
        worst = self._worst(lambda state: state.proved(quantity).value, sign)
        return found.doubted((worst - found.value) / found.scale)

    def share(self, quantity: Quantity, sign: int, combination: str | None) -> Proved:
        """What the patterned loads can add in one combination, in the reader's convention."""
        found = self.arrangement(quantity, combination, ())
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

    def along(
        self, member: Member, kind: str, combination: str | None, present: Collection[int]
    ) -> Sampled:
        """The moment or the shear along a member, under one arrangement of the loads."""
        return self._graph(member, kind, lambda effect: self._under(effect, combination, present))

    def span_moment(
        self,
        member: Member,
        sign: int,
        x: Decimal,
        combination: str | None,
        present: Collection[int],
    ) -> Proved:
        """The moment at x under one arrangement. No other place or arrangement may outdo it."""
        found = self.along(member, "M", combination, present).side(x, sign)
        return found.doubted(self.bound(member, "M", sign).excess(x, found.value, sign))
