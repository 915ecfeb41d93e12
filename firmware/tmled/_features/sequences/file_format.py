"""The layout of a TMS file, which `tmled sequence` writes. docs/architecture.md describes it."""

SEQUENCE_MAGIC, SEQUENCE_VERSION = b"TMS", 1
# Those two, the channels in a pixel, a frame's ms, the pixels, the frames, the key frames,
# the offset of the index, and the CRC-32 of the name of the FSEQ file that it was made from.
SEQUENCE_HEADER = "<3sBBxHIIIII"
PIECE_BYTES = 1536  # of a frame. They are whole pixels of either width.
MAX_BLOCK_BYTES = PIECE_BYTES + PIECE_BYTES // 255 + 16  # to which LZ4 can swell a piece
RECORD_HEAD_BYTES = 4  # how many pieces on from the last record it is, and its block's size
KEY_FRAME = 0xFFFF  # in the place of a size: all pieces are black now
INDEX_ENTRY_BYTES = 8  # a key frame's number, and the offset after its record

# With these, every number is one that a board holds without allocating.
MAX_SEQUENCE_FRAMES = 1_000_000
MAX_SEQUENCE_PIXELS = 262_144
MAX_STEP_MS = 255
MAX_SEQUENCE_BYTES = 1_000_000_000
