"""Finds sequences: on the SD card if there is one, and then in the flash."""

import os

from tmled._base.limits import MAX_LISTED_FILES
from tmled._board.files import exists, open_file
from tmled._features.sequences.sequence_file import FrameBuffers, SequenceFile

if False:
    from tmled._board.sd_card import SdCard


class Library:
    def __init__(self, folder: str, card: "SdCard | None", frame_bytes: int) -> None:
        """`folder` is in the flash, and is empty or has its closing slash."""
        self.folder, self.card = folder, card
        self.buffers = FrameBuffers(frame_bytes)

    def open(self, name: str) -> SequenceFile:
        """The text of its OSError or ValueError says why it cannot."""
        reason = "there is no such file; put it %s" % (
            "on the card" if self.card else "beside the config"
        )
        if self.card:
            try:
                if file := self.card.open(name):
                    return SequenceFile(file, name, self.buffers)
            except OSError as error:
                reason = "the SD card cannot be read (%s); it has to be in, with FAT32" % error
        if not exists(self.folder + name):
            raise OSError(reason)
        return SequenceFile(open_file(self.folder + name, "rb"), name, self.buffers)

    def open_by_source(self, source_crc: int) -> SequenceFile:
        """The one that was made from the FSEQ file whose name has that CRC-32."""
        for name in self.names(True):
            try:
                file = self.open(name)
            except (OSError, ValueError):  # it may be no sequence at all
                continue
            if file.source_crc == source_crc:
                return file
            file.close()
        raise OSError("no sequence here was made from it; convert it with `tmled sequence`")

    def names(self, connects: bool = False) -> "list[str]":
        """Unless it `connects`, it lists a card only if that has been used, which is quicker."""
        found = os.listdir(self.folder or ".")
        try:
            found += self.card.names(connects) if self.card else []
        except OSError:
            pass
        # A Mac puts a hidden twin beside each file on a card.
        names = {each for each in found if each.lower().endswith(".tms") and each.find(".")}
        return sorted(names)[:MAX_LISTED_FILES]
