"""From a frame to everything that there is to report about it."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass

from mdmsym.algebra.limit import DEFAULT_MAX_TERMS, max_terms
from mdmsym.analysis import Solution, Structure
from mdmsym.analysis.envelope import Envelope, solve_with_envelope
from mdmsym.errors import LimitError
from mdmsym.methods import Options, Working, usual_method, work
from mdmsym.model import Frame
from mdmsym.model.roles import Role, symbol_roles


@dataclass(frozen=True)
class Calculation:
    solution: Solution
    workings: Sequence[Working] = ()
    envelope: Envelope | None = None
    theory: bool = False


def calculate(
    frame: Frame,
    case: str | None,
    methods: Sequence[str] | None,
    options: Options,
    theory: bool = False,
) -> Calculation:
    """With None for `methods`, the one that a teacher would use."""
    solution, envelope = solve_with_envelope(Structure(frame), case)
    names = [usual_method(solution)] if methods is None else dict.fromkeys(methods)
    return Calculation(
        solution, [work(solution, name, options) for name in names], envelope, theory
    )


@contextmanager
def limited(frame: Frame, terms: int | None) -> Iterator[None]:
    """Stop at a closed form of more terms than this, and say which symbols are to blame."""
    try:
        with max_terms(terms or DEFAULT_MAX_TERMS):
            yield
    except LimitError as error:
        shape = (Role.LENGTH, Role.ANGLE, Role.STIFFNESS, Role.SPRING, Role.RATIO)
        roles = symbol_roles(frame)
        names = [name for name, role in roles.items() if role in shape] or list(roles)
        example = " ".join(
            f"--set {n}={frame.point.float(frame.point.values[n]):g}" for n in names[:3]
        )
        raise LimitError(
            f"{error}. Give numbers to some of {', '.join(names)}, as in {example}; or print the "
            "rotation system with solve --unsolved; or raise the limit with --max-terms"
        ) from None
