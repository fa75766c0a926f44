"""How an arrangement of the patterned loads is named, in a sentence and in a table."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import reduce
from itertools import zip_longest

from mdmsym.analysis.extremes import Arrangement
from mdmsym.analysis.moving.envelope import MovingEnvelope
from mdmsym.analysis.patterns import PatternEnvelope
from mdmsym.formulas import units
from mdmsym.formulas.statements import Say
from mdmsym.formulas.steps import Result
from mdmsym.methods.record import NewParagraph, Record
from mdmsym.model import Frame
from mdmsym.model.load import Placing
from mdmsym.model.loads.moving import Train
from mdmsym.selfcheck.results import places_of

_SHORTEST_RUN = 5
_LONGEST_IN_A_CELL = 30
"""The most characters in which a cell names the loads that are present."""
_DOTS = "…"


def listed(numbers: Sequence[int]) -> str:
    """The numbers as text, with a long run in equal steps cut short: 1, 3, …, 29."""
    words = list(_runs(numbers))
    assert _read_back(words) == list(numbers), "the loads are not named as they are"
    return ", ".join(words)


def _read_back(words: Sequence[str]) -> list[int]:
    numbers: list[int] = []
    for word, following in zip_longest(words, words[1:]):
        if word == _DOTS:
            step = numbers[-1] - numbers[-2]
            numbers += range(numbers[-1] + step, int(following), step)
        else:
            numbers.append(int(word))
    return numbers


def _runs(numbers: Sequence[int]) -> Iterator[str]:
    first = 0
    while first < len(numbers):
        last = first + 1
        while last + 1 < len(numbers) and (
            numbers[last + 1] - numbers[last] == numbers[first + 1] - numbers[first]
        ):
            last += 1
        yield str(numbers[first])
        if last - first + 1 >= _SHORTEST_RUN:
            yield from (str(numbers[first + 1]), _DOTS, str(numbers[last]))
            first = last
        first += 1


def in_words(arrangement: Arrangement) -> Say:
    combination, loads, _ = arrangement
    words = Say("pattern.with_none")
    if loads:
        numbers = listed(loads) if _DOTS in listed(loads) else list(map(str, loads))
        words = Say("pattern.with_loads", loads=numbers, count=len(loads))
    return Say("pattern.under", combination=combination, loads=words) if combination else words


class ArrangementNames:
    """A list that would not fit in a cell has a name, which the `key` explains."""

    def __init__(self, envelope: PatternEnvelope | MovingEnvelope) -> None:
        self._has_choice = len(envelope.combinations) > 1
        pairs = (*envelope.span_moments.values(), *envelope.bounds.values())
        lists = dict.fromkeys(x.cause.loads for pair in pairs for x in pair)
        self._has_dots = any(_DOTS in listed(loads) for loads in lists)
        long = (loads for loads in lists if len(listed(loads)) > _LONGEST_IN_A_CELL)
        self._names = {x: Say("pattern.key_name", number=str(n)) for n, x in enumerate(long, 1)}
        self._may_be_listed = any(x.value.symbols for pair in pairs for x in pair)
        """Whether the tables may be set as lists.

        Long closed forms are set as a list, where no heading says what the numbers are.
        """
        self._used: set[tuple[int, ...]] = set()

    def cell(self, arrangement: Arrangement) -> Say | str:
        self._used.add(arrangement.loads)
        loads = (
            self._names.get(arrangement.loads) or listed(arrangement.loads) or Say("pattern.none")
        )
        if self._may_be_listed:
            named = Say("pattern.named", loads=loads, count=len(arrangement.loads))
            loads = named if arrangement.loads else Say("pattern.named_none")
        if self._has_choice and arrangement.combination:
            return Say("pattern.cell", combination=arrangement.combination, loads=loads)
        return loads

    def how_to_read(self) -> Record:
        yield Say("pattern.reading")
        if self._has_choice:
            yield Say("pattern.reading_combinations")
        if self._has_dots:
            yield Say("pattern.dots")

    def key(self) -> Record:
        """The meanings of the names that have been put in cells since the last key."""
        used = {loads: name for loads, name in self._names.items() if loads in self._used}
        self._used = set()
        if used:
            yield from (NewParagraph(), Say("pattern.key"))
            yield from (Say("pattern.key_entry", name=x, loads=listed(n)) for n, x in used.items())
            yield NewParagraph()


def cause_in_words(frame: Frame, cause: Arrangement, value: Result) -> Say:
    """The words for the combination, the pattern and the positions that give a `value`."""
    parts = [
        _position_in_words(frame, each, value, len(cause.placings) > 1) for each in cause.placings
    ]
    if frame.has_patterns or not (cause.combination or parts):
        parts.insert(0, in_words(cause))
    elif cause.combination:
        parts.insert(0, Say("ask.combination", combination=cause.combination))
    return parts[0] if len(parts) == 1 else Say("word.just", words=parts)


def _is_turned(frame: Frame, placing: Placing) -> bool:
    return frame.point.sign(placing.places[-1] - placing.places[0]) < 0


def _lengths(places: Sequence[Result]) -> list[Say]:
    return [
        Say("moving.length", start=a, stop=b)
        for a, b in zip(places[::2], places[1::2], strict=True)
    ]


def _position_in_words(frame: Frame, placing: Placing, value: Result, is_numbered: bool) -> Say:
    load, places = frame.loads[placing.number - 1], places_of(placing, value, frame.point)
    name = Say("moving.the_train" if isinstance(load, Train) else "moving.the_load")
    name = Say("moving.numbered", number=str(placing.number)) if is_numbered else name
    if not places:
        return Say("moving.off", load=name)
    if isinstance(load, Train):
        return Say(
            "moving.turned_at" if _is_turned(frame, placing) else "moving.at",
            load=name,
            place=places[0],
        )
    return Say("moving.covering", load=name, lengths=_lengths(places))


def positions_in_a_cell(frame: Frame, cause: Arrangement, value: Result) -> Say:
    """The position of each moving load, as shortly as a table needs it."""
    cells = []
    for placing in cause.placings:
        places = [
            replace(x, dimension=units.NUMBER) for x in places_of(placing, value, frame.point)
        ]
        if not places:
            cells.append(Say("moving.absent"))
        elif isinstance(frame.loads[placing.number - 1], Train):
            cells.append(
                Say("moving.turned" if _is_turned(frame, placing) else "word.just", words=places[0])
            )
        else:
            cells.append(Say("word.just", words=_lengths(places)))
    return reduce(
        lambda a, b: Say("moving.then", first=a, second=b), cells or [Say("moving.absent")]
    )


def how_to_read_positions(frame: Frame) -> Record:
    loads = frame.moving_loads(None).values()
    yield Say("moving.reading", count=len(loads))
    yield from [Say("moving.reading_trains")] if any(isinstance(x, Train) for x in loads) else ()
    if any(isinstance(x, Train) and x.reversible for x in loads):
        yield Say("moving.reading_turned")
    if not all(isinstance(x, Train) for x in loads):
        yield Say("moving.reading_lengths")
    yield Say("moving.reading_off")
