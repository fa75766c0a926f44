"""The parts of a calculation sheet. Each adds its blocks to a `Writer`."""
