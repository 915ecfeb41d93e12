"""Several strips on one state machine: parallel lanes, and TM1908 banks."""

import gc

# Frames need their room in large pieces. Left alone, each import would land beyond the garbage
# of the one before, and the code would lie scattered over half the heap.
for _name in ("_strip", "_encoder", "_transport", "_output", "_loops.lanes", "_lanes.output"):
    gc.collect()
    __import__("tmled." + _name)
gc.collect()
