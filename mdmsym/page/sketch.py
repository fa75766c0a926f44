"""All that the page needs to draw a frame and to edit it, whether or not it can be solved."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from typing import Any

from mdmsym.errors import Problem
from mdmsym.greek import LETTERS
from mdmsym.model import Frame
from mdmsym.model.load import MovingLoad, NodalLoad
from mdmsym.model.loads import LOADS
from mdmsym.model.roles import symbol_roles
from mdmsym.output.figures.frames import draw_loaded_frame
from mdmsym.output.figures.scales import Scale
from mdmsym.output.figures.view import View
from mdmsym.output.notation import Notation
from mdmsym.output.report.results_json import Json
from mdmsym.output.typesetting.render.page import Page
from mdmsym.output.typesetting.render.svg import svg
from mdmsym.page.draft import Draft, DraftPart, as_list, value_in
from mdmsym.reading import keywords

_MOST_MEMBERS = 300
"""The most members in a picture. A frame with more is shown by its lines alone."""
_WIDEST_PICTURE = 2000.0
"""The widest picture, in millimetres. A larger one's labels would take too long to place."""
_LOAD_NAMES = {
    "udl": "Uniform load",
    "point": "Point load",
    "linear": "Linearly varying load",
    "varying": "Load that is a formula in x",
    "couple": "Couple",
    "temperature": "Change of temperature",
    "misfit": "Lack of fit",
    "train": "Train of axles",
    "moving-udl": "Moving uniform load",
    "joint": "Force or couple",
    "settlement": "Settlement",
}
_SUPPORTS = {
    "": "None",
    "fixed": "Fixed",
    "pinned": "Pinned",
    "roller": "Roller",
    "roller-x": "Roller on a wall",
}
_DIRECTIONS = {x: x for x in keywords.DIRECTIONS}
_LABELS = {
    "at": "Distance from {start}",
    "from": "From",
    "to": "To",
    "w1": "w at {start}",
    "w2": "w at {end}",
    "direction": "Direction",
    "projected": "Per projected length",
    "Fx": "Fx, to the right",
    "Fy": "Fy, upwards",
    "M": "M, {convention}",
    "dx": "dx, to the right",
    "dy": "dy, upwards",
    "rotation": "Rotation, {convention}",
    "alpha": "Coefficient α",
    "uniform": "Uniform rise",
    "gradient": "Difference across it",
    "depth": "Depth",
    "length": "Too long by",
    "axles": "Axle loads",
    "spacing": "Gaps between them",
    "path": "Joints that it passes",
    "reversible": "May face either way",
    "kx": "Spring along x",
    "ky": "Spring along y",
    "kr": "Rotational spring",
    "angle": "Slope of the roller",
}
_SELDOM = ("from", "to", "projected")


def sketch_of(draft: Draft, scale: float) -> Json:
    """The frame's parts, picture and problems. `scale` is in millimetres to a unit of length."""
    frame, places = draft.frame, draft.places
    return {
        "parts": [_part(draft, part) for part in (*draft.joints, *draft.members, *draft.loads)],
        "places": {name: [at.real, at.imag] for name, at in places.items()},
        "picture": picture_of(draft, scale),
        "problems": problems_of([x for x in draft.problems if x.key or draft.members], draft),
        "warnings": list(frame.warnings) if frame else [],
        "symbols": _symbols(frame) if frame else [],
        "cases": [*frame.cases, *frame.combinations] if frame else [],
        "title": frame.heading.title if frame else "",
        "has_supports": bool(frame and frame.supports),
    }


def problems_of(problems: Sequence[Problem], draft: Draft | None = None) -> list[Json]:
    return [
        {
            "message": str(replace(problem, line=None)),
            "line": problem.line,
            "parts": [part.id for part in draft.parts_at_fault(problem)] if draft else [],
        }
        for problem in problems
    ]


def _part(draft: Draft, part: DraftPart) -> Json:
    return {
        "id": part.id,
        "kind": part.kind,
        "title": _title_of(part),
        "joints": part.joints,
        "line": draft.line_of(part),
        "fields": [asdict(field) for field in _fields_of(draft, part)],
        "loads": _loads_for(part),
    }


def _symbols(frame: Frame) -> list[Json]:
    return [
        {"name": x, "label": LETTERS.get(x, x), "value": frame.point.float(frame.point.values[x])}
        for x in symbol_roles(frame)
    ]


def picture_of(draft: Draft, scale: float) -> Json | None:
    """The sheet's own figure. `origin` is where the frame's origin lies in it."""
    faulty = {part.kind for problem in draft.problems for part in draft.parts_at_fault(problem)}
    if not (frame := draft.frame) or "member" in faulty or len(frame.members) > _MOST_MEMBERS:
        return None
    view = View(frame, _WIDEST_PICTURE, Scale(scale, scale, scale))
    if max(view.size.real, view.size.imag) > _WIDEST_PICTURE / 2:
        return None
    draw_loaded_frame(view, () if "load" in faulty else frame.loads_of(None), Notation(frame))
    drawing, joint = view.canvas.finish(), view.joints[0]
    origin = view.at[joint] - draft.places[joint] * scale - view.canvas.paper().low
    return {
        "svg": svg(drawing, "", Page()),
        "scale": scale,
        "size": [drawing.width, drawing.height],
        "origin": [origin.real, origin.imag],
        "joints": view.joints,
    }


@dataclass(frozen=True)
class Field:
    """One field in the form of a part. A flag's `value` is "true" or empty.

    A field that `is_rare` is folded away while it is empty.
    """

    key: str
    label: str
    value: str
    choices: Sequence[tuple[str, str]] = ()
    is_flag: bool = False
    is_rare: bool = False


def _title_of(part: DraftPart) -> str:
    if part.kind == "load":
        return _LOAD_NAMES.get(part.load_type or "", "Load")
    return f"{part.kind.capitalize()} {part.name}"


def _loads_for(part: DraftPart) -> list[tuple[str, str]]:
    """The types of load that a part can take, and their names."""
    on_members = part.kind == "member"
    types = [x for x in _LOAD_NAMES if issubclass(LOADS[x], NodalLoad) != on_members]
    return [] if part.kind == "load" else [(x, _LOAD_NAMES[x]) for x in types]


def _fields_of(draft: Draft, part: DraftPart) -> list[Field]:
    if part.kind == "joint":
        return list(_of_a_joint(part, draft.supports.get(part.name)))
    if part.kind == "member":
        return list(_of_a_member(part))
    return list(_of_a_load(part, draft.frame.convention if draft.frame else "clockwise"))


def _text(value: Any) -> str:
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return "" if value is None or value is False else "true" if value is True else str(value)


def _of_a_joint(joint: DraftPart, support: Any) -> Iterator[Field]:
    for axis, value in zip("xy", [*as_list(joint.value), None, None], strict=False):
        yield Field(axis, axis, _text(value))
    written = value_in(support, "type") if isinstance(support, Mapping) else support
    kind = keywords.canonical(_text(written), tuple(keywords.SUPPORTS)) or _text(written)
    if held := as_list(value_in(support, "hold")):
        kind = f"{kind} holds {', '.join(map(str, held))}".strip().capitalize()
    choices = _SUPPORTS if kind in _SUPPORTS else _SUPPORTS | {kind: kind}
    yield Field("type", "Support", kind, list(choices.items()))
    for key in ("kx", "ky", "kr", "angle"):
        yield Field(key, _LABELS[key], _text(value_in(support, key)), is_rare=True)


def _of_a_member(member: DraftPart) -> Iterator[Field]:
    keys = member.value if isinstance(member.value, Mapping) else {"EI": member.value}
    if value_in(keys, "K") is not None:
        yield Field("K", "K = EI/L", _text(value_in(keys, "K")))
    elif value_in(keys, "segments") is None and not isinstance(value_in(keys, "EI"), list):
        yield Field("EI", "EI", _text(value_in(keys, "EI")))
    hinges = [str(joint) for joint in as_list(value_in(keys, "hinges"))]
    for joint in member.joints:
        yield Field(f"hinge {joint}", f"Hinge at {joint}", _text(joint in hinges), is_flag=True)
    yield Field("EA", "EA", _text(value_in(keys, "EA")), is_rare=True)
    yield Field("GA", "GA", _text(value_in(keys, "GA")), is_rare=True)
    yield Field("bar", "Bar or tie", _text(value_in(keys, "bar")), is_flag=True, is_rare=True)


def _of_a_load(load: DraftPart, convention: str) -> Iterator[Field]:
    if load.load_type is None:
        return
    start, end, *_ = (*load.joints, "its start", "its end")
    for key in LOADS[load.load_type].keys:
        label = _LABELS.get(key.name, key.name).format(start=start, end=end, convention=convention)
        if load.load_type == "moving-udl" and key.name == "length":
            label = "Length"
        value, is_rare = _text(value_in(load.value, key.name)), key.name in _SELDOM
        if key.holds == "direction":
            value = keywords.canonical(value, tuple(keywords.DIRECTIONS)) or value
            yield Field(key.name, label, value or "down", list(_DIRECTIONS.items()))
        elif key.holds not in ("member", "joint"):
            yield Field(key.name, label, value, is_flag=key.holds == "flag", is_rare=is_rare)
    yield Field("case", "Load case", _text(value_in(load.value, "case")), is_rare=True)
    if not issubclass(LOADS[load.load_type], MovingLoad):
        is_patterned = _text(value_in(load.value, "pattern"))
        yield Field("pattern", "May be absent", is_patterned, is_flag=True, is_rare=True)
