"""The ways to step through presets."""

FORWARD = 1
BACKWARD = -1
