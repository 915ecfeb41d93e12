"""What every runtime's serial port has in common."""

CHUNK_BYTES = 256  # the most in one read
MAX_PAUSE_MS = 50  # within a frame
STALLED = -1  # in the place of a count: the sender stopped, and what it sent is lost
CTRL_C, NO_KEY = 3, -1  # as the key that interrupts a program
