"""Whether a frame is worth solving exactly.

Each independent square root doubles the length of every number, so that four of them give
sixteen terms where a decimal would do. A logarithm from a haunch is worse in any company, and so is
one from a parabola, or an arctangent from a circle. Such a frame is
 solved to 150 digits instead. Its symbols stay symbols.
"""

from collections.abc import Iterator

from mdmsym.algebra import ONE, PI, ZERO, Scalar, root, sqrt
from mdmsym.algebra.functions import replace_generators
from mdmsym.algebra.ring import Generator
from mdmsym.algebra.waves import waves_of
from mdmsym.model import Frame, MemberLoad
from mdmsym.model.curves import CurvedLine
from mdmsym.model.load import AnyLoad
from mdmsym.model.load_parts import SpreadShape, StrainShape
from mdmsym.model.loads.strain import Misfit
from mdmsym.model.scalars import scalars_in

_MOST_ROOTS = 3


def keeps_exact(frame: Frame) -> bool:
    if any(_has_a_wave_on_a_haunch(frame, load) for load in frame.loads):
        return False
    supports = [(x.kx, x.ky, x.kr, x.track) for x in frame.supports.values()]
    scalars = list(scalars_in((frame.joints, frame.members, supports)))
    scalars += [frame.length(member.ends[0]) for member in frame.members if not member.curve]
    on_curves = [x for line in frame.lines.values() for x in _numbers_in_the_integrals(frame, line)]
    if any(g.kind in ("log", "atan") for x in on_curves for g in _irrationals(x)):
        return False
    scalars += (replace_generators(x, dict.fromkeys(PI.generators, ONE)) for x in on_curves)
    haunches = [x for member in frame.members for x in member.segments if x.EI_end != x.EI_start]
    tapers = {root(x.EI_end / x.EI_start, 3, frame.point) for x in haunches}
    if len({haunch.is_parabolic for haunch in haunches}) > 1:
        return False
    if haunches and haunches[0].is_parabolic:  # Its integrals hold the root of its rise.
        rises = (max(t.fraction, 1 / t.fraction) - 1 for t in tapers if t.is_rational)
        scalars += [sqrt(Scalar.of(rise)) for rise in rises]
    numbers = {_irrationals(scalar) for scalar in (*scalars, *tapers)} - {frozenset()}
    if any(g.kind in ("sin", "cos") or g.parts or g.degree > 2 for n in numbers for g in n):
        return False
    logarithms = {max(t.fraction, 1 / t.fraction) for t in tapers if t.is_rational}
    roots = min(len(numbers), len(frozenset().union(*numbers)))
    return len(logarithms) + roots == 1 if logarithms else roots <= _MOST_ROOTS


def _numbers_in_the_integrals(frame: Frame, line: CurvedLine) -> Iterator[Scalar]:
    """The t, s and c of each end and each load. A parabola may need only its slopes, s."""
    member, places = line.member, [ZERO, line.length]
    needs_its_length = line.is_a_circle or not line.curve.secant or bool(member.EA or member.GA)
    for load in (x for x in frame.member_loads if frame.member_of[x.on] == member):
        places += (frame.coordinate(load.on, x, load.by_angle) for x in load.places.values())
        for shape in load.shapes(frame.extent_of(load)):
            if isinstance(shape, SpreadShape):
                needs_its_length |= not shape.projected and shape.direction != "normal"
            elif isinstance(shape, StrainShape):
                needs_its_length |= bool(shape.curvature) or isinstance(load, Misfit)
    for place in map(line.conic.place, places):
        yield from place if needs_its_length else [place.s]


def _irrationals(scalar: Scalar) -> frozenset[Generator]:
    return frozenset(generator for generator in scalar.generators if not generator.symbols)


def _has_a_wave_on_a_haunch(frame: Frame, load: AnyLoad) -> bool:
    """Whether a wavy load stands on a haunch, which has no integral in closed form."""
    if not isinstance(load, MemberLoad) or load.is_elementary:
        return False
    shapes = load.shapes(frame.extent_of(load))
    has_waves = any(isinstance(x, SpreadShape) and waves_of(x.intensity) for x in shapes)
    return has_waves and any(x.EI_start != x.EI_end for x in frame.member_of[load.on].segments)
