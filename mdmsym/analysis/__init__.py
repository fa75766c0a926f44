"""The exact solution of a frame whose members do not stretch."""

from mdmsym.analysis.solution import Solution, solve, solve_cases
from mdmsym.analysis.structure import Structure

__all__ = ["Solution", "Structure", "solve", "solve_cases"]
