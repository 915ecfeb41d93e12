"""Writes the image of a FAT12 drive, with long names, as CircuitPython keeps its files."""

import struct
from collections.abc import Mapping
from itertools import pairwise

SECTOR_BYTES = 512  # and of a cluster
ENTRY_BYTES = 32
ROOT_ENTRIES = 512
FIRST_CLUSTER, LAST_IN_CHAIN = 2, 0xFFF
MEDIA = 0xF8
LABEL = b"CIRCUITPY  "
IS_LABEL, IS_LONG_NAME, IS_FOLDER, IS_FILE = 0x08, 0x0F, 0x10, 0x20
LAST_NAME_PART = 0x40
NAME_PART_BYTES = 26
NEW_YEAR_1980 = 0x21

Tree = dict[str, "Tree | bytes"]


class DriveFullError(Exception):
    pass


def fat_image(files: Mapping[str, bytes], size_bytes: int) -> bytes:
    """Of up to 2 MB, beyond which clusters are larger."""
    sectors = size_bytes // SECTOR_BYTES
    table_sectors = -(-3 * sectors // (2 * SECTOR_BYTES))
    root_bytes = ROOT_ENTRIES * ENTRY_BYTES
    clusters = _Clusters()
    root = _entry(LABEL, IS_LABEL) + clusters.add_entries(_tree(files), 0)
    image = b"".join(
        [
            _boot_sector(sectors, table_sectors),
            clusters.table().ljust(table_sectors * SECTOR_BYTES, b"\0"),
            root.ljust(root_bytes, b"\0"),
            clusters.data,
        ]
    )
    if len(root) > root_bytes or len(image) > size_bytes:
        raise DriveFullError
    return image.ljust(size_bytes, b"\0")


class _Clusters:
    def __init__(self) -> None:
        self.data = bytearray()
        self._next = [0xF00 | MEDIA, LAST_IN_CHAIN]  # for each cluster, the one after it

    def add_entries(self, tree: Tree, own_cluster: int) -> bytes:
        """Stores all that is in a folder, and returns its entries."""
        entries = b""
        for number, (name, content) in enumerate(tree.items()):
            short_name = b"N%07d   " % number  # only the long one is ever shown
            if isinstance(content, bytes):
                first = self._reserve(len(content))
                self._store(first, content)
                entry = _entry(short_name, IS_FILE, first, len(content))
            else:
                entry = _entry(short_name, IS_FOLDER, self._add_folder(content, own_cluster))
            entries += _long_name(name, short_name) + entry
        return entries

    def table(self) -> bytes:
        """Two entries of 12 bits share three bytes."""
        entries = [*self._next, 0]
        pairs = zip(entries[::2], entries[1::2], strict=False)
        return b"".join(
            ((low | high << 12) % (1 << 24)).to_bytes(3, "little") for low, high in pairs
        )

    def _add_folder(self, tree: Tree, parent_cluster: int) -> int:
        size = sum(len(_long_name(name, b"")) + ENTRY_BYTES for name in tree) + 2 * ENTRY_BYTES
        first = self._reserve(size)
        dots = _entry(b".", IS_FOLDER, first) + _entry(b"..", IS_FOLDER, parent_cluster)
        self._store(first, dots + self.add_entries(tree, first))
        return first

    def _reserve(self, size_bytes: int) -> int:
        count, first = -(-size_bytes // SECTOR_BYTES), len(self._next)
        if first + count >= LAST_IN_CHAIN:
            raise DriveFullError
        self._next += [
            after for _, after in pairwise([*range(first, first + count), LAST_IN_CHAIN])
        ]
        self.data += bytes(count * SECTOR_BYTES)
        return first if count else 0

    def _store(self, cluster: int, content: bytes) -> None:
        if content:
            start = (cluster - FIRST_CLUSTER) * SECTOR_BYTES
            self.data[start : start + len(content)] = content


def _tree(files: Mapping[str, bytes]) -> Tree:
    inside: dict[str, dict[str, bytes]] = {}
    for path, data in files.items():
        folder, is_nested, rest = path.partition("/")
        if is_nested:
            inside.setdefault(folder, {})[rest] = data
    own: Tree = {path: bytes(data) for path, data in files.items() if "/" not in path}
    return own | {folder: _tree(content) for folder, content in inside.items()}


def _boot_sector(sectors: int, table_sectors: int) -> bytes:
    # A sector's size, sectors a cluster, sectors before the table, and the number of tables.
    shape = struct.pack("<HBHB", SECTOR_BYTES, 1, 1, 1)
    sizes = struct.pack("<HHBH", ROOT_ENTRIES, sectors, MEDIA, table_sectors)
    naming = struct.pack("<14xBI11s8s", 0x29, 0, LABEL, b"FAT12   ")
    return (b"\xeb\xfe\x90MSDOS5.0" + shape + sizes + naming).ljust(510, b"\0") + b"\x55\xaa"


def _entry(short_name: bytes, kind: int, cluster: int = 0, size_bytes: int = 0) -> bytes:
    fields = (short_name.ljust(11), kind, NEW_YEAR_1980, cluster, size_bytes)
    return struct.pack("<11sB12xHHI", *fields)


def _long_name(name: str, short_name: bytes) -> bytes:
    """The entries that come before the short name's, with the name's last part first."""
    checksum = 0
    for byte in short_name:
        checksum = ((checksum >> 1 | checksum << 7) + byte) & 0xFF
    text = name.encode("utf-16-le")
    count = -(-len(text) // NAME_PART_BYTES)
    text = (text + b"\0\0").ljust(count * NAME_PART_BYTES, b"\xff")
    entries = b""
    for number in range(count, 0, -1):
        part = text[(number - 1) * NAME_PART_BYTES :]
        order = number | LAST_NAME_PART * (number == count)
        fields = (order, part[:10], IS_LONG_NAME, checksum, part[10:22], part[22:26])
        entries += struct.pack("<B10sBxB12s2x4s", *fields)
    return entries
