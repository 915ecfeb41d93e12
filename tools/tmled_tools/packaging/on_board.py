"""Runs on the board, as the end of the compiled package's `__init__`.

It lets `import` find every other module in one file, which archive.py describes. The loader reads
no further than a module goes, so it can be given that file itself, at the right place.
"""

if False:
    from collections.abc import Iterator
    from typing import IO

    __path__ = ""  # which the import has set to the package's folder


class _Archive:
    """A file system with no more than `import` needs. It lists nothing."""

    def __init__(self, folder: str) -> None:
        import os

        import vfs

        self._path = ("" if folder[0] == "/" else os.getcwd() + "/") + folder + "/modules.bin"
        try:
            vfs.umount("/.tmled")  # of a package that was imported before
        except OSError:
            pass
        vfs.mount(self, "/.tmled")

    def mount(self, *_: object) -> None:
        pass

    umount = mount

    def ilistdir(self, _: str) -> "Iterator[str]":
        return iter(())

    def stat(self, path: str) -> "tuple[int, ...]":
        """To spare a search, any .mpy is taken to be there until it is opened."""
        file, folder = 0x8000, 0x4000
        if path.endswith(".mpy"):
            return (file,) + (0,) * 9
        if path in ("/", "/effects", "/effects/_builtin"):
            return (folder,) + (0,) * 9
        raise OSError(2)

    def open(self, path: str, _: str) -> "IO[bytes]":
        from binascii import crc32

        file = open(self._path, "rb")  # noqa: SIM115  # the loader closes it
        key, index_bytes = crc32(path.encode()).to_bytes(4, "little"), file.read(4)
        # In pieces, since a heap that is nearly full may have no hole for the whole index.
        for left in range(int.from_bytes(index_bytes, "little"), 0, -256):
            piece = file.read(min(left, 256))
            if (at := piece.find(key)) >= 0:
                file.seek(int.from_bytes(piece[at + 4 : at + 8], "little"))
                return file
        file.close()
        raise ImportError("tmled has no " + path)


_Archive(__path__)
__path__ = "/.tmled"
