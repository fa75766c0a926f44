"""The check of the JSON as it is written: each value is parsed again and compared with its proof.

It knows only the frame, the request and the keys that the manual gives.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from decimal import Decimal
from typing import Any

from flint import arb

from mdmsym.algebra.rounding import working_precision
from mdmsym.analysis.extremes import Arrangement
from mdmsym.formulas.steps import Proof, Proved
from mdmsym.model import End, Frame, Quantity
from mdmsym.model.frame import Convention
from mdmsym.model.load import Placing
from mdmsym.model.quantities import Kind
from mdmsym.selfcheck.checks import EXACT, WHOLLY_WRONG, Check, Place
from mdmsym.selfcheck.envelope import ProvedEnvelope
from mdmsym.selfcheck.influence import TOLERANCE, ProvedLine
from mdmsym.selfcheck.numerics import NIL, long_decimals, to_scalar
from mdmsym.selfcheck.samples import Sampled
from mdmsym.selfcheck.state import ProvedState
from mdmsym.selfcheck.written import JsonFormula, error_of_range, middle_of, sense_of

Json = Mapping[str, Any]
Errors = Iterator[tuple[Place, Decimal | float]]

_BITS = 256
_KINDS: dict[str, Kind] = {
    "end_moments": "M",
    "shears": "V",
    "axial_forces": "N",
    "rotations": "theta",
    "hinge_rotations": "theta",
    "Fx": "H",
    "Fy": "V",
    "M": "M",
    "dx": "dx",
    "dy": "dy",
}
_SIGNS = {"min": -1, "max": 1}


def check_results_json(
    data: Json,
    convention: Convention,
    state: ProvedState,
    envelope: ProvedEnvelope | None,
    others: Iterable[tuple[Sequence[str | int], Proof]],
) -> Check:
    """The check of the results that `solve --json` gives.

    `others` are the keys that lead to each further result, with its proof.
    """
    reader = _JsonReader(state.frame, convention)
    with long_decimals(), working_precision(_BITS):
        errors = [
            *reader.conditions(data["assumptions"]),
            *reader.results(data, state),
            *(reader.results(data["at_values"], state) if state.frame.values else ()),
            *(reader.members(data["members"], state) if "members" in data else ()),
            *(reader.envelope(data["envelope"], envelope) if envelope else ()),
            *(reader.error(_at(data, keys), proof()) for keys, proof in others),
        ]
    return Check.of_the_worst("written values", errors, EXACT.residual)


def check_lines_json(data: Json, convention: Convention, lines: Sequence[ProvedLine]) -> Check:
    """The check of all that `influence --json` gives."""
    reader = _JsonReader(lines[0].moved.frame, convention)
    with long_decimals(), working_precision(_BITS):
        errors = list(reader.conditions(data["assumptions"]))
        for line in lines:
            errors += reader.line(data["lines"][line.quantity.written], data["variable"], line)
    return Check.of_the_worst("written values", errors, TOLERANCE)


class _JsonReader:
    """Each method reads one part of the JSON, and yields the error of each value in it."""

    def __init__(self, frame: Frame, convention: Convention) -> None:
        self.frame, self.sense = frame, sense_of(convention)
        self.ends = {str(end): end for end in frame.member_of}
        with working_precision(_BITS):
            self.values = {
                name: arb(frame.point.value(x)) for name, x in frame.point.values.items()
            }

    def _range(self, text: str, further: Mapping[str, arb] | None = None) -> arb | None:
        values = {**self.values, **(further or {})}
        return JsonFormula(text, values).at(values)

    def _number(self, text: str) -> Decimal:
        """The number that a text comes to. One that cannot be read is taken as far out."""
        value = self._range(text)
        return Decimal("-1e99") if value is None or not value.is_finite() else middle_of(value)

    def error(self, text: str, proved: Proved, variable: str = "") -> tuple[Place, float]:
        further = {} if proved.x is None else {variable: arb(str(proved.x))}
        return proved.place, error_of_range(self._range(text, further), proved, self.sense)

    def conditions(self, conditions: Sequence[str]) -> Errors:
        """An error for each condition that does not hold at the frame's values."""
        for text, relation, _ in (each.rsplit(" ", 2) for each in conditions):
            value = self._range(text)
            if value is None or value < 0 or (relation == "==" and value > 0):
                yield None, WHOLLY_WRONG

    def results(self, data: Json, state: ProvedState) -> Errors:
        frame = self.frame
        places: dict[str, Sequence[str | End]] = {
            **dict.fromkeys(("end_moments", "shears", "axial_forces"), tuple(frame.member_of)),
            "hinge_rotations": [end for end in frame.member_of if frame.turns_apart(end)],
            "rotations": [joint for joint in frame.joints if state.has_a_rotation(joint)],
            "reactions": list(frame.supports),
            "displacements": list(frame.joints),
            "slides": [end for end, each in frame.member_of.items() if end.near in each.sliding],
        }
        for key, wheres in places.items():
            if data[key].keys() != set(map(str, wheres)):
                yield None, WHOLLY_WRONG
                continue
            for where in wheres:
                for kind, text in _by_kind(key, data[key][str(where)]):
                    yield self.error(text, state.proved(Quantity(kind, where)))

    def members(self, data: Json, state: ProvedState) -> Errors:
        for member in self.frame.members:
            own, start = data[str(member)], member.ends[0]
            for kind in ("M", "V", "N", "deflection"):
                graph = state.along(member, kind)
                yield from self._pieces(own["pieces"], kind, own["variable"], graph)
            moment, shear = state.along(member, "M"), state.along(member, "V")
            yield start, moment.error_of_zeros([self._number(x) for x in own["contraflexure"]])
            yield start, shear.error_of_zeros([self._number(x["x"]) for x in own["zero_shear"]])
            turns, slope = own["deflection_peaks"], state.along(member, "slope")
            yield start, slope.error_of_zeros([self._number(each["x"]) for each in turns])
            for each in turns:
                x, claimed = self._number(each["x"]), self._number(each["deflection"])
                yield self.error(
                    each["deflection"], state.along(member, "deflection").ordinate(x, claimed)
                )
            peaks = [(moment.ordinate, each) for each in own["zero_shear"]]
            for prove, peak in (*peaks, (moment.largest, own["greatest_moment"])):
                x, claimed = self._number(peak["x"]), self._number(peak["M"])
                yield self.error(peak["M"], prove(x, claimed))

    def _pieces(self, pieces: Sequence[Json], key: str, variable: str, graph: Sampled) -> Errors:
        limits = [(self._number(piece["from"]), self._number(piece["to"])) for piece in pieces]
        yield graph.place, graph.error_of_pieces(limits)
        for piece, (start, stop) in zip(pieces, limits, strict=True):
            for proved in graph.formula(max(start, NIL), min(stop, graph.length)):
                yield self.error(piece[key], proved, variable)

    def envelope(self, data: Json, envelope: ProvedEnvelope) -> Errors:
        pairs = [
            (Quantity(_KINDS[key], end), data[key][str(end)])
            for key in ("end_moments", "shears", "axial_forces")
            for end in self.frame.member_of
        ]
        for joint in self.frame.supports:
            pairs += ((Quantity(k, joint), x) for k, x in _by_kind("", data["reactions"][joint]))
        for quantity, pair in pairs:
            for key, sign in _SIGNS.items():
                text, cause = next(iter(pair[key].values())), self._cause(pair[key])
                yield self.error(text, envelope.extreme(quantity, sign, cause))
        for member in self.frame.members:
            for key, sign in _SIGNS.items():
                each = data["span_moments"][str(member)][key]
                x = self._number(each.get("angle", each["x"]))
                yield self.error(
                    each["M"], envelope.span_moment(member, sign, x, self._cause(each))
                )
                if "angle" in each:
                    run = envelope.state.along(member, "run")
                    yield self.error(each["x"], run.side(x, 1).size)

    def _cause(self, extreme: Json) -> Arrangement:
        """The arrangement of the loads that an extreme is said to come from."""
        placings = (
            Placing(each["load"], tuple(to_scalar(self._number(x)) for x in each["places"]))
            for each in extreme.get("placings", ())
        )
        return Arrangement(extreme["combination"], tuple(extreme.get("loads", ())), tuple(placings))

    def line(self, data: Json, variable: str, line: ProvedLine) -> Errors:
        name = line.quantity.written
        for end, graph in line.on.items():
            pieces = [piece for piece in data["pieces"] if piece["member"] == str(end)]
            yield from self._pieces(pieces, "value", variable, graph)
        for key, sign in _SIGNS.items():
            if (peak := data[key]) is None:
                yield name, line.excess(NIL, sign)
            else:
                yield self.error(peak["value"], line.extreme(*self._place(peak), sign))
        zeros = list(map(self._place, data["zeros"]))
        yield name, line.error_of_zeros(zeros)
        for key, sign in (("positive", 1), ("negative", -1)):
            yield self.error(data["areas"][key], line.area(sign, zeros))

    def _place(self, place: Json) -> tuple[End, Decimal]:
        return self.ends[place["member"]], self._number(place["x"])


def _by_kind(key: str, value: Any) -> Iterator[tuple[Kind, Any]]:
    """A value with the kind that its key names, or else each of its parts with theirs."""
    parts = value if isinstance(value, Mapping) else {key: value}
    return ((_KINDS[name], part) for name, part in parts.items())


def _at(data: Any, keys: Sequence[str | int]) -> str:
    for key in keys:
        data = data[key]
    return str(data)
