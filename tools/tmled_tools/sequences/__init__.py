"""Converts the sequences that xLights saves into the files that a board plays."""
