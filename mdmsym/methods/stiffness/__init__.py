"""The matrix stiffness method."""
