"""Lets effects follow music, from a microphone or from WLED's audio sync."""
