"""Plays a sequence of either kind on a simulated board."""

import shutil
from pathlib import Path
from typing import TYPE_CHECKING

from tmled._features.sequences.sequence_file import FrameBuffers, SequenceFile
from tmled._inspection import feature_of
from tmled_tools.common.project import UserError
from tmled_tools.sequences.converting import convert, opened
from tmled_tools.sequences.tms import SEQUENCE_START

if TYPE_CHECKING:
    from tmled.controller import Controller

_NAME = "preview.tms"


def is_converted(path: Path) -> bool:
    try:
        with path.open("rb") as file:
            return file.read(len(SEQUENCE_START) - 1) == SEQUENCE_START[:-1]
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from error


def channels_in(path: Path) -> tuple[int, int]:
    """The first that it has, counted from 1, and the RGB pixels from there on."""
    if not is_converted(path):
        with opened(path) as fseq:
            first = min(each.start for each in fseq.ranges)
            return first + 1, -(-(max(each.stop for each in fseq.ranges) - first) // len("RGB"))
    return 1, _header_of(path).pixels


def play_file(controller: "Controller", path: Path, scratch: Path) -> None:
    """The controller has the feature of sequences. It plays a copy in the folder `scratch`."""
    copy = scratch / _NAME
    if is_converted(path):
        _header_of(path)
        shutil.copyfile(path, copy)
    else:
        convert(path, copy, controller)
    feature_of(controller, "sequences").library.folder = f"{scratch}/"
    controller.play("sequence", 0, sequence=_NAME)


def _header_of(path: Path) -> SequenceFile:
    try:
        with path.open("rb") as file:
            return SequenceFile(file, path.name, FrameBuffers(0))
    except ValueError as error:
        raise UserError(f"{path}: {error}") from error
