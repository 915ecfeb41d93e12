"""Pixels that a computer sends, over USB or the network, in the place of the show."""
