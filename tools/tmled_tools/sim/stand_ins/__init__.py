"""What a script finds on a board, written for CPython over the emulated registers.

They behave as ports/rp2 of MicroPython 1.28 and ports/raspberrypi of CircuitPython 10.2 do. The
same tests run on them and on the real firmware, which keeps the two alike.
"""
