"""Where `tmled image` may write: under a name that a config takes, and over nothing else."""

import re
import unicodedata
from binascii import crc32
from pathlib import Path

from tmled._base.limits import MAX_NAME_CHARS
from tmled._schema.rules.values import FileName
from tmled.effects._picture_file import MAGIC
from tmled_tools.common.project import UserError
from tmled_tools.install.film import FILE_START

SUFFIX = ".tmi"


def suits_a_config(name: str) -> bool:
    try:
        FileName(MAX_NAME_CHARS).read(name)
    except ValueError:
        return False
    return True


def name_for(source: Path) -> str:
    if suits_a_config(source.stem + SUFFIX):
        return source.stem + SUFFIX
    decomposed = unicodedata.normalize("NFKD", source.stem)
    unaccented = "".join(each for each in decomposed if not unicodedata.combining(each))
    stem = "-".join(re.findall(r"[\w.]+", unaccented, re.ASCII)).strip(".-")
    if stem and unaccented.isascii() and suits_a_config(stem + SUFFIX):
        return stem + SUFFIX
    # Letters are lost, so two pictures could get one name, and the second replace the first.
    ending = f"-{crc32(decomposed.encode(errors='replace')):08x}{SUFFIX}"
    return (stem or "picture")[: MAX_NAME_CHARS - len(ending)] + ending


def check_replaceable(target: Path, source: Path) -> None:
    try:
        if not target.is_file():
            return
        if target.samefile(source):
            raise UserError(f"{target} is the picture itself; give --output another name")
        with target.open("rb") as file:
            start = file.read(len(FILE_START))
    except OSError as error:
        raise UserError(f"cannot write {target}: {error.strerror}") from error
    is_ours = start == FILE_START or (target.suffix.lower() == SUFFIX and start.startswith(MAGIC))
    if start and not is_ours:
        raise UserError(
            f"{target} is there already, and is not from `tmled image`; delete it, or give "
            "--output another name"
        )
