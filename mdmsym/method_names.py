"""The names of the hand methods, kept apart from them so that the command's help starts quickly."""

METHOD_NAMES = (
    "cross",
    "wiesinger-lee",
    "kani",
    "slope-deflection",
    "stiffness",
    "three-moment",
    "force",
    "castigliano",
    "statics",
)
_OTHER_NAMES = {
    **dict.fromkeys(("moment-distribution", "hardy-cross"), "cross"),
    **dict.fromkeys(("consistent-deformation", "consistent-deformations", "flexibility"), "force"),
    **dict.fromkeys(("takabeya", "rotation-contribution"), "kani"),
    **dict.fromkeys(("matrix", "direct-stiffness"), "stiffness"),
    **dict.fromkeys(("clapeyron", "three-moments"), "three-moment"),
    **dict.fromkeys(("least-work", "strain-energy"), "castigliano"),
}


def method_called(text: str) -> str:
    """Our name for a method that books know by several, or else the text in small letters."""
    name = text.strip().lower().replace(" ", "-").replace("_", "-")
    return _OTHER_NAMES.get(name, name)
