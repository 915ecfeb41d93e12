"""Runs on the board: takes files into a staging folder, and moves them into place at the end."""

import binascii
import hashlib
import os

PACKAGE, STAGING = "/lib/tmled", "/tmled.new"
RETIRED = STAGING + "/retired"
FOLDER = 0x4000


def kind(path: str) -> int:
    """The type bits of its mode, or 0 if there is no such path."""
    try:
        return os.stat(path)[0] & 0xF000
    except OSError:
        return 0


def remove(path: str) -> None:
    found = kind(path)
    if found == FOLDER:
        for name in os.listdir(path):
            remove(path + "/" + name)
        os.rmdir(path)
    elif found:
        os.remove(path)


def report(path: str) -> None:
    """Prints the SHA-256 of each file at or under `path`, as it reads back from the flash."""
    found = kind(path)
    if found == FOLDER:
        print("folder", path)
        for name in os.listdir(path):
            report(path + "/" + name)
    elif found:
        digest = hashlib.sha256()
        with open(path, "rb") as file:
            while data := file.read(1024):
                digest.update(data)
        print(binascii.hexlify(digest.digest()).decode(), path)


def blocks_in(path: str) -> int:
    """Of littlefs, in which a folder takes two."""
    if kind(path) == FOLDER:
        return 2 + sum([blocks_in(path + "/" + name) for name in os.listdir(path)])
    return -(-os.stat(path)[6] // 4096)


def report_sizes(start: bytes) -> None:
    """Prints the size of each file in the root whose content starts so."""
    for name in os.listdir("/"):
        if kind("/" + name) != FOLDER:
            with open("/" + name, "rb") as file:
                if file.read(len(start)) == start:
                    print(os.stat("/" + name)[6], "/" + name)


def get(path: str) -> None:
    """Prints a file in hexadecimal, or nothing if there is no such file."""
    if kind(path) not in (0, FOLDER):
        with open(path, "rb") as file:
            while data := file.read(1024):
                print(binascii.hexlify(data).decode())


def put(path: str, encoded: bytes) -> None:
    """Appends, so that a file may come in pieces."""
    with open(path, "ab") as file:
        file.write(binascii.a2b_base64(encoded))


def commit(files: "list[str]", obsolete: "list[str]") -> None:
    if kind(STAGING + PACKAGE):
        if not kind("/lib"):
            os.mkdir("/lib")
        # The old folder goes whole: a .py file left in it would be imported before a new .mpy.
        # It is only renamed here, so that there is no package for as short a time as can be.
        if kind(PACKAGE):
            os.rename(PACKAGE, RETIRED)
        os.rename(STAGING + PACKAGE, PACKAGE)
    for name in files:
        os.rename(STAGING + "/" + name, "/" + name)
    for name in obsolete:
        remove("/" + name)


def tidy() -> None:
    """Clears the staging folder, after undoing a commit that stopped between its two renames."""
    if kind(RETIRED) and not kind(PACKAGE):
        os.rename(RETIRED, PACKAGE)
    remove(STAGING)
