"""Keeps the state of the show, and the presets that users save, through a power cut."""
