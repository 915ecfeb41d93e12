"""Finds sequences: on the SD card if there is one, and then in the flash."""

import os

from tmled._base.limits import MAX_LISTED_FILES
from tmled._board.files import exists, open_file
from tmled._features.sequences.sequence_file import FrameBuffers, SequenceFile

if False:
    from tmled._board.sd_card import SdCard

_NO_CARD = "the SD card cannot be read (%s); it has to be in, with FAT32"


class Library:
    def __init__(self, folder: str, card: "SdCard | None", frame_bytes: int) -> None:
        """`folder` is in the flash, and is empty or has its closing slash."""
        self.folder, self.card = folder, card
        self.buffers = FrameBuffers(frame_bytes)

    def open(self, name: str) -> SequenceFile:
        """The text of its OSError or ValueError says why it cannot."""
        reason = "there is no such file; make it with `tmled sequence`"
        reason += ", and put it on the card" * bool(self.card)
        if self.card:
            try:
                if file := self.card.open(name):
                    return SequenceFile(file, name, self.buffers)
            except OSError as error:
                reason = _NO_CARD % error
        if not exists(self.folder + name):
            raise OSError(reason)
        return SequenceFile(open_file(self.folder + name, "rb"), name, self.buffers)

    def open_by_source(self, source_crc: int) -> SequenceFile:
        """The one that was made from the FSEQ file whose name has that CRC-32."""
        names, card_error = self._list(True)
        for name in names:
            try:
                file = self.open(name)
            except (OSError, ValueError):  # it may be no sequence at all
                continue
            if file.source_crc == source_crc:
                return file
            file.close()
        if card_error:
            raise OSError(_NO_CARD % card_error)
        raise OSError("no sequence here was made from it; convert it with `tmled sequence`")

    def names(self) -> "list[str]":
        """It lists a card only if that has been used, which is quicker."""
        return self._list(False)[0]

    def _list(self, connects: bool) -> "tuple[list[str], OSError | None]":
        names, card_error = set(filter(_is_a_sequence, os.listdir(self.folder or "."))), None
        try:
            for name in filter(_is_a_sequence, self.card.names(connects) if self.card else ()):
                if len(names) >= MAX_LISTED_FILES:
                    break
                names.add(name)
        except OSError as error:
            card_error = error
        return sorted(names)[:MAX_LISTED_FILES], card_error


def _is_a_sequence(name: str) -> bool:
    """A Mac puts a hidden twin beside each file on a card."""
    return name.lower().endswith(".tms") and not name.startswith(".")
