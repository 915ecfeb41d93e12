"""Checks what a controller is given, and makes its parts.

This leaves RAM once a config's show runs, and is read again if it is needed. So nothing that it
hands out may use its globals.
"""
