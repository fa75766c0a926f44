"""What each symbol stands for, judged by where the frame uses it."""

from collections.abc import Iterator

from mdmsym.algebra import Scalar, substitute
from mdmsym.formulas.units import LENGTH, NUMBER, RIGIDITY, Dimension
from mdmsym.model.frame import Frame
from mdmsym.model.keys import SIZES, Role
from mdmsym.model.scalars import scalars_in

__all__ = [
    "Role",
    "dimension_of",
    "symbol_roles",
    "symbols_of_dimensions",
    "symbols_of_loads_alone",
]


def symbol_roles(frame: Frame) -> dict[str, Role]:
    """Each symbol's role, in order of first use. In `n*EI` beside `EI`, n is a ratio."""
    uses = [(role, scalar) for role, scalar in _uses(frame) if not scalar.is_rational]
    roles: dict[str, Role] = {}
    for role, scalar in sorted(uses, key=lambda use: (use[0] != Role.LENGTH, len(use[1].symbols))):
        for generator in sorted(scalar.generators, key=lambda g: g.text):
            if generator.kind in ("sin", "cos"):
                roles |= {name: Role.ANGLE for name in generator.symbols if name not in roles}
        known = {name for name in scalar.symbols if roles.get(name) == role}
        terms = [{g.text for g, _ in powers} for _, powers in scalar.terms()]
        for name in sorted(scalar.symbols - roles.keys()):
            multiplies = any(name in term and term & known for term in terms)
            roles[name] = Role.RATIO if multiplies else role
    return roles


def dimension_of(frame: Frame, name: str) -> Dimension:
    """The dimension of a symbol that stands alone as a length or a load, and otherwise none."""
    symbol = Scalar.symbol(name)
    uses = [(key.dimension, value) for load in frame.loads for key, value in load.quantities()]
    uses += ((LENGTH, x) for x in scalars_in(frame.joints))
    uses += ((RIGIDITY, part.EI_start) for member in frame.members for part in member.segments)
    for dimension, value in uses:
        if isinstance(value, Scalar) and name in value.symbols:
            slope = substitute(value, {name: symbol + 1}) - value
            if slope in (1, -1):
                return dimension
    return NUMBER


def symbols_of_dimensions(frame: Frame) -> set[str]:
    """The symbols that place a joint, a load or a change of section."""
    return {name for role, x in _uses(frame) if role == Role.LENGTH for name in x.symbols}


def symbols_of_loads_alone(frame: Frame) -> set[str]:
    """The symbols that only give the sizes of loads, and so may have either sign."""
    sizes = (*SIZES, Role.RATIO)
    uses = [(role in sizes, name) for role, x in _uses(frame) for name in x.symbols]
    others = {name for is_a_size, name in uses if not is_a_size}
    return {name for _, name in uses} - others


def _uses(frame: Frame) -> Iterator[tuple[Role, Scalar]]:
    groups: list[tuple[Role, object]] = [(Role.LENGTH, frame.joints)]
    for member in frame.members:
        groups += [
            (Role.STIFFNESS, member.K),
            (Role.SPRING, (member.EA, member.GA, member.springs)),
        ]
        groups.append((Role.LENGTH, member.curve))
        for segment in member.segments:
            groups.append((Role.LENGTH, segment.length))
            groups.append((Role.STIFFNESS, (segment.EI_start, segment.EI_end)))
    for support in frame.supports.values():
        groups += [(Role.SPRING, (support.kx, support.ky, support.kr)), (Role.ANGLE, support.angle)]
    groups.append((Role.RATIO, frame.combinations))
    for load in frame.loads:
        place = Role.ANGLE if getattr(load, "by_angle", False) else Role.LENGTH
        groups += [(place if k.role == Role.LENGTH else k.role, x) for k, x in load.quantities()]
    return ((role, scalar) for role, group in groups for scalar in scalars_in(group))
