"""Runs on the board, as the end of the compiled package's `__init__`.

It lets `import` find every other module in one file, which archive.py describes. The loader reads
no further than a module goes, so it can be given that file itself, at the right place.
"""

import sys
from binascii import crc32 as _crc32
from io import IOBase as _IOBase

if False:
    from collections.abc import Iterator

    __path__ = ""  # which the import has set to the package's folder


_idle_readers: "list[_Reader]" = []
_aliased_offsets: "list[int]" = []  # the last is of what `tmled._alias` stands for


class _Reader(_IOBase):
    """It stays open, since to open a file takes over 1 kB in one piece, which a full heap lacks."""

    def __init__(self, path: str) -> None:
        self.file = open(path, "rb")  # noqa: SIM115
        self.readinto = self.file.readinto

    def ioctl(self, request: int, _: int) -> int:
        close, get_buffer_size = 4, 11  # py/stream.h
        if request == close:
            _idle_readers.append(self)
        return 255 if request == get_buffer_size else 0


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

    def open(self, path: str, _: str) -> object:
        offset = _aliased_offsets[-1] if path == "/_alias.mpy" else self.find(path)[0]
        reader = self.reader_at(offset)
        if reader.file.read(1) == b"M":  # else it is packed
            reader.file.seek(offset)
            return reader
        reader.file.seek(offset)
        return __import__("deflate").DeflateIO(reader.file, 0, 0, True)

    def find(self, path: str) -> "tuple[int, bytes]":
        """The offset of an entry, and the names of those that it needs."""
        reader, key = self.reader_at(0), _crc32(path.encode()).to_bytes(4, "little")
        file = reader.file
        try:
            for left in range(int.from_bytes(file.read(4), "little"), 0, -256):  # in small pieces
                piece = file.read(min(left, 256))
                if (at := piece.find(key)) >= 0:
                    file.seek(int.from_bytes(piece[at + 4 : at + 8], "little"))
                    needs = file.read(file.read(1)[0])
                    return file.tell(), needs
        finally:
            _idle_readers.append(reader)
        raise ImportError("tmled has no " + path)

    def reader_at(self, offset: int) -> _Reader:
        """A timer may import while a module is being read, and then needs a reader of its own."""
        reader = _idle_readers.pop() if _idle_readers else _Reader(self._path)
        reader.file.seek(offset)
        return reader


class _Bundles:
    """Has each module as an attribute, which lazy_imports.py uses in place of an import."""

    def __getattr__(self, inner_name: str) -> object:
        """It loads what the module needs first, since a nest of imports could overrun the stack.

        An import keeps a module's path and its last name for good. These all share one of each.
        """
        modules, name = sys.modules, "tmled." + inner_name
        if name in modules:
            return modules[name]
        waiting = [name]
        while waiting:
            name = waiting.pop()
            if name in modules:
                continue
            offset, needs = _archive.find(name[len("tmled") :].replace(".", "/") + ".mpy")
            missing = [each for each in needs.decode().split() if "tmled." + each not in modules]
            if missing:
                waiting += [name] + ["tmled." + each for each in reversed(missing)]
                continue
            outer = modules.pop("tmled._alias", None)  # which is being loaded, and asks for this
            _aliased_offsets.append(offset)
            try:
                __import__("tmled._alias")
                modules[name] = modules["tmled._alias"]
            finally:
                _aliased_offsets.pop()
                modules.pop("tmled._alias", None)
                globals()["_alias"] = None
                if outer:
                    modules["tmled._alias"] = outer
        return modules[name]


def _message(offset: int, size: int) -> str:
    """The text of an error, which messages.py has taken out of the code."""
    reader = _archive.reader_at(_archive.find("/messages")[0] + offset)
    try:
        return reader.file.read(size).decode()
    finally:
        _idle_readers.append(reader)


# Unless it is listed there, each import of one first searches the flash for a file of its name.
# That is slow, and takes 1 kB of a stack that may have no more.
for _name in ("array", "binascii", "json", "os", "struct", "time"):
    sys.modules[_name] = __import__(_name)
_archive, _bundles = _Archive(__path__), _Bundles()
__path__ = "/.tmled"
