"""Where a picture or a sequence may go: under a name that a config takes, and over nothing else."""

import re
import unicodedata
from binascii import crc32
from pathlib import Path
from typing import NamedTuple

from tmled._base.limits import MAX_NAME_CHARS
from tmled._schema.rules.values import FileName
from tmled_tools.common.project import UserError
from tmled_tools.install.film import FILE_START
from tmled_tools.sequences.tms import SEQUENCE_START


class Kind(NamedTuple):
    noun: str
    command: str
    suffix: str
    start: bytes  # its letters, and then its version


PICTURE = Kind("picture", "tmled image", ".tmi", FILE_START)
SEQUENCE = Kind("sequence", "tmled sequence", ".tms", SEQUENCE_START)
KINDS = PICTURE, SEQUENCE


def suits_a_config(name: str) -> bool:
    try:
        FileName(MAX_NAME_CHARS).read(name)
    except ValueError:
        return False
    return True


def name_for(source: Path, kind: Kind = PICTURE) -> str:
    if suits_a_config(source.stem + kind.suffix):
        return source.stem + kind.suffix
    decomposed = unicodedata.normalize("NFKD", source.stem)
    unaccented = "".join(each for each in decomposed if not unicodedata.combining(each))
    stem = "-".join(re.findall(r"[\w.]+", unaccented, re.ASCII)).strip(".-")
    if stem and unaccented.isascii() and suits_a_config(stem + kind.suffix):
        return stem + kind.suffix
    # Letters are lost, so two pictures could get one name, and the second replace the first.
    ending = f"-{crc32(decomposed.encode(errors='replace')):08x}{kind.suffix}"
    return (stem or kind.noun)[: MAX_NAME_CHARS - len(ending)] + ending


def check_replaceable(target: Path, source: Path, kind: Kind = PICTURE) -> None:
    try:
        if not target.is_file():
            return
        if target.samefile(source):
            raise UserError(f"{target} is the {kind.noun} itself; give --output another name")
        with target.open("rb") as file:
            start = file.read(len(kind.start))
    except OSError as error:
        raise UserError(f"cannot write {target}: {error.strerror}") from error
    is_ours = start == kind.start or (
        target.suffix.lower() == kind.suffix and start.startswith(kind.start[:-1])
    )
    if start and not is_ours:
        raise UserError(
            f"{target} is there already, and is not from `{kind.command}`; delete it, or give "
            "--output another name"
        )
