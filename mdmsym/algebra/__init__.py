"""Exact arithmetic on FLINT. Nothing here knows of frames."""

from mdmsym.algebra.functions import PI, cos, log, root, sin, sqrt, substitute
from mdmsym.algebra.point import Point, approximate
from mdmsym.algebra.scalar import ONE, ZERO, Scalar, total

__all__ = [
    "ONE",
    "PI",
    "ZERO",
    "Point",
    "Scalar",
    "approximate",
    "cos",
    "log",
    "root",
    "sin",
    "sqrt",
    "substitute",
    "total",
]
