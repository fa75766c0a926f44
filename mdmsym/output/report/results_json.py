"""The exact results as JSON data. Every value is a string in Python syntax."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import Any

from mdmsym.algebra import Scalar
from mdmsym.algebra.conditions import Choice, Condition
from mdmsym.analysis import Solution
from mdmsym.analysis.diagram import Along
from mdmsym.analysis.envelope import Bounds, Envelope
from mdmsym.analysis.extremes import Extreme
from mdmsym.analysis.flexibility import has_open_moments
from mdmsym.model import End, Frame
from mdmsym.model.assumptions import assumptions, further_assumptions, short_assumptions
from mdmsym.model.frame import Convention, sign_of
from mdmsym.model.scalars import symbols_of
from mdmsym.model.unknowns import angle_name, distance_name
from mdmsym.selfcheck import Check

Json = dict[str, Any]
_MOST_CONDITIONS_AND_TERMS = 8, 40
_REACTIONS = {"H": "Fx", "V": "Fy", "M": "M"}
_END_FORCES = {"M": "end_moments", "V": "shears", "N": "axial_forces"}


def column_name(end: End) -> str:
    return str(end) if end.far else f"{end.near}-spring"


class ValueWriter:
    """A writer of scalars as values of the JSON, with the frame's values put in if `at_values`."""

    def __init__(
        self, frame: Frame, convention: Convention | None, at_values: bool = False
    ) -> None:
        self.frame, self.at_values = frame, at_values
        self.convention = convention or frame.convention
        self.sign = sign_of(self.convention)

    def __call__(self, value: Scalar) -> Any:
        return str((self.frame.at_values(value) if self.at_values else value).simplified())

    def measure(self, part: float) -> Any:
        """A residual or a remainder, of which three digits say enough."""
        return f"{part:.3g}"

    def check(self, check: Check, method: str | None) -> Json:
        return {
            "name": check.name,
            "method": method,
            "kind": check.kind,
            "residual": self.measure(check.residual),
            "tolerance": self.measure(check.tolerance),
            "passed": check.passed,
        }

    def in_convention(self, clockwise: Scalar) -> Any:
        return self(clockwise * self.sign)

    def moments(self, moments: Mapping[End, Scalar]) -> Json:
        return {column_name(end): self.in_convention(moment) for end, moment in moments.items()}

    def by_end(self, values: Mapping[End, Scalar]) -> Json:
        return {column_name(end): self(value) for end, value in values.items()}


def results_json(
    solution: Solution, write: ValueWriter, envelope: Envelope | None, along: bool
) -> Json:
    frame = solution.frame
    data = {
        "symbols": symbols_of(frame),
        "units": frame.units,
        "convention": write.convention,
        "case": solution.case,
        "exact": solution.structure.exact,
        "assumptions": [str(x) for x in assumptions_of_results(solution, envelope, along)],
        **_results(solution, write),
        "open_axial_forces": [str(member) for member in solution.statics.open_members],
        "open_end_moments": has_open_moments(solution.structure),
    }
    if frame.values:
        data["at_values"] = _results(solution, ValueWriter(frame, write.convention, at_values=True))
    if along:
        data["members"] = _members(solution, write)
    if envelope:
        data["envelope"] = envelope_json(envelope, write)
    return data


def assumptions_of_results(
    solution: Solution, envelope: Envelope | None, along: bool
) -> list[Condition]:
    def choices() -> Iterator[Choice]:
        for member in solution.frame.members if along else ():
            yield from solution.along(member).choices()
        yield from envelope.choices() if envelope else ()

    return assumptions(solution.frame) + further_assumptions(solution.frame, choices())


def _reactions(solution: Solution, write: ValueWriter) -> Json:
    return {
        joint: {"Fx": write(x.force.x), "Fy": write(x.force.y), "M": write.in_convention(x.moment)}
        for joint, x in solution.statics.reactions.items()
    }


def _rotations(solution: Solution, write: ValueWriter) -> Json:
    return {joint: write.in_convention(x) for joint, x in solution.rotations.items()}


def _hinge_rotations(solution: Solution, write: ValueWriter) -> Json:
    ends = filter(solution.frame.turns_apart, solution.end_moments)
    return write.moments({end: solution.end_rotation(end) for end in ends})


def _slides(solution: Solution, write: ValueWriter) -> Json:
    return {str(end): {"dx": write(x.x), "dy": write(x.y)} for end, x in solution.slides.items()}


def _displacements(solution: Solution, write: ValueWriter) -> Json:
    return {
        joint: {"dx": write(x.x), "dy": write(x.y)} for joint, x in solution.displacements.items()
    }


RESULTS: dict[str, Callable[[Solution, ValueWriter], Json]] = {
    "end_moments": lambda solution, write: write.moments(solution.end_moments),
    "shears": lambda solution, write: write.by_end(solution.statics.shears),
    "axial_forces": lambda solution, write: write.by_end(solution.statics.tensions),
    "reactions": _reactions,
    "rotations": _rotations,
    "hinge_rotations": _hinge_rotations,
    "displacements": _displacements,
    "slides": _slides,
}


def _results(solution: Solution, write: ValueWriter) -> Json:
    return {name: find(solution, write) for name, find in RESULTS.items()}


def _members(solution: Solution, write: ValueWriter) -> Json:
    frame, members = solution.frame, {}

    def station(at: Extreme[None]) -> Json:
        return {"x": write(at.x), "M": write(at.value), "general": at.is_general}

    for member in solution.frame.members:
        diagram = solution.along(member)
        name = angle_name(frame) if frame.is_by_angle(member.ends[0]) else distance_name(frame)
        members[str(member)] = {
            "variable": name,
            "pieces": [
                {"from": write(piece.start), "to": write(piece.stop)}
                | {
                    kind: write(diagram.of(kind).pieces[index].shape(Scalar.symbol(name)))
                    for kind in ("M", "V", "N", "deflection")
                }
                for index, piece in enumerate(diagram.moments.pieces)
            ],
            "zero_shear": [station(at) for at in diagram.zero_shear],
            "contraflexure": [write(at) for at in diagram.moments.zeros],
            "contraflexure_general": diagram.moments.zeros_are_general,
            "greatest_moment": station(diagram.greatest),
            "deflection_peaks": list(_deflection_peaks(solution, diagram, write)),
        }
    return members


def _deflection_peaks(solution: Solution, diagram: Along, write: ValueWriter) -> Iterator[Json]:
    """Each turning point of the deflection, with the further conditions on which it rests."""
    turns = diagram.deflections.turning_points
    choices = diagram.choices_of_zero_slope() if turns else ()
    conditions = short_assumptions(solution.frame, choices, *_MOST_CONDITIONS_AND_TERMS)
    for turn in turns:
        yield {
            "x": write(turn.x),
            "deflection": write(turn.value),
            "general": turn.is_general and conditions is not None,
            "assumptions": list(map(str, conditions or ())),
        }


def placings_json(places: Mapping[int, Sequence[object]]) -> Json:
    """The keys that say where each moving load stands, from its places by its number."""
    placings = [{"load": number, "places": own} for number, own in places.items()]
    position = next((own[0] for own in places.values() if own), None)
    return {"position": position, "placings": placings} if places else {}


def envelope_json(envelope: Envelope, write: ValueWriter) -> Json:
    def bounds(name: str, pair: Bounds) -> Json:
        data: Json = {}
        sign = write.sign if pair[0].quantity.turns else 1
        for key, extreme in zip(("min", "max"), pair[::sign], strict=True):
            combination, loads, placings = extreme.cause
            data[key] = {name: write(extreme.value * sign), "combination": combination}
            if write.frame.has_patterns:
                data[key]["loads"] = list(loads)
            data[key] |= placings_json({x.number: list(map(write, x.places)) for x in placings})
            if extreme.quantity.by_angle:
                data[key] |= {
                    "x": write(extreme.quantity.across(write.frame)),
                    "angle": write(extreme.x),
                }
            elif extreme.quantity.section is not None:
                data[key]["x"] = write(extreme.x)
            if not extreme.is_general:
                data[key]["general"] = False
        return data

    along = {str(member): bounds("M", pair) for member, pair in envelope.span_moments.items()}
    data = {"end_moments": {}, "span_moments": along, "shears": {}, "axial_forces": {}}
    reactions: Json = {}
    for quantity, pair in envelope.bounds.items():
        if isinstance(quantity.where, End):
            data[_END_FORCES[quantity.kind]][str(quantity.where)] = bounds(quantity.kind, pair)
        else:
            name = _REACTIONS[quantity.kind]
            reactions.setdefault(quantity.where, {})[name] = bounds(name, pair)
    return data | {"reactions": reactions}
