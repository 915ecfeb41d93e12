"""What to do about an old package, if a new one does not fit beside it."""

from collections.abc import Collection, Mapping
from typing import NamedTuple

from tmled_tools.install.picture_room import fits
from tmled_tools.install.target import PACKAGE, Target
from tmled_tools.packaging.package import ARCHIVE, packed_package, source_package, without_pages
from tmled_tools.sim.filesystems import used_bytes

PLAIN_SOURCE_MARK = f"{PACKAGE}/_base/runtime.py"  # which a link leaves out
AMPLE_BLOCKS = 1024  # for a file system in which files are measured


class Way(NamedTuple):
    """What is freed before the new files are copied: by the stopgap, or else by deleting."""

    freed_bytes: int = 0
    stopgap: Mapping[str, bytes] = {}  # a packed package, which first takes the old one's place


def way_past_old_package(
    target: Target, old_package: Collection[str], files: Mapping[str, bytes]
) -> Way:
    """It gives way only if it is the plain source, or if the flash is too small for two."""
    package = {path: data for path, data in files.items() if path.startswith(PACKAGE)}
    runtime, free_bytes = target.runtime, target.free_bytes()
    if not (package and old_package) or fits(files, runtime, free_bytes):
        return Way()
    if runtime == "micropython" and PLAIN_SOURCE_MARK in old_package:
        source = {path: data for path, data in source_package().items() if path in old_package}
        return Way(used_bytes(runtime, source, AMPLE_BLOCKS))
    old_bytes = target.package_bytes()
    if fits(package, runtime, target.total_bytes() // 2) or not fits(
        package, runtime, free_bytes + old_bytes
    ):
        return Way()
    packed = without_pages(packed_package(package)) if f"lib/{ARCHIVE}" in package else None
    if packed and fits(packed, runtime, free_bytes):
        saved_bytes = old_bytes - used_bytes(runtime, packed, AMPLE_BLOCKS)
        if saved_bytes > 0 and fits(files, runtime, free_bytes + saved_bytes):
            return Way(saved_bytes, packed)
    return Way(old_bytes)
