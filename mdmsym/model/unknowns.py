"""Names for a method's own unknowns, which must not be the frame's symbols."""

from collections.abc import Iterable

from mdmsym.model.frame import Frame
from mdmsym.model.scalars import symbols_of


def sway_names(frame: Frame, count: int) -> list[str]:
    """Names for the sways: Δ, or Δ₁, Δ₂, …, or another letter if the frame has used those."""
    suffixes = [""] if count == 1 else [f"_{number}" for number in range(1, count + 1)]
    return _unused(frame, ("Delta", "delta", "u", "Xi"), suffixes)


def distance_name(frame: Frame) -> str:
    return _unused(frame, ("x", "xi", "z", "zeta"), [""])[0]


def angle_name(frame: Frame) -> str:
    return _unused(frame, ("phi", "psi", "beta", "omega"), [""])[0]


def _unused(frame: Frame, stems: Iterable[str], suffixes: list[str]) -> list[str]:
    taken = {name.replace("_", "") for name in symbols_of(frame)}
    for stem in stems:
        names = [stem + suffix for suffix in suffixes]
        if not any(name.replace("_", "") in taken for name in names):
            return names
    return _unused(frame, [f"{stem}_s" for stem in stems], suffixes)
