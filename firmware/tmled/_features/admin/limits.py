"""The limits that the board shares with the desktop's tools."""

MAX_PIECE_BYTES = 4096  # of a file, in one request
MAX_BODY_BYTES = MAX_PIECE_BYTES + 64  # with its signature and its place
MAX_UPDATE_FILES = 32
MAX_UPDATE_BYTES = 3_000_000  # or what the flash has free
