"""The words of a frame file. The JSON Schema is tested against these."""

import re
import unicodedata
from dataclasses import fields
from functools import cache
from typing import Literal, get_args

from mdmsym.greek import spelled_out
from mdmsym.model.doubts import INFINITIES
from mdmsym.model.frame import Convention, Particulars
from mdmsym.model.load_parts import Direction
from mdmsym.model.parts import Freedom

FORMAT = 1
HEADING = tuple(field.name for field in fields(Particulars))
SECTIONS = (
    "values",
    "joints",
    "supports",
    "members",
    "curves",
    "loads",
    "combinations",
    "claims",
    "question",
)
TOP_LEVEL = ("format", *HEADING, "units", "convention", "every_member", *SECTIONS)
QUESTION_KEYS = ("find", "solve_for", "such_that")
SUPPORT_KEYS = ("type", "hold", "kx", "ky", "kr", "angle")
MEMBER_KEYS = ("EI", "K", "segments", "hinges", "EA", "GA", "bar", "springs", "sliding")
SEGMENT_KEYS = ("length", "EI", "shape")
CURVE_KEYS = ("shape", "secant", "centre")
CURVES: dict[str, Literal["parabola", "circle"]] = {"parabola": "parabola", "circle": "circle"}
IS_PARABOLIC = {"straight": False, "parabolic": True}
SUPPORTS: dict[str, frozenset[Freedom]] = {
    "fixed": frozenset({"x", "y", "rotation"}),
    "pinned": frozenset({"x", "y"}),
    "roller": frozenset({"y"}),
    "roller-x": frozenset({"x"}),
}
FREEDOMS: dict[str, Freedom] = {word: word for word in get_args(Freedom)}
DIRECTIONS: dict[str, Direction] = {word: word for word in get_args(Direction)}
CONVENTIONS: dict[str, Convention] = {word: word for word in get_args(Convention)}

SYNONYMS = {
    "fixed": ("fix", "built-in", "encastre", "encastré", "clamped"),
    "pinned": ("pin", "hinge", "hinged"),
    "roller": ("rollers", "roller-y"),
    "rotation": ("rot", "rz", "theta"),
    "down": ("downward", "downwards"),
    "up": ("upward", "upwards"),
    "normal": ("perpendicular",),
    "clockwise": ("cw",),
    "anticlockwise": ("counterclockwise", "ccw", "acw"),
    "udl": ("uniform", "distributed"),
    "linear": ("triangular", "trapezoidal"),
    "point": ("concentrated", "point load"),
    "couple": ("moment",),
    "joint": ("node", "nodal", "joint load"),
    "temperature": ("thermal",),
    "train": ("vehicle", "axles"),
    "moving-udl": ("moving uniform",),
    "spacing": ("spacings", "gaps"),
    "misfit": ("lack of fit",),
    "straight": ("linear",),
    "parabola": ("parabolic",),
    "circle": ("circular",),
    "centre": ("center",),
    "curves": ("curve", "arches"),
    "bar": ("truss",),
    "GA": ("GAs", "GAv", "kGA"),
    "springs": ("spring",),
    "joints": ("nodes",),
    "loads": ("load",),
    "member": ("members",),
    "hinges": ("hinge",),
    "hold": ("holds",),
    "every_member": ("all members", "each member"),
    "checked_by": ("checker",),
    "t-m": ("tf-m", "tn-m", "ton-m", "tonne-m"),
    "kg-m": ("kgf-m",),
    "kg-cm": ("kgf-cm",),
}


def canonical(word: str, keywords: tuple[str, ...]) -> str | None:
    """The keyword that `word` spells, whatever its case, spaces and hyphens."""
    return _spellings(keywords).get(_folded(word))


@cache
def _spellings(keywords: tuple[str, ...]) -> dict[str, str]:
    synonyms = {_folded(word): key for key in keywords for word in SYNONYMS.get(key, ())}
    return synonyms | {_folded(key): key for key in keywords}


def _folded(word: str) -> str:
    return re.sub(r"[\s_–·*.,-]", "", spelled_out(unicodedata.normalize("NFKC", word))).casefold()


def means_infinity(value: object) -> bool:
    """Whether the value is a word such as "inf" or "rigid"."""
    return str(value).strip().casefold().removeprefix("+") in INFINITIES
