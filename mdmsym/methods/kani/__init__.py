"""Kani's method: an iteration on the rotation and the displacement contributions."""
