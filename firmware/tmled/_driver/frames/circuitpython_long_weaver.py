"""CircuitPython's weaver for long rows, for which a stage of their own would take too much RAM.

They lie end to end in the block itself, and go through a small stage one part at a time.
"""

from tmled._driver.frames.circuitpython_weaver import Weaver
from tmled._driver.frames.slots import block_bytes
from tmled._kernels.buffers import EVERYTHING, Eraser

if False:
    from tmled._driver.frames.circuitpython_packer import PixelBufPacker
    from tmled._driver.frames.source import FrameSource

    Copies = list[tuple[memoryview, memoryview]]  # to the first of each, from the second

_LARGEST_STAGE_BYTES = 10_000
_MIN_LANES = 5  # with fewer, a part of the stage saves too little


def new_weaver(lanes: int, columns: int) -> Weaver:
    is_long = lanes >= _MIN_LANES and block_bytes(lanes, columns) > _LARGEST_STAGE_BYTES
    return (LongWeaver if is_long else Weaver)(lanes, columns)


class LongWeaver(Weaver):
    """A piece is one part of one row."""

    def __init__(self, lanes: int, columns: int) -> None:
        self._parts = 3 if columns % 4 else 4  # one of these divides it, as a pixel's width does
        super().__init__(lanes, columns // self._parts)
        self._eraser = Eraser(block_bytes(lanes, columns))
        # What fills the stage for each part, and where that is woven to, by the id() of the block.
        self._steps: dict[int, list[tuple[Copies, memoryview]]] = {}

    def rows(self, block: memoryview) -> "list[memoryview]":
        parts, lanes = self._parts, len(self._rows)
        piece_bytes = len(self._rows[0])
        places = [block[at : at + piece_bytes] for at in range(0, len(block), piece_bytes)]
        place_of = {piece: piece for piece in range(lanes * parts)}  # those not yet woven
        steps = self._steps[id(block)] = []
        for part in range(parts):
            copies = [
                (row, places[place_of.pop(lane * parts + part)])
                for lane, row in enumerate(self._rows)
            ]
            # The pieces that lie where this part is woven to move further on, to free places.
            start, stop = part * len(places) // parts, (part + 1) * len(places) // parts
            free = [place for place in range(stop, len(places)) if place not in place_of.values()]
            for piece, place in list(place_of.items()):
                if place < stop:
                    place_of[piece] = free.pop()
                    copies.append((places[place_of[piece]], places[place]))
            woven = block[start * piece_bytes : stop * piece_bytes]
            Weaver.rows(self, woven)
            steps.append((copies, woven))
        row_bytes = parts * piece_bytes
        return [block[lane * row_bytes :][:row_bytes] for lane in range(lanes)]

    def packer(self, source: "FrameSource") -> "PixelBufPacker":
        packer = super().packer(source)
        packer.lent_room = self._stage
        return packer

    def clear(self, block: memoryview) -> None:
        self._eraser.erase(block)

    def weave(self, block: memoryview) -> None:
        for copies, woven in self._steps[id(block)]:
            for target, source in copies:
                target[EVERYTHING] = source
            Weaver.weave(self, woven)  # super() would allocate
