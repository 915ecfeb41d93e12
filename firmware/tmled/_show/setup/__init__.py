"""Checks what a controller is given, and makes its parts. It leaves RAM once a config runs."""
