"""Whether a frame is worth solving exactly.

Each independent square root doubles the length of every number, so that four of them give
sixteen terms where a decimal would do. A logarithm from a haunch is worse in any company. Such a
frame is solved to 150 digits instead. Its symbols stay symbols.
"""

from mdmsym.algebra import Scalar, root
from mdmsym.algebra.ring import Generator
from mdmsym.model import Frame
from mdmsym.model.scalars import scalars_in

_MOST_ROOTS = 3


def keeps_exact(frame: Frame) -> bool:
    scalars = list(scalars_in((frame.joints, frame.members, frame.supports)))
    scalars += [frame.length(member.ends[0]) for member in frame.members]
    tapers = {
        root(segment.EI_end / segment.EI_start, 3, frame.point)
        for member in frame.members
        for segment in member.segments
        if segment.EI_end != segment.EI_start
    }
    numbers = {_irrationals(scalar) for scalar in (*scalars, *tapers)} - {frozenset()}
    if any(g.kind in ("sin", "cos") or g.parts or g.degree > 2 for n in numbers for g in n):
        return False
    logarithms = {max(t.fraction, 1 / t.fraction) for t in tapers if t.is_rational}
    roots = min(len(numbers), len(frozenset().union(*numbers)))
    return len(logarithms) + roots == 1 if logarithms else roots <= _MOST_ROOTS


def _irrationals(scalar: Scalar) -> frozenset[Generator]:
    return frozenset(generator for generator in scalar.generators if not generator.symbols)
