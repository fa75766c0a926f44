"""What a printed table might be: the method that it follows, and the moments it starts from."""

from collections.abc import Hashable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from math import isclose
from typing import Literal, TypeVar

from mdmsym.algebra import ONE, ZERO, Scalar
from mdmsym.algebra.decimals import as_fraction, common_unit
from mdmsym.algebra.linear import solve_definite
from mdmsym.analysis import Solution
from mdmsym.analysis.equations import Equations, Moments
from mdmsym.analysis.loading import Loading
from mdmsym.audit.quantities import choices_of_pins, ways_to_distribute
from mdmsym.audit.reading.printed import Kind
from mdmsym.audit.tables import weights
from mdmsym.audit.tables.readings import CellValue
from mdmsym.errors import InputError
from mdmsym.methods.cross.factors import Factors
from mdmsym.methods.distribution.limits import why_not_by_distribution
from mdmsym.methods.steps.equations import HandEquations
from mdmsym.methods.steps.symmetry import Symmetry
from mdmsym.methods.wiesinger_lee.properties import FrameProperties
from mdmsym.methods.wiesinger_lee.storeys import find_drifts
from mdmsym.model import End, Frame
from mdmsym.model.frame import sign_of

Key = TypeVar("Key")
Floats = Mapping[End, float]
StageKind = Literal["loads", "sway", "free to sway"]
"""What a table distributes: the loads with any sway held, a sway alone, or both together."""
_CYCLES_TO_THE_LIMIT = 500


@dataclass(frozen=True)
class Misconception:
    """A mistake of method, which makes each step of one `kind` so many `times` its right value.

    It spoils many rows, and yet it is a single finding.
    """

    kind: Kind
    times: float
    cause: str


_MISCONCEPTIONS = (
    Misconception("carry-over", 2, "the whole moment is carried over, in place of half of it"),
    Misconception("carry-over", -1, "every carry-over has the wrong sign"),
    Misconception("balance", -1, "the unbalanced moments are distributed without a change of sign"),
)


@dataclass(frozen=True)
class Method:
    """The factors by which a table might be worked, and any `misconception` of its author.

    Wiesinger and Lee's method has `shares`: the factors of each joint, for every end of the frame.
    """

    name: str
    factors: Floats
    carry_over: Floats
    pinned: frozenset[End]
    symmetry: Symmetry | None
    shares: Mapping[str, Floats] = field(default_factory=dict)
    misconception: Misconception | None = None

    def suits(self, start: "Start") -> bool:
        """Whether the method can distribute these moments. A shortcut needs their symmetry."""
        if bool(self.shares) != (start.stage == "free to sway"):
            return False
        if self.symmetry is None:
            return True
        mirror, sign, moments = self.symmetry.mirror, self.symmetry.sign, start.moments
        pairs = [(x, moments.get(mirror.image(end), 0)) for end, x in moments.items()]
        pairs += [(x, start.couples.get(mirror.images[j], 0)) for j, x in start.couples.items()]
        return all(isclose(sign * x, image, abs_tol=1e-12) for x, image in pairs)

    def misconceived(self) -> Iterator["Method"]:
        """The method with each mistake that could be told from a table that is worked by it."""
        is_halved = set(self.carry_over.values()) <= {0, 0.5}
        for mistake in () if self.shares else _MISCONCEPTIONS:
            if is_halved or mistake.times < 0:
                times = mistake.times if mistake.kind == "carry-over" else 1
                carry_over = {end: times * x for end, x in self.carry_over.items()}
                yield replace(self, carry_over=carry_over, misconception=mistake)

    @property
    def balancing_sign(self) -> float:
        """The sign of the balancing moment for a positive unbalanced moment."""
        mistake = self.misconception
        return -mistake.times if mistake and mistake.kind == "balance" else -1

    def distributed(self, start: "Start") -> tuple[dict[End, float], dict[str, float]]:
        """The end moments after endless cycles, and all that is by then released at each joint."""
        sums = {end: start.moments.get(end, 0.0) for end in self.factors}
        shares = self.shares or self._with_carry_overs()
        releases = dict.fromkeys(shares, 0.0)
        for _ in range(_CYCLES_TO_THE_LIMIT):
            before = dict(sums)
            for joint, factors in shares.items():
                own = sum(sums[end] for end in factors if end.near == joint)
                moment = start.couples.get(joint, 0) - own
                releases[joint] += moment
                for end, factor in factors.items():
                    sums[end] += factor * moment
            if all(isclose(sums[end], before[end], abs_tol=1e-9) for end in sums):
                break
        return sums, releases

    def _with_carry_overs(self) -> dict[str, dict[End, float]]:
        shares: dict[str, dict[End, float]] = {}
        for end, factor in self.factors.items():
            shares.setdefault(end.near, {})[end] = factor
            if end in self.carry_over:
                shares[end.near][end.opposite] = self.carry_over[end] * factor
        return shares


@dataclass(frozen=True)
class Start:
    """The fixed-end moments from which a table might start, in the frame's convention.

    `held_pins` are the pins whose fixed-end moments are still to be released. `doubt` is the part
    by which a fitted trial sway may be out. In a frame that is free to sway, the `first_part` of
    the moments is without the translation. `signs` are −1 for each column that is in another
    convention.
    """

    name: str
    moments: Floats
    couples: Mapping[str, float]
    held_pins: frozenset[End]
    doubt: float = 0
    stage: StageKind = "loads"
    first_part: Floats = field(default_factory=dict)
    signs: Mapping[End, int] = field(default_factory=dict)
    cost: float = 0

    @property
    def key(self) -> Hashable:
        """A key that is shared by the starts that would read any table alike."""
        moments = sorted((end, round(x, 9)) for end, x in self.moments.items() if x)
        return tuple(moments), tuple(self.signs.values()), self.stage == "free to sway"


def number(frame: Frame, value: Scalar) -> float:
    value = frame.at_values(value)
    if value.symbols:
        names = ", ".join(sorted(value.symbols))
        raise InputError(
            f"the table's numbers depend on {names}; give each a number under [values]"
        )
    return float(as_fraction(value))


def numbers(frame: Frame, values: Mapping[Key, Scalar], unit: Scalar = ONE) -> dict[Key, float]:
    """The values as plain multiples of `unit`. Raises `InputError` if a symbol is left."""
    return {key: number(frame, value / unit) for key, value in values.items()}


def methods(solution: Solution) -> Iterator[Method]:
    for factors in ways_to_distribute(solution):
        yield _method(solution, factors)
    for modified in (True, False) if _can_sway_freely(solution) else ():
        found, frame = sway_properties(solution, modified), solution.frame
        with suppress(InputError):  # Its factors depend on symbols, though Hardy Cross's do not.
            shares = {joint: numbers(frame, row) for joint, row in found.factors_at.items()}
            own = {
                e: shares.get(e.near, {}).get(e, 0.0) for e in (*frame.member_of, *found.columns)
            }
            pinned = frozenset(found.equations.pinned)
            yield Method("Wiesinger and Lee's factors", own, {}, pinned, None, shares)


def _can_sway_freely(solution: Solution) -> bool:
    return bool(solution.structure.modes) and not why_not_by_distribution(solution.structure)


def sway_properties(solution: Solution, modified: bool) -> FrameProperties:
    return FrameProperties(HandEquations(solution.structure, modified))


def _method(solution: Solution, factors: Factors) -> Method:
    """The method that has these factors. A pin may still be released once, and carries over."""
    equations, symmetry = factors.equations, factors.symmetry
    distribution, carry_over = factors.distribution_factors, dict(factors.carry_over)
    bending = set(equations.ends)
    inert = {end: ZERO for end in solution.frame.member_of if end not in bending}
    for end in equations.pinned:
        if end.opposite not in equations.released or end.opposite in equations.pinned:
            carry_over[end] = solution.structure.span(end).carry_over(end)
    if symmetry:
        distribution, carry_over = (
            {symmetry.mirror.image(e): x for e, x in d.items()} | d
            for d in (distribution, carry_over)
        )
    name = "modified stiffness" if equations.pinned else "plain stiffness"
    return Method(
        f"the {symmetry.name} shortcut" if symmetry else name,
        numbers(solution.frame, distribution | inert),
        numbers(solution.frame, carry_over),
        frozenset(equations.pinned),
        symmetry,
    )


def starts_of_the_loads(solution: Solution, unit: Scalar) -> Iterator[Start]:
    """The loads' fixed-end moments, in multiples of `unit`: propped, and then free to sway."""
    frame, loading = solution.frame, solution.loading
    sign = sign_of(frame.convention)
    name = "the propped frame" if any(solution.sways) else "the loads"
    variants = [Equations(solution.structure, pins) for pins in choices_of_pins(solution)]
    for equations in variants:
        moments = equations.locked_moments(loading)
        pins = (e for e in variants[0].pinned if moments[e] != variants[0].known_moment(loading, e))
        given, held = [*moments.values(), *loading.couples.values()], frozenset(pins)
        scales = [unit, common_unit(given), common_unit(frame.at_values(x) for x in given)]
        for scale in dict.fromkeys(x * sign for x in scales[: 3 if unit == 1 else 1] if x):
            with suppress(InputError):  # They are not multiples of this scale.
                fixed = numbers(frame, moments, scale)
                couples = {j: x for j, x in numbers(frame, loading.couples, scale).items() if x}
                yield Start(name, fixed, couples, held)
                if loaded := frozenset(pin for pin in equations.pinned if fixed[pin]):
                    unreleased = _before_release(solution, fixed, loaded)
                    yield Start(name, unreleased, couples, held | loaded)
                if _can_sway_freely(solution):
                    yield Start(
                        "the frame that is free to sway",
                        numbers(frame, _with_translation(equations, loading, moments), scale),
                        couples,
                        held,
                        stage="free to sway",
                        first_part=fixed,
                        cost=weights.SWAY_STAGE,
                    )


def in_each_convention(frame: Frame, start: Start) -> Iterator[Start]:
    """The start in the frame's convention, the opposite one, and a beam's of bending moments."""
    yield start
    conventions = [dict.fromkeys(frame.member_of, -1)]
    if frame.is_a_beam:
        sagging = sagging_signs(frame)
        conventions += [sagging, {end: -sign for end, sign in sagging.items()}]
    for signs, cost in zip(conventions, weights.OTHER_CONVENTIONS, strict=False):
        yield replace(start, signs=signs, cost=start.cost + cost)


def sagging_signs(frame: Frame) -> dict[End, int]:
    """The signs that turn a beam's end moments into bending moments."""
    return {end: frame.point.sign(frame.chord(end).x) for end in frame.member_of}


def _before_release(solution: Solution, fixed: Floats, pins: frozenset[End]) -> Floats:
    """The moments corrected for each pin, with its overhang's left for the table to carry over."""
    moments = dict(fixed)
    for pin in pins:
        carry_over = number(solution.frame, solution.structure.span(pin).carry_over(pin))
        moments[pin.opposite] -= 0 if pin.opposite in pins else carry_over * fixed[pin]
        moments[pin] = 0
    return moments


def _with_translation(equations: Equations, loading: Loading, locked: Moments) -> Moments:
    """The moments once the frame has swayed, with its joints still locked."""
    count = len(equations.joints)
    rows = [
        {n - count: k for n, k in row.items() if n >= count} for row in equations.matrix[count:]
    ]
    (sways,) = solve_definite(rows, [equations.right_side(loading, locked)[count:]])
    return equations.end_moments(locked, [*[ZERO] * count, *sways])


class Sways:
    """The fixed-end moments of each sway, and of each storey's drift."""

    def __init__(self, solution: Solution) -> None:
        variants = [Equations(solution.structure, pins) for pins in choices_of_pins(solution)]
        self.shapes: list[tuple[Floats, frozenset[End]]] = []
        for equations in variants:
            for movement in (*solution.structure.modes, *find_drifts(equations, False)[0]):
                moments = equations.sway_moments(movement)
                first = next(iter(moments.values()), ONE)
                with suppress(InputError):  # Their ratios depend on symbols.
                    ratios = numbers(solution.frame, moments, first)
                    self.shapes.append((ratios, frozenset(variants[0].pinned & moments.keys())))

    def fitting(self, printed: Mapping[End, CellValue]) -> Iterator[Start]:
        """A start for each sway, at each size that one of these cells suggests."""
        for ratios, held in self.shapes:
            for end, (value, digit, _) in printed.items():
                if value and ratios.get(end):
                    moments = {other: value * x / ratios[end] for other, x in ratios.items()}
                    doubt = min(0.005, digit / abs(value) / 2)
                    yield Start(
                        "a sway stage", moments, {}, held, doubt, "sway", cost=weights.SWAY_STAGE
                    )
