"""Systems of units, and the dimensions of a frame's quantities."""

from typing import NamedTuple

SYSTEMS = {
    "kN-m": ("kN", "m"),
    "N-mm": ("N", "mm"),
    "N-m": ("N", "m"),
    "kip-ft": ("kip", "ft"),
    "kip-in": ("kip", "in"),
    "lb-ft": ("lb", "ft"),
    "lb-in": ("lb", "in"),
    "t-m": ("t", "m"),
    "kg-m": ("kg", "m"),
    "kg-cm": ("kg", "cm"),
}
"""Each system's units of force and length. Its tonnes and kilograms are forces."""
_RAISED = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")


class Dimension(NamedTuple):
    """Powers of force, length and temperature."""

    force: int = 0
    length: int = 0
    temperature: int = 0

    def times(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self, other, strict=True)))

    def over(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a - b for a, b in zip(self, other, strict=True)))

    def unit(self, system: str | None) -> str:
        """The unit, such as kN·m² or kip/ft. It is empty for a pure number, or with no system."""
        if isinstance(self, _Degrees):
            return "°"
        if system is None:
            return ""
        powers = list(zip((*SYSTEMS[system], "K"), self, strict=True))
        above, below = (
            [name + (str(n).translate(_RAISED) if n > 1 else "") for name, n in side if n > 0]
            for side in (powers, [(name, -n) for name, n in powers])
        )
        if not above:
            return "·".join(name + str(n).translate(_RAISED) for name, n in powers if n)
        return "/".join(["·".join(above), *below])


class _Degrees(Dimension):
    """The dimension of an angle that is printed in degrees."""


NUMBER = Dimension()
DEGREES = _Degrees()
FORCE = Dimension(1, 0)
LENGTH = Dimension(0, 1)
MOMENT = Dimension(1, 1)
INTENSITY = Dimension(1, -1)
RIGIDITY = Dimension(1, 2)
TEMPERATURE = Dimension(0, 0, 1)
EXPANSION = Dimension(0, 0, -1)
STRESS = Dimension(1, -2)
USUAL_DIMENSIONS = {
    *(FORCE, MOMENT, INTENSITY, RIGIDITY, STRESS, TEMPERATURE, EXPANSION),
    *(Dimension(0, power) for power in range(5)),
}
"""The dimensions that a symbol is likely to have."""
