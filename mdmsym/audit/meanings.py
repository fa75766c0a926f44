"""What a name in a book could stand for, with the exact value of each meaning."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal

from mdmsym.algebra import ONE, ZERO, Scalar, total
from mdmsym.algebra.piecewise import LARGEST, Piece, Station, extreme
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import free_diagram
from mdmsym.analysis.energy import stored_in
from mdmsym.audit.quantities import distribution_factors, fixed_end_moments
from mdmsym.errors import UserError
from mdmsym.methods.steps.determinacy import Determinacy
from mdmsym.model import End, Quantity
from mdmsym.model.keys import VARIABLE
from mdmsym.model.quantities import Kind
from mdmsym.model.roles import symbols_of_dimensions
from mdmsym.reading.book_names import GREATEST, BookName, book_names
from mdmsym.reading.names import readings_of

Standing = Literal["sure", "numbered", "guess", "stage"]
"""How far a meaning can be trusted. A `numbered` one counts the supports from the left. A `stage`
is a step of the working that books give the same name, as M_AB for a fixed-end moment."""
SIZES, EITHER_SIGN = "sizes", "either sign"
_OPPOSITE = ("anticlockwise", "hogging", "downwards", "leftwards", "compression", "reversed")
_OF_ONE_END = ("end moments", "fixed-end moments", "fixing moments", "shears")
_TOPICS = {"M": "bending moments", "V": "shears", "N": "axial forces", "theta": "rotations"}
_TOPICS |= {"dx": "sways", "dy": "deflections"}
_ALONG = ("moment", "shear", "rotation", "movement", "deflection")
_DERIVATIVES = {"slope": "y'", "curvature": "y''", "third derivative": "y'''"}
_X = Scalar.symbol(VARIABLE)


@dataclass(frozen=True)
class Meaning:
    """One thing that a name could stand for: `factor` times a quantity, or else a datum.

    `value` is positive if it is clockwise, sagging, upwards, to the right or in tension. The
    author's convention for its `topic` gives it its sign in the text.
    """

    label: str
    value: Scalar
    quantity: Quantity | None = None
    topic: str = ""
    standing: Standing = "sure"
    factor: Scalar = ONE
    facing: int = 1
    """1 at the left end of a member, −1 at the right end, and 0 on a column."""
    size: int = 0
    """The sign that makes the value positive. A function of x has that of its usual sense."""
    is_an_extreme: bool = False
    joint: str = ""
    """The joint that it is at, if it is named by one."""

    def signs(self, sense: str) -> tuple[int, ...]:
        """The signs that it may have if this sense is positive. An extreme may be just a size."""
        sign = -1 if sense in _OPPOSITE else 1
        if not self.topic:
            return (1,)
        if sense == SIZES:
            sign = self.size
        elif self.topic in _OF_ONE_END and sense in ("sagging", "hogging", "upwards", "downwards"):
            sign *= self.facing
        if not sign or EITHER_SIGN in (self.topic, sense):
            return (1, -1)
        return (sign, self.size) if self.is_an_extreme else (sign,)

    @property
    def is_a_function(self) -> bool:
        return self.quantity is not None and self.quantity.section == _X

    def is_at_a_joint(self, kind: Kind) -> bool:
        return bool(self.quantity and self.quantity.kind == kind and self.joint)

    def times(self, factor: Scalar, label: str) -> "Meaning":
        return replace(self, label=label, value=self.value * factor, factor=self.factor * factor)


def _as(standing: Standing, meanings: Iterable[Meaning]) -> Iterator[Meaning]:
    return (replace(x, standing=standing) if x.standing == "sure" else x for x in meanings)


def _with_its_topic(name: BookName, meaning: Meaning) -> Meaning:
    """The meaning, in a topic of its own if it is named y. A book may take Δ down, but y up."""
    is_of_y = name.stem in ("deflection", *_DERIVATIVES) and meaning.topic == "deflections"
    return replace(meaning, topic="deflections y") if is_of_y else meaning


class Meanings:
    """The meanings of names in one solved frame."""

    def __init__(self, solution: Solution) -> None:
        self.solution, self.frame, self._point = solution, solution.frame, solution.frame.point
        self._known: dict[tuple[str, bool], list[Meaning]] = {}
        self._from_the_left = Quantity("M", "").members_in(self.frame)

    def of(self, word: str, has_x: bool = False) -> list[Meaning]:
        """The meanings of a word, the likeliest first. Beside an x, it may be a function of x."""
        if (word, has_x) not in self._known:
            found: dict[object, Meaning] = {}
            for x in (*self._at_a_symbol(word), *self._of_each_name(word, has_x)):
                found.setdefault((x.value, x.topic, x.facing), x)
            final = {x.value for x in found.values() if x.standing != "stage"}
            self._known[word, has_x] = [
                x
                for x in found.values()
                if x.standing != "stage" or not {x.value, -x.value} & final
            ]
        return self._known[word, has_x]

    def _of_each_name(self, word: str, has_x: bool) -> list[Meaning]:
        found: list[Meaning] = []
        for name in sorted(book_names(word, self.frame.joints), key=lambda x: not x.is_usual):
            with suppress(UserError, ArithmeticError):  # Its value has no usable formula.
                own = (has_x and list(self._functions(name))) or self._values(name)
                own = _as("sure" if name.is_usual else "guess", own)
                found += (_with_its_topic(name, x) for x in own)
            if found and word[0] == "F" and readings_of(name.place, self.frame.joints):
                break  # F is a fixed-end moment, or else the force in a bar.
        return found

    def _at_a_symbol(self, word: str) -> Iterator[Meaning]:
        """The value at the distance that a subscript gives. Δ_a is the deflection at x = a."""
        stem, _, symbol = word.partition("_") if "_" in word else (word[:1], "", word[1:])
        if symbol in symbols_of_dimensions(self.frame) and ("_" in word or stem in "Δδ"):
            places = (symbol, symbol.upper())
            yield from self.at_a_distance(f"{stem}_{symbol}", places, Scalar.symbol(symbol))

    def _values(self, name: BookName) -> Iterator[Meaning]:
        if name.place in self.frame.joints:
            own = [replace(x, joint=name.place) for x in self._at_a_joint(name, name.place)]
            # Handbooks number their shears and moments in an order of their own.
            is_void = name.stem == "moment" and not any(
                x.value for x in own if x.standing == "sure"
            )
            is_vague = name.place.isdecimal() and (is_void or name.stem == "shear")
            yield from _as("guess", [*own, *self._anywhere(name)]) if is_vague else own
        elif ends := readings_of(name.place, self.frame.joints):
            yield from (x for end in ends for x in self._at_an_end(name, end))
        elif name.place == GREATEST:
            yield from self._extremes(name)
        elif name.stem == "reaction" and name.place in self.numbered:
            yield from _as("numbered", self._at_a_joint(name, self.numbered[name.place]))
        else:
            yield from _as("guess", self._anywhere(name))

    @cached_property
    def numbered(self) -> dict[str, str]:
        """The supports, by their numbers from the left."""
        joints = sorted(
            self.frame.supports, key=lambda j: self._point.float(self.frame.joints[j].x)
        )
        return {str(number): joint for number, joint in enumerate(joints, 1)}

    def _meaning(self, quantity: Quantity, topic: str, value: Scalar | None = None) -> Meaning:
        value = self.solution.value(quantity) if value is None else value
        end = quantity.where if isinstance(quantity.where, End) else None
        facing = self._facing(end or self.frame.ends_at[quantity.joint][0])
        label = replace(quantity, section=self._short(quantity.section)).name_in(self.frame)
        return Meaning(label, value, quantity, topic, facing=facing, size=self._point.sign(value))

    def _short(self, distance: Scalar | None) -> Scalar | None:
        if distance is None or distance.symbols or len(str(distance)) < 6:
            return distance
        return Scalar.symbol(f"{self._point.float(distance):.4g}")

    def _facing(self, end: End) -> int:
        return self._point.sign(self.frame.chord(end).x)

    def _at_a_joint(self, name: BookName, joint: str) -> Iterator[Meaning]:
        support, ends = self.frame.support(joint), self.frame.ends_at[joint]
        if (
            name.stem in ("reaction", "thrust", "shear", "redundant")
            and joint in self.frame.supports
        ):
            yield from self._reactions(name, joint)
        if name.stem in ("moment", "redundant"):
            if support.restrains("rotation"):
                yield self._meaning(Quantity("M", joint), "fixing moments")
            if len(ends) > 1 or not support.restrains("rotation"):
                yield from self._beside("M", joint)
            stages = (x for end in ends for x in self._fixed_end_moments(end))
            yield from _as("stage", (replace(x, topic=EITHER_SIGN) for x in stages))
        if name.stem == "shear":
            yield from _as("sure" if self.frame.is_a_beam else "guess", self._beside("V", joint))
        if name.stem == "fixed-end moment":
            yield from _as("guess", (x for end in ends for x in self._fixed_end_moments(end)))
        if name.stem in ("rotation", "slope", "rotation times EI"):
            places: list[str | End] = [joint] if joint in self.solution.rotations else []
            places += (end for end in ends if self.frame.turns_apart(end))
            turns = (self._meaning(Quantity("theta", x), "rotations") for x in places)
            turns = (self._as_named(name, x) for x in turns)
            yield from _as("guess" if support.restrains("rotation") else "sure", turns)
        if name.stem in ("movement", "deflection"):
            axes = name.axis or ("y" if self.frame.is_a_beam or name.stem == "deflection" else "yx")
            # A movement at a support is that of the structure without it, in the force method.
            is_held = all(support.restrains("x" if axis == "x" else "y") for axis in axes)
            kinds: list[Kind] = ["dx" if axis == "x" else "dy" for axis in axes]
            moves = (self._meaning(Quantity(kind, joint), _TOPICS[kind]) for kind in kinds)
            yield from _as("guess" if is_held or support.restrains("y") else "sure", moves)

    def _as_named(self, name: BookName, meaning: Meaning) -> Meaning:
        """The meaning as a derivative of the deflection, or times EI, if that is what is named."""
        if name.stem == "slope":
            slope = meaning.times(-ONE, f"slope({meaning.label})")
            return replace(slope, topic="deflections", size=-meaning.size)
        if name.stem in _DERIVATIVES:
            return replace(
                meaning.times(1 / self.rigidities[0], f"{meaning.label}/EI"), topic="deflections"
            )
        if name.stem == "rotation times EI":
            return meaning.times(self.rigidities[0], f"(EI*{meaning.label})")
        return meaning

    def _reactions(self, name: BookName, joint: str) -> Iterator[Meaning]:
        across = self._meaning(Quantity("H", joint), "horizontal reactions")
        up = self._meaning(Quantity("V", joint), "vertical reactions")
        if name.kind == "H":
            yield across
        elif name.stem == "shear" or name.axis or not across.value:
            yield up
        else:  # R may then be either part of the reaction, or their resultant.
            yield from _as("guess", (up, across))
        if name.kind == "V" and self.frame.is_a_beam and not self._is_determinate:
            parts, free = [], []
            for end in self.frame.ends_at[joint]:
                member = self.frame.member_of[end]
                shear = self.solution.loading.spans[member].free_shears[member.ends.index(end)]
                free.append(shear * self._facing(end))
                parts.append(self._meaning(Quantity("V", end), EITHER_SIGN))
            label = f"the reaction at {joint} of simply supported spans"
            parts += (Meaning(label, x, None, EITHER_SIGN) for x in (total(free), *free))
            yield from _as("stage", parts)

    def _beside(self, kind: Kind, joint: str) -> Iterator[Meaning]:
        """The force in each member next to a joint."""
        ends = (end for end in self._from_the_left if joint in end)
        sections = ((end, ZERO if joint == end.near else self.frame.length(end)) for end in ends)
        found = [x for end, distance in sections for x in self._at(kind, end, distance)]
        is_shared = kind == "M" and len({x.value for x in found}) == 1
        yield from [replace(found[0], label=f"M_{joint}")] if is_shared else found

    def _at(self, kind: Kind, end: End, x: Scalar) -> Iterator[Meaning]:
        quantity = Quantity(kind, end, section=x)
        topic = _TOPICS[kind] if self.frame.is_a_beam or kind != "M" else EITHER_SIGN
        return (self._meaning(quantity, topic, y) for y in self.solution.values(quantity))

    def _fixed_end_moments(self, end: End) -> Iterator[Meaning]:
        values = fixed_end_moments(self.solution, end)
        found = (self._meaning(Quantity("FEM", end), "fixed-end moments", x) for x in values)
        member, modes = self.frame.member_of[end], self.solution.structure.modes
        may_be_of_a_trial_sway = any(member in mode.chords for mode in modes)
        return _as("guess" if may_be_of_a_trial_sway else "sure", found)

    def _at_an_end(self, name: BookName, pair: End) -> Iterator[Meaning]:
        if (end := self._towards(pair)) is None:
            return
        is_a_bar, is_whole = self.frame.member_of[end].is_bar, end == pair
        if name.stem == "moment":
            yield self._meaning(Quantity("M", end), "end moments")
            yield from _as("stage", self._fixed_end_moments(end))
            yield from (replace(x, standing="stage") for x in self._peaks("M", end))
        elif name.stem == "fixed-end moment" and is_whole and not is_a_bar:
            yield from self._fixed_end_moments(end)
        elif name.stem == "factor" and is_whole:
            values = distribution_factors(self.solution, end)
            yield from (self._meaning(Quantity("DF", end), EITHER_SIGN, x) for x in values)
        elif name.stem in ("shear", "reaction") or (
            name.stem == "thrust" and not self._facing(end)
        ):
            yield self._meaning(Quantity("V", end), "shears" if self._facing(end) else EITHER_SIGN)
        elif name.stem == "tension":
            yield self._meaning(Quantity("N", end), "axial forces")
        elif name.stem == "rotation":  # θ_AB is often the change of slope from A to B.
            yield from _as("guess", [self._meaning(Quantity("theta", end), "rotations")])
        elif name.stem == "chord rotation":
            moves = (self.solution.displacements[joint] for joint in pair)
            lean, chord = next(moves) - next(moves), self.frame.chord(pair)
            value = (lean.y * chord.x - lean.x * chord.y) / chord.dot(chord)
            yield Meaning(f"psi_{pair.near}{pair.far}", value, None, EITHER_SIGN, "guess")

    def _towards(self, pair: End) -> End | None:
        """The end at one joint that leads straight to another, past any joints between."""
        if pair in self.frame.member_of or pair.near == pair.far:
            return pair if pair.near != pair.far else None
        whole = self.frame.chord(pair)
        for end in self.frame.ends_at[pair.near]:
            chord = self.frame.chord(end)
            if not whole.dot(chord.right) and self._point.sign(whole.dot(chord)) > 0:
                return end
        return None

    def _peaks(self, kind: Kind, end: End) -> Iterator[Meaning]:
        member = self.frame.member_of[end]
        peaks = self.solution.along(member).of(kind).peaks
        return (self._of_a_station(kind, member.ends[0], x) for x in peaks)

    def _of_a_station(self, kind: Kind, start: End, station: Station) -> Meaning:
        quantity, value = Quantity(kind, start, section=station.x), station.value
        if kind != "M":
            return self._meaning(quantity, _TOPICS[kind], value)
        if not self.frame.is_a_beam:
            return self._meaning(quantity, EITHER_SIGN, value)
        meaning = self._meaning(quantity, _TOPICS[kind], value * self._facing(start))
        return replace(meaning, factor=Scalar.of(self._facing(start)))

    def _extremes(self, name: BookName) -> Iterator[Meaning]:
        """The value of greatest size, and then each member's own extremes."""
        if name.stem not in _ALONG:
            return
        kinds: list[Kind] = ["dx"] if name.axis == "x" else [name.kind]
        kinds += ["dx"] if name.stem == "movement" and not self.frame.is_a_beam else []
        found, is_general = [], len(symbols_of_dimensions(self.frame) - {*self.frame.values}) < 2
        for kind in kinds:
            for member in self.frame.members:
                along = self.solution.along(member).of(kind)
                stations = [*along.peaks, *map(along.extreme, (1, -1))]
                is_general &= all(x.is_general for x in stations)
                found += [self._of_a_station(kind, member.ends[0], x) for x in stations if x.value]
        found = [x for x in found if self._is_a_peak(x, found)]
        found.sort(key=lambda x: -abs(self._point.float(x.value)))
        extremes = (replace(x, is_an_extreme=True) for x in found)
        yield from _as("sure" if is_general else "guess", extremes)
        for member in self.frame.members if name.kind == "M" and not self._is_determinate else ():
            free = free_diagram(self.solution.loading.spans[member]).moments
            label = f"the greatest moment in {member} as a simply supported span"
            value = extreme(free.stations, LARGEST, self._point).value
            yield Meaning(label, value, None, EITHER_SIGN, "stage")

    def _is_a_peak(self, meaning: Meaning, rivals: list[Meaning]) -> bool:
        """Whether it is more than the end of one member, where the next goes on to be greater."""
        assert meaning.quantity
        end = End(*meaning.quantity.where)
        joints = {ZERO: end.near, self.frame.length(end): end.far}
        joint = joints.get(meaning.quantity.distance)
        if joint is None or joint in self.frame.supports or not self.frame.is_a_beam:
            return True
        nearby = (x for x in rivals if x.quantity and joint in End(*x.quantity.where))
        return all(self._point.sign(x.value - meaning.value) != meaning.size for x in nearby)

    def _anywhere(self, name: BookName) -> Iterator[Meaning]:
        """Every notable value of a kind, for a name that does not say where it is."""
        if name.stem == "energy":
            energy = total(part.value for part in stored_in(self.solution))
            yield Meaning("U", energy, Quantity("U", ""), EITHER_SIGN)
        for joint in sorted(self.frame.joints, key=lambda j: j not in self.frame.supports):
            found = (x for x in self._at_a_joint(name, joint) if x.standing != "stage")
            is_a_redundant = name.stem == "redundant"
            yield from (replace(x, topic=EITHER_SIGN) if is_a_redundant else x for x in found)
        for end in self._from_the_left:
            if name.stem == "reaction" and name.place and self.frame.is_a_beam:
                shears = (Quantity("V", x) for x in (end, end.opposite))  # Parts, such as R_B1.
                yield from (self._meaning(x, EITHER_SIGN) for x in shears)
            elif name.stem in ("chord rotation", "tension"):
                yield from self._at_an_end(name, end)
            elif name.stem in ("moment", "shear", "movement", "deflection") and not name.axis:
                member, kind = self.frame.member_of[end], name.kind
                cuts = [x.stop for x in self.solution.along(member).moments.pieces[:-1]]
                for x in (*cuts, self.frame.length(end) / 2):
                    value = self.solution.along(member).of(kind).values_at(x)
                    yield from (
                        self._of_a_station(kind, member.ends[0], Station(y, x)) for y in value
                    )
                yield from self._peaks(kind, end)
                if kind == "V":  # The shear is zero where the moment turns.
                    turns = self.solution.along(member).moments.turning_points
                    yield from (
                        self._of_a_station(kind, member.ends[0], Station(ZERO, x.x)) for x in turns
                    )

    def at_a_distance(self, word: str, places: Collection[str], x: Scalar) -> Iterator[Meaning]:
        """The value at a distance from a beam's left end, if the word has one of these places."""
        starts = {end: self.frame.joints[end.near].x for end in self._from_the_left}
        place = min(starts.values(), key=self._point.float) + x
        is_on_a_beam = self.frame.is_a_beam and x.symbols <= self._point.values.keys()
        for name in book_names(word, self.frame.joints) if is_on_a_beam else ():
            if name.place in places and name.stem in (*_ALONG, *_DERIVATIVES):
                found = (
                    y for end, x in starts.items() for y in self._at(name.kind, end, place - x)
                )
                yield from (_with_its_topic(name, self._as_named(name, x)) for x in found)

    def _functions(self, name: BookName) -> Iterator[Meaning]:
        """The formula on each length of a member, with x measured from each likely place."""
        stems = (*_ALONG, *_DERIVATIVES)
        if name.stem not in stems or name.place == GREATEST or name.place in self.frame.joints:
            return
        # An indeterminate structure's formula may be that of the structure without its redundants.
        is_plain = self._is_determinate or len(self.frame.members) == 1
        standing: Standing = "sure" if self.frame.is_a_beam and is_plain else "guess"
        for member in self.frame.members:
            for piece in self.solution.along(member).of(name.kind).real_pieces:
                yield from _as(standing, self._formulas(name, member.ends[0], piece))

    def _formulas(self, name: BookName, start: End, piece: Piece) -> Iterator[Meaning]:
        frame, way = self.frame, self._facing(start) if self.frame.is_a_beam else 1
        origins = {ZERO: start.near, frame.length(start): start.far}
        if frame.is_a_beam:
            own = frame.joints[start.near].x
            origins = {(place.x - own) * way: joint for joint, place in frame.joints.items()}
        origins = {**origins, piece.start: origins.get(piece.start, "the start of its length")}
        for origin, joint in origins.items():
            onwards = 1 if self._point.sign(piece.start - origin) >= 0 else -1
            value, topic = piece.shape(origin + _X * onwards), _TOPICS[name.kind]
            value *= way if name.kind == "M" else 1
            if name.stem == "slope":
                value, topic = -value * way * onwards, "deflections"
            elif name.stem in _DERIVATIVES:
                rigidity = frame.segments(frame.member_of[start])[0][1].EI_start
                value, topic = value / rigidity, "deflections"
            if not frame.is_a_beam or (name.kind in ("V", "theta") and way * onwards < 0):
                topic = EITHER_SIGN
            letter = _DERIVATIVES.get(name.stem, name.kind)
            label = f"{letter}(x from {joint}, in {start.near}{start.far})"
            yield Meaning(
                label,
                value,
                Quantity(name.kind, start, section=_X),
                topic,
                size=-1 if name.kind == "dy" else 1,
            )

    @cached_property
    def everything(self) -> list[Meaning]:
        """The end moments, and the other values that a solution is likely to give."""
        ends = (self._meaning(Quantity("M", end), "end moments") for end in self.frame.member_of)
        others = (x for name in ("R", "H", "M", "V", "theta", "Delta") for x in self.of(name))
        return [*ends, *others]

    @cached_property
    def _is_determinate(self) -> bool:
        return Determinacy(self.frame).degree <= 0

    @cached_property
    def rigidities(self) -> list[Scalar]:
        """The different values of EI, the least first."""
        parts = (x for member in self.frame.members for _, x in self.frame.segments(member))
        found = {part.EI_start for part in parts if not part.is_rigid}
        return sorted(found, key=self._point.float) or [ONE]
