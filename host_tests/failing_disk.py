"""Runs under MicroPython's unix port: its own littlefs, on a disk in RAM whose power fails."""

import vfs

BLOCK_BYTES, BLOCKS, PLENTY = 256, 12, 1 << 20
BLOCK_COUNT, BLOCK_SIZE, BLOCK_ERASE = 4, 5, 6


class Disk:
    def __init__(self, data, bytes_left=PLENTY):
        self.data, self.bytes_left = memoryview(bytearray(data)), bytes_left

    def readblocks(self, block, buf, offset=0):
        buf[:] = self.data[block * BLOCK_BYTES + offset :][: len(buf)]

    def writeblocks(self, block, buf, offset=0):
        count = min(len(buf), self.bytes_left)
        self.bytes_left -= count
        self.data[block * BLOCK_BYTES + offset :][:count][:] = buf[:count]

    def ioctl(self, operation, block):
        if operation == BLOCK_ERASE and self.bytes_left:
            self.data[block * BLOCK_BYTES :][:BLOCK_BYTES][:] = b"\xff" * BLOCK_BYTES
        return {BLOCK_COUNT: BLOCKS, BLOCK_SIZE: BLOCK_BYTES}.get(operation, 0)

    def mounted_for(self, work):
        vfs.mount(vfs.VfsLfs2(self, mtime=False), "/disk")
        try:
            return work()
        except OSError:
            return None
        finally:
            vfs.umount("/disk")


def outcomes_of_cuts(save_old, save_new, load):
    """What `load` finds after a cut at each byte that `save_new` writes, and after none."""
    start = Disk(b"\xff" * (BLOCKS * BLOCK_BYTES))
    vfs.VfsLfs2.mkfs(start)
    start.mounted_for(save_old)
    whole, outcomes = Disk(start.data), []
    whole.mounted_for(save_new)
    for count in range(PLENTY - whole.bytes_left + 1):
        cut = Disk(start.data, count)
        cut.mounted_for(save_new)
        found = Disk(cut.data).mounted_for(load)
        outcomes.append(outcomes[-1] if outcomes[-1:] == [found] else found)  # to spare the heap
    return outcomes
