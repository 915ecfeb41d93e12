"""Puts the package and a show on a board, over USB or as one UF2 file."""
