"""Reading the entries under [curves]."""

from collections.abc import Collection, Mapping
from itertools import pairwise

from mdmsym.model import End
from mdmsym.model.parts import Curve
from mdmsym.reading import keywords
from mdmsym.reading.entry import Entry
from mdmsym.reading.names import routes_in
from mdmsym.reading.parts import read_position


def read_curve(entry: Entry, name: str, joints: Collection[str], ends: Collection[End]) -> Curve:
    """The curve that a name such as ACB, and its entry, stand for."""
    route = _route(entry, name, joints, ends)
    if isinstance(entry.value, Mapping):
        fields = entry.fields(keywords.CURVE_KEYS)
        curve = Curve(
            fields["shape"].keyword(keywords.CURVES, "shape"),
            route,
            "secant" in fields and fields["secant"].flag(),
            read_position(fields["centre"]) if "centre" in fields else None,
        )
    else:
        curve = Curve(entry.keyword(keywords.CURVES, "shape"), route)
    if curve.centre is not None and curve.shape != "circle":
        entry.fail("only a circle has a centre; a parabola is fixed by three joints")
    if len(set(route)) < 3 and curve.centre is None:
        centre = ', or give { shape = "circle", centre = [x, y] }' * (curve.shape == "circle")
        entry.fail(f"two joints do not fix a {curve.shape}; put a third joint on it{centre}")
    if len(set(route[1:])) < len(route) - 1 or route[0] in route[1:-1]:
        entry.fail("name each joint once; only a ring comes back to its first joint, as ABCDA does")
    return curve


def _route(
    entry: Entry, name: str, joints: Collection[str], ends: Collection[End]
) -> tuple[str, ...]:
    """The joints in a curve's name. A member must join each of them to the next."""
    readings = [x for x in routes_in(name, joints) if len(x) > 1]
    if not readings:
        entry.fail(
            f'unknown joints in "{name[:40]}"; name a curve by its joints, as ACB or "A-C-B"'
        )
    joined = [x for x in readings if all(End(*pair) in ends for pair in pairwise(x))]
    if len(joined) > 1:
        entry.fail(
            f'"{name}" is ambiguous; write "{"-".join(joined[0])}" or "{"-".join(joined[1])}"'
        )
    if not joined:
        first, second = next(pair for pair in pairwise(readings[0]) if End(*pair) not in ends)
        entry.fail(
            f"no member joins {first} to {second}; name the joints in their order along the curve, "
            "and list each member between them under [members]"
        )
    return joined[0]
