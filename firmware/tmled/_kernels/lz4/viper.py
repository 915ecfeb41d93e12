"""The LZ4 decoder as machine code. portable.py says what it does."""

import micropython

if False:
    from tmled._base.types import ptr8

_MIN_MATCH = 4
_LONG_COUNT = 15


@micropython.viper
def decompress(new: ptr8, block: ptr8, limit: int, old: ptr8, size: int) -> bool:
    # Only the first three variables are kept in registers, so the loops move those. `limit` is the
    # block's size at first, and then the address at which a copy ends.
    start, block_end = int(new), int(block) + limit
    end = start + size
    while int(block) < block_end:
        token = block[0]
        block = ptr8(int(block) + 1)
        count = token >> 4
        more = 255 if count == int(_LONG_COUNT) else 0
        while more == 255 and int(block) < block_end:
            more = block[0]
            block = ptr8(int(block) + 1)
            count += more
        if count > end - int(new) or count > block_end - int(block):
            return False
        limit = int(new) + count
        while int(new) < limit:
            new[0] = block[0]
            new = ptr8(int(new) + 1)
            block = ptr8(int(block) + 1)
        if int(block) + 2 > block_end:
            break

        distance = block[0] | block[1] << 8
        block = ptr8(int(block) + 2)
        count = token & int(_LONG_COUNT)
        more = 255 if count == int(_LONG_COUNT) else 0
        while more == 255 and int(block) < block_end:
            more = block[0]
            block = ptr8(int(block) + 1)
            count += more
        stop = int(new) + count + int(_MIN_MATCH)
        if stop > end or distance == 0 or distance > size + int(new) - start:
            return False
        if distance != size:
            next_token = block
            block = ptr8(int(old) + size + int(new) - start - distance)
            limit = stop if stop < start + distance else start + distance
            while int(new) < limit:  # from the old bytes
                new[0] = block[0]
                new = ptr8(int(new) + 1)
                block = ptr8(int(block) + 1)
            block = ptr8(int(new) - distance)
            limit = stop
            while int(new) < limit:
                new[0] = block[0]
                new = ptr8(int(new) + 1)
                block = ptr8(int(block) + 1)
            block = next_token
        new = ptr8(stop)
    return int(new) == end and int(block) == block_end
