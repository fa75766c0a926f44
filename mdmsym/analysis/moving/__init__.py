"""Moving loads: their worst positions, found exactly, and their envelope."""

from mdmsym.analysis.moving.envelope import MovingEnvelope

__all__ = ["MovingEnvelope"]
