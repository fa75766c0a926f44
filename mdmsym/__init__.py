"""Plane frames and continuous beams solved in symbols, with the hand working."""

__version__ = "0.1.0"
