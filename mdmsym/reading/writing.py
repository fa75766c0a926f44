"""Writing a frame back out, as the data of a frame file or as its text."""

import json
import re
from dataclasses import asdict, fields
from decimal import Context, Decimal, Inexact
from typing import Any

from mdmsym.algebra import Scalar
from mdmsym.model import Claim, Frame, Member, Segment, Support
from mdmsym.model.curves import in_degrees
from mdmsym.model.frame import sign_of
from mdmsym.model.keys import VARIABLE, Role
from mdmsym.model.load import DEFAULT_CASE, AnyLoad
from mdmsym.model.loads.distributed import SpreadLoad
from mdmsym.model.parts import Curve
from mdmsym.model.question import QuestionText
from mdmsym.reading import keywords
from mdmsym.reading.loads import acts_along_a_column

Data = dict[str, Any]


def frame_data(frame: Frame) -> Data:
    """The frame as the data that `read_data` takes. Its quantities are still scalars."""
    sign = sign_of(frame.convention)
    data = {
        **asdict(frame.heading),
        "units": frame.units,
        "convention": frame.convention if sign < 0 else None,
        "values": {**frame.values, **frame.definitions},
        "joints": {name: [at.x, at.y] for name, at in frame.joints.items()},
        "supports": {name: _support(support) for name, support in frame.supports.items()},
        "members": {str(member): _member(member) for member in frame.members},
        "curves": {"-".join(curve.joints): _curve(curve) for curve in frame.curves},
        "loads": [_load(frame, load, sign) for load in frame.loads],
        "combinations": {name: dict(factors) for name, factors in frame.combinations.items()},
        "claims": {claim.name: _claim(claim) for claim in frame.claims}
        | {claim.name: claim.text for claim in frame.unread_claims},
        "question": _question(frame.question),
    }
    return {key: value for key, value in data.items() if value}


def _question(question: QuestionText) -> Data:
    """The texts of a question, with each symbol that has been set replaced by its value."""

    def settled(text: str) -> str:
        for name, value in question.settings.items():
            text = re.sub(rf"(?<![^\W\d]){re.escape(name)}\b", f"({value})", text)
        return text

    data = {
        "find": list(map(settled, question.find)),
        "solve_for": list(question.solve_for),
        "such_that": list(map(settled, question.such_that)),
    }
    return {key: texts for key, texts in data.items() if texts}


def _support(support: Support) -> object:
    others: Data = {key: k for key in ("kx", "ky", "kr") if (k := getattr(support, key))}
    holds = support.holds
    if support.angle is not None:
        holds, others["angle"] = holds | {"y"}, support.angle
    names = [name for name, held in keywords.SUPPORTS.items() if held == holds]
    held = [freedom for freedom in keywords.FREEDOMS if freedom in holds]
    return names[0] if names and not others else {"hold": held, **others}


def _member(member: Member) -> object:
    data: Data = {"K": member.K}
    if member.K is None:
        data = {"segments": list(map(_segment, member.segments))}
        if [list(segment) for segment in data["segments"]] == [["EI"]]:
            data = {} if member.is_bar and member.is_rigid else data["segments"][0]
    others = {
        "bar": member.is_bar,
        "EA": member.EA,
        "GA": member.GA,
        "hinges": [] if member.is_bar else sorted(member.hinges),
        "springs": dict(member.springs),
        "sliding": sorted(member.sliding),
    }
    data |= {key: value for key, value in others.items() if value}
    return data["EI"] if list(data) == ["EI"] else data


def _curve(curve: Curve) -> object:
    others: Data = {"secant": True} if curve.secant else {}
    others |= {} if curve.centre is None else {"centre": [curve.centre.x, curve.centre.y]}
    return {"shape": curve.shape, **others} if others else curve.shape


def _segment(segment: Segment) -> Data:
    data: Data = {} if segment.length is None else {"length": segment.length}
    if segment.is_rigid:
        return data | {"EI": "rigid"}
    if segment.EI_start == segment.EI_end:
        return data | {"EI": segment.EI_start}
    data["EI"] = [segment.EI_start, segment.EI_end]
    return data | ({"shape": "parabolic"} if segment.is_parabolic else {})


def _load(frame: Frame, load: AnyLoad, sign: int) -> Data:
    """The data of a load. Keys at their default are left out, unless the load needs them."""
    defaults = {field.name: field.default for field in fields(load)}
    values = {key: getattr(load, key.field) for key in load.keys}
    written = {key: value for key, value in values.items() if value != defaults[key.field]}
    if load.lacks([key.name for key in written]):
        written = values
    data: Data = {"type": load.type}
    for key, value in written.items():
        if key.holds == "member":
            data[key.name] = str(value)
        elif key.holds in ("quantities", "path"):
            data[key.name] = list(value)
        elif key.holds == "function":
            data[key.name] = value(Scalar.symbol(VARIABLE))
        elif key.role == Role.LENGTH and getattr(load, "by_angle", False):
            data[key.name] = in_degrees(value)
        else:
            data[key.name] = value * sign if key.turns else value
    if isinstance(load, SpreadLoad) and load.measure != "along":
        data["projected"] = load.projected
        if load.by_angle and "from" not in data and "to" not in data:
            data["from"] = in_degrees(load.start)  # It says that the load varies with the angle.
    if acts_along_a_column(frame, load):
        data["direction"] = "down"  # Without it, the reader would warn.
    data |= {} if load.case == DEFAULT_CASE else {"case": load.case}
    return data | ({"pattern": True} if load.pattern else {})


def _claim(claim: Claim) -> object:
    """A claim's value with the digits that were printed, since it is judged by them."""
    if claim.last_digit is None or not (leading := re.search(r"[\d.]+([eE][-+]?\d+)?", claim.text)):
        return claim.value
    digits = Decimal(leading[0])
    unit = claim.value / Scalar.of(digits) if digits else Scalar.of(1)
    if unit in (1, -1):
        return f"{'-' * (unit == -1)}{leading[0]}"
    return f"{leading[0]}{'' if re.search('[.eE]', leading[0]) else '.'}*({unit})"


def frame_text(frame: Frame) -> str:
    lines = []
    for key, value in frame_data(frame).items():
        if isinstance(value, str):
            lines.append(f"{key} = {_toml(value)}")
            continue
        for table in value if isinstance(value, list) else [value]:
            lines += ["", f"[[{key}]]" if isinstance(value, list) else f"[{key}]", *_pairs(table)]
    return "\n".join(lines).lstrip() + "\n"


def _pairs(table: Data) -> list[str]:
    return [
        f"{key if re.fullmatch('[A-Za-z0-9_-]+', key) else _toml(key)} = {_toml(value)}"
        for key, value in table.items()
    ]


def _toml(value: object) -> str:
    match value:
        case dict():
            return f"{{ {', '.join(_pairs(value))} }}"
        case list():
            return f"[{', '.join(map(_toml, value))}]"
        case Scalar() if value.is_rational:
            try:
                number = Context(prec=18, traps=[Inexact]).divide(
                    *value.fraction.as_integer_ratio()
                )
            except Inexact:
                return f'"{value}"'
            return f"{number:f}" if abs(number) < 10**18 else f'"{value}"'
        case Scalar():
            return _toml(str(value))
    return json.dumps(value, ensure_ascii=False)
