"""Writes files: one of the user's whole or not at all, and many into a folder."""

import os
import secrets
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from hashlib import sha256
from pathlib import Path

from tmled_tools.common.project import UserError


def write_files(files: Mapping[str, bytes], folder: Path) -> None:
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Yields an empty file to fill, which takes the place of `path` if the block succeeds.

    It has the suffix of `path`, for libraries that choose a format by it.
    """
    target = Path(os.path.realpath(path))  # so that a link stays a link
    # Beside the target, because a rename is atomic only within one file system.
    draft = target.parent / f".tmled-{secrets.token_hex(4)}{path.suffix}"
    try:
        if target.exists() and not target.is_file():
            raise UserError(f"cannot write {path}: it is a folder or a device; name a file")
        if not target.parent.is_dir():
            raise UserError(f"cannot write {path}: there is no folder {path.parent}; make it first")
        draft.touch(exist_ok=False)
        yield draft
        draft.replace(target)
    except OSError as error:
        raise UserError(f"cannot write {path}: {error.strerror or error}") from error
    finally:
        with suppress(OSError):
            draft.unlink()


def digest(data: bytes) -> str:
    return sha256(data).hexdigest()
