"""`StateStore(path)` keeps a few bytes through a power cut."""

from tmled._base.runtime import IS_CIRCUITPYTHON

if IS_CIRCUITPYTHON:
    from tmled._board.circuitpython_store import StateStore
else:
    from tmled._board.micropython_store import StateStore
