"""Buttons, switches, motion sensors and a brightness knob."""
