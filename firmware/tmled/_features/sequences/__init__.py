"""Plays sequences from xLights, from the flash or an SD card, alone or in step with FPP."""
