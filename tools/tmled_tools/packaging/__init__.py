"""Turns the board package's source into the files that are installed."""
