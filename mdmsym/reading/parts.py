"""Reading the entries under [joints], [supports] and [members]."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import replace

from mdmsym.algebra import ONE, PI, Point, Scalar, cos, sin
from mdmsym.formulas.units import FORCE, INTENSITY, LENGTH, MOMENT, NUMBER, RIGIDITY, Dimension
from mdmsym.model import AXES, End, Member, Segment, Support, Vector
from mdmsym.model.doubts import INFINITIES
from mdmsym.model.parts import Freedom
from mdmsym.reading import keywords
from mdmsym.reading.entry import Entry, Fields
from mdmsym.reading.names import find_joint
from mdmsym.reading.parser import QUARTER_TURN, doubts_about_an_angle
from mdmsym.reading.tokens import ExpressionError

_GUIDED = ("guided", "guide", "slider", "sliding")

_SECTION_KEYS = ("EI", "K", "segments")
_BARS = ("bar", "tie", "strut", "rod", "cable", "link")


def read_position(entry: Entry) -> Vector:
    coordinates = entry.items()
    if len(coordinates) != 2:
        comma = "; a decimal takes a point, not a comma" if len(coordinates) > 2 else ""
        entry.fail(f"a joint has two coordinates, [x, y]{comma}")
    return Vector(*(coordinate.quantity(LENGTH) for coordinate in coordinates))


def read_support(entry: Entry) -> Support:
    if not isinstance(entry.value, Mapping):
        return Support(_holds_of(entry))
    fields = entry.fields(keywords.SUPPORT_KEYS)
    if not fields:
        entry.fail(f"this is empty; add any of {', '.join(keywords.SUPPORT_KEYS)}")
    holds: set[Freedom] = set(_holds_of(fields["type"]) if "type" in fields else ())
    if "hold" in fields:
        holds |= {item.keyword(keywords.FREEDOMS, "direction") for item in fields["hold"].items()}
    support = Support(
        frozenset(holds),
        fields.quantity("kx", INTENSITY),
        fields.quantity("ky", INTENSITY),
        fields.quantity("kr", MOMENT),
    )
    for freedom in sorted(holds):
        if support.spring(freedom):
            entry.fail(f"{freedom} is both held and on a spring; choose one")
    return _on_a_slope(support, fields["angle"]) if "angle" in fields else support


def _holds_of(entry: Entry) -> frozenset[Freedom]:
    if keywords.canonical(entry.text(), _GUIDED):
        entry.fail(
            f'"{entry.text()}" is ambiguous; write {{ hold = ["x", "rotation"] }} for a support '
            'that slides vertically, or { hold = ["y", "rotation"] } for one that slides '
            "horizontally"
        )
    return entry.keyword(keywords.SUPPORTS, "support")


def _on_a_slope(support: Support, entry: Entry) -> Support:
    held = [axis for axis in AXES if axis in support.holds]
    if len(held) != 1 or support.kx or support.ky:
        entry.fail(
            'an angle is for a roller, as in { type = "roller", angle = "30deg" }, with no kx or ky'
        )
    value, scope = entry.of_dimension(NUMBER), entry.reading.scope
    try:
        doubts = doubts_about_an_angle(value, scope, most=QUARTER_TURN)
        scope.warnings += (f"for the roller at {entry.path[1]}, {doubt}" for doubt in doubts)
    except ExpressionError as error:
        entry.fail(str(error))
    angle = value.scalar
    if held == ["x"]:
        angle += PI / 2
    turning = support.holds - set(AXES)
    if not sin(angle) or not cos(angle):
        return replace(support, holds=turning | {"x" if sin(angle) else "y"})
    return replace(support, holds=turning, angle=angle)


def with_shared_keys(entry: Entry, shared: Fields) -> Entry:
    """A member's entry, with each key of `every_member` that it does not give for itself."""
    own = dict(entry.value) if isinstance(entry.value, Mapping) else {"EI": entry.value}
    given = {keywords.canonical(str(key), keywords.MEMBER_KEYS) for key in own}
    given |= set(_SECTION_KEYS) if given & set(_SECTION_KEYS) else set()
    if any(keywords.canonical(str(key), ("bar",)) and x is True for key, x in own.items()):
        given.add("GA")  # A bar carries no shear.
    return replace(entry, value={k: x.value for k, x in shared.items() if k not in given} | own)


def read_member(entry: Entry, end: End, joints: Collection[str]) -> Member:
    if not isinstance(entry.value, Mapping):
        if isinstance(entry.value, str) and keywords.canonical(entry.value, _BARS):
            entry.fail("a word here is taken as the EI; write { bar = true, EA = ... } for a bar")
        return Member(*end, (_segment(entry, None),))
    fields = entry.fields(keywords.MEMBER_KEYS)
    is_bar = "bar" in fields and fields["bar"].flag()

    def ends_in(key: str) -> frozenset[str]:
        items = fields[key].items() if key in fields else []
        return frozenset(_own_joint(item, item.text(), end, joints) for item in items)

    member = replace(
        _with_its_section(fields, end, is_bar),
        hinges=ends_in("hinges") | (frozenset(end) if is_bar else frozenset()),
        EA=_stiffness(fields["EA"], FORCE) if "EA" in fields else None,
        GA=_stiffness(fields["GA"], FORCE) if "GA" in fields else None,
        is_bar=is_bar,
        springs=tuple(_springs(fields["springs"], end, joints)) if "springs" in fields else (),
        sliding=ends_in("sliding"),
    )
    for key, message in _conflicts(member):
        fields[key].fail(message)
    return member


def _own_joint(entry: Entry, name: str, end: End, joints: Collection[str]) -> str:
    if (joint := find_joint(entry, name, joints)) not in end:
        entry.fail(f"{joint} is not an end of this member; choose from {end.near}, {end.far}")
    return joint


def _conflicts(member: Member) -> Iterator[tuple[str, str]]:
    for joint, _ in member.springs:
        if joint in member.hinges:
            yield "springs", f"the end at {joint} is both hinged and on a spring; choose one"
    if len(member.sliding) == 2:
        yield "sliding", "a member that slides at both ends is unstable; keep one of them"
    if member.sliding and len(member.hinges) == 2:
        yield "sliding", "a member that is hinged at both ends is unstable if one of them slides"
    if member.GA is not None and member.is_rigid:
        yield "GA", "a member that deforms in shear needs an EI too; it may be very large"


def _springs(entry: Entry, end: End, joints: Collection[str]) -> Iterator[tuple[str, Scalar]]:
    """Each end's joint and spring stiffness. An infinitely stiff spring is no spring."""
    if not isinstance(entry.value, Mapping):
        entry.fail(f"give each spring by its joint, as in springs = {{ {end.near} = 5000 }}")
    for name, item in sorted(entry.named().items()):
        joint = _own_joint(item, name, end, joints)
        if (stiffness := _stiffness(item, MOMENT)) is not None:
            yield joint, stiffness


def _with_its_section(fields: Fields, end: End, is_bar: bool) -> Member:
    if len(given := [key for key in _SECTION_KEYS if key in fields]) > 1:
        fields.table.fail(f"give only one of {' and '.join(given)}")
    if "segments" in fields:
        return Member(*end, _segments(fields["segments"]))
    if "K" in fields and (K := _stiffness(fields["K"], MOMENT)) is not None:
        return Member(*end, K=K)
    if "K" in fields or (is_bar and not given):
        return Member(*end, (Segment.rigid(None),))
    return Member(*end, (_segment(_rigidity_in(fields), None),))


def _rigidity_in(fields: Fields) -> Entry:
    return fields["EI"] if "EI" in fields else fields.table.child("EI", "EI")


def _segments(entry: Entry) -> tuple[Segment, ...]:
    segments = []
    for item in entry.items():
        fields = item.fields(keywords.SEGMENT_KEYS)
        segment = _segment(_rigidity_in(fields), fields.get("length"))
        if "shape" in fields and fields["shape"].keyword(keywords.IS_PARABOLIC, "shape"):
            if len(_rigidity_in(fields).items()) < 2:
                fields["shape"].fail(
                    "only a haunch has a shape; write one as EI = [at its start, at its end]"
                )
            segment = replace(segment, is_parabolic=segment.EI_start != segment.EI_end)
        segments.append(segment)
    if not segments or sum(segment.length is None for segment in segments) > 1:
        entry.fail("give each segment its length; only one may leave it out and take the rest")
    return tuple(segments)


def _segment(stiffness: Entry, length: Entry | None) -> Segment:
    values = [_stiffness(item, RIGIDITY) for item in stiffness.items()]
    if len(values) not in (1, 2):
        stiffness.fail("give one EI, or two for a haunch: [at its start, at its end]")
    size = None if length is None else length.quantity(LENGTH)
    first, last = values[0], values[-1]
    if first is None and last is None:
        return Segment.rigid(size)
    if first is None or last is None:
        stiffness.fail("a haunch cannot be rigid at one end; give the rigid part its own segment")
    return Segment(size, first, last)


def _stiffness(entry: Entry, dimension: Dimension) -> Scalar | None:
    """The stiffness, or None if it is infinite, in words or by a setting such as EI_b=inf."""
    if keywords.means_infinity(entry.value):
        return None
    value = entry.quantity(dimension)
    if value.size == 2 and any(name.casefold() in INFINITIES for name in value.numerator.symbols):
        if Point(dict.fromkeys(value.symbols, ONE)).sign(value) < 0:
            entry.fail("a stiffness must be positive, even an infinite one")
        return None
    return value
