"""Warnings about a frame that can be solved, but that its author is unlikely to have meant."""

from collections.abc import Iterable, Iterator

from mdmsym.algebra import ZERO
from mdmsym.algebra.waves import waves_of
from mdmsym.model.claims import Claim
from mdmsym.model.frame import Frame
from mdmsym.model.keys import VARIABLE, Role
from mdmsym.model.load import DEFAULT_CASE, MemberLoad
from mdmsym.model.load_parts import ForceShape, SpreadShape
from mdmsym.model.parts import End
from mdmsym.model.roles import symbols_of_dimensions
from mdmsym.model.scalars import scalars_in, symbols_of

INFINITIES = frozenset({"rigid", "inf", "oo", "infinity", "infinite", "infty", "∞"})
_DISTANCES = frozenset({"x", "X", "xi"})
_HEIGHTS = frozenset({"y", "z"})
_MISSPELT_EI = frozenset({"I", "i", "ei", "Ei", "El"})
_LARGEST_RATIO = 20
_WAVE_SAMPLES = 6
_REMEDIES = {
    Role.INTENSITY: 'for one that varies, use type = "varying"',
    Role.TEMPERATURE: "for one that varies, divide the member with joints",
}


def doubts(frame: Frame) -> Iterator[str]:
    """A warning for each thing in the frame that is probably a slip."""
    combined = {case for factors in frame.combinations.values() for case in factors}
    for case in (x for x in frame.cases if frame.combinations and x not in combined):
        if case == DEFAULT_CASE:
            yield "some loads have no case, so no combination includes them"
        else:
            alike = [x for x in sorted(combined) if x.casefold() == case.casefold()]
            hint = f'; the combinations have "{alike[0]}"' if alike else ""
            yield f'no combination includes the load case "{case}"{hint}'
    for name in sorted(name for name in symbols_of(frame) if name.casefold() in INFINITIES):
        yield (
            f'{name} is taken as a plain symbol here; for no deformation, write EI = "rigid", '
            "leave EA out, or hold a support in place of its spring"
        )
    yield from dict.fromkeys(_variables_taken_as_constants(frame))
    yield from dict.fromkeys(_variables_run_into_names(frame))
    yield from _stiffnesses_without_their_EI(frame)


def unused_definitions(frame: Frame, claims: Iterable[Claim]) -> Iterator[str]:
    """A warning for each symbol that has a formula, but that neither frame nor claim uses."""
    formulas = (*frame.definitions.values(), *(claim.value for claim in claims))
    used = {name for formula in formulas for name in formula.symbols}
    for name in (name for name in frame.definitions if name not in used):
        yield f"the formula for {name} is not used, because the frame and the claims have no {name}"


def is_negative(frame: Frame, load: MemberLoad) -> bool:
    """Whether a force or a distributed load acts wholly against its own direction."""
    sizes = []
    for shape in load.shapes(frame.extent_of(load)):
        if isinstance(shape, ForceShape):
            sizes.append(shape.size)
        elif isinstance(shape, SpreadShape):
            steps = max(1, shape.intensity.degree) + _WAVE_SAMPLES * len(waves_of(shape.intensity))
            step = (shape.stop - shape.start) / steps
            sizes += (shape.intensity(shape.start + step * n) for n in range(steps + 1))
    signs = {frame.point.sign(size) for size in sizes}
    return -1 in signs and 1 not in signs


def _stiffnesses_without_their_EI(frame: Frame) -> Iterator[str]:
    """A warning for each stiffness such as 3I, by which a book means three times EI."""
    stiffnesses = {
        member: member.segments[0].EI_start
        for member in frame.members
        if member.K is None and not member.is_bar and not member.segments[0].is_rigid
    }
    if "EI" in frame.values or not any(x.symbols == {"EI"} for x in stiffnesses.values()):
        return
    for member, EI in stiffnesses.items():
        is_a_ratio = EI.is_rational and EI.fraction <= _LARGEST_RATIO
        if is_a_ratio or (len(EI.symbols) == 1 and EI.symbols <= _MISSPELT_EI):
            yield (
                f"{member} has a stiffness of {EI}, but other members have multiples of EI; for a "
                'multiple of theirs, write it as in "3*EI"'
            )


def _variables_run_into_names(frame: Frame) -> Iterator[str]:
    """A warning for each varying load, such as wx/L, whose x was read as part of a name."""
    for load in frame.member_loads:
        for key in (key for key in load.keys if key.holds == "function"):
            formula = getattr(load, key.field)
            if formula.derivative():
                continue
            for name in sorted(name for name in formula(ZERO).symbols if VARIABLE in name):
                yield (
                    f"the {load.noun} on {load.on} does not vary, since {name} is taken as one "
                    f"symbol; put * between {VARIABLE} and what it multiplies"
                )


def _variables_taken_as_constants(frame: Frame) -> Iterator[str]:
    constants = symbols_of_dimensions(frame) | frame.values.keys()

    def variables(part: object, end: End) -> list[str]:
        suspects = _DISTANCES | _HEIGHTS if frame.chord(end).y else _DISTANCES
        used = {name for scalar in scalars_in(part) for name in scalar.symbols}
        return sorted(used & suspects - constants)

    for member in frame.members:
        for name in variables((member.segments, member.K), member.ends[0]):
            yield (
                f"the EI of {member} is written in {name}, which is taken as a constant, not as "
                "the distance along the member; for a section that varies, give the member "
                "segments, or a haunch as EI = [at its start, at its end]"
            )
    for load in frame.member_loads:
        for key, value in load.quantities():
            for name in variables(value, load.on) if key.role in _REMEDIES else ():
                remedy = "that is x" if key.holds == "function" else _REMEDIES[key.role]
                yield (
                    f"the {load.noun} on {load.on} is written in {name}, which is taken as a "
                    f"constant, not as the distance along the member; {remedy}"
                )
