"""Runs a user's board script: on the stand-ins, or on real firmware in the emulator."""
