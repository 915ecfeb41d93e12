"""An LZ4 block decoder in plain Python. Tests hold its viper twin equal to this.

A block is a list of tokens. Each gives a number of literal bytes, and then a match: the distance
back to earlier bytes, and how many of those to repeat. The last token has no match.
"""

if False:
    from tmled._base.types import Buffer, Bytes

MIN_MATCH = 4
LONG_COUNT = 15  # in half a token: more bytes add to it, up to one that is not 255


def decompress(new: "Buffer", block: "Bytes", block_bytes: int, old: "Bytes", size: int) -> bool:
    """Writes `size` bytes. Those of `old` count as coming just before them.

    `new` has to start as a copy of `old`, so that what has not changed takes no time.
    It returns False for a damaged block, and never reaches outside those sizes.
    """
    read = written = 0
    while read < block_bytes:
        token = block[read]
        read += 1
        count = token >> 4
        goes_on = count == LONG_COUNT
        while goes_on and read < block_bytes:
            count += block[read]
            goes_on = block[read] == 255
            read += 1
        if count > size - written or count > block_bytes - read:
            return False
        for at in range(count):
            new[written + at] = block[read + at]
        read += count
        written += count
        if read + 2 > block_bytes:
            break

        distance = block[read] | block[read + 1] << 8
        read += 2
        count = (token & LONG_COUNT) + MIN_MATCH
        goes_on = count == LONG_COUNT + MIN_MATCH
        while goes_on and read < block_bytes:
            count += block[read]
            goes_on = block[read] == 255
            read += 1
        if count > size - written or not 0 < distance <= size + written:
            return False
        if distance != size:
            for at in range(written, written + count):
                new[at] = new[at - distance] if at >= distance else old[size + at - distance]
        written += count
    return written == size and read == block_bytes
