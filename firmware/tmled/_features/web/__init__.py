"""The page and the API: a server, and in `api/` what its requests mean.

Nothing here takes a client's text apart by index or in a loop. MicroPython keeps for good each
character that is taken out in that way, so a client could fill the heap with them.

And calls stay shallow. The board's stack holds about 30, and to start an effect takes half of them.
"""
