"""Finds a stock firmware image: for the emulator to boot, or for a new board."""

import os
import re
import urllib.request
from http.client import HTTPException
from pathlib import Path

from platformdirs import user_cache_path

from tmled_tools.common.project import UserError, board_data

UF2_MAGIC = b"UF2\nWQ]\x9e"
MAX_UF2_BYTES = 16 << 20
# Those that the emulator boots, each with its board and its runtime.
IMAGES = {
    "micropython": ("pico", "micropython"),
    "circuitpython": ("pico", "circuitpython"),
    "micropython_w": ("pico_w", "micropython"),
    "micropython_2": ("pico2", "micropython"),
    "circuitpython_2": ("pico2", "circuitpython"),
}


def find_uf2(name: str) -> Path:
    """The image that <NAME>_UF2 names, else the newest in the user's cache, else a download."""
    if named := os.environ.get(f"{name.upper()}_UF2"):
        return checked(Path(named))
    board, runtime = IMAGES[name]
    cache, facts = user_cache_path("tmled"), board_data(board)
    stock = facts[runtime]
    if cached := list(cache.glob(stock["uf2_pattern"])):
        return checked(max(cached, key=version_in_name))
    title = facts["name"].removeprefix("Raspberry Pi ")
    return download(stock["uf2_url"], cache, f"set {name.upper()}_UF2 to an image for the {title}")


def stock_micropython(board: str, oldest: tuple[int, ...]) -> Path:
    """The newest release for that board in the user's cache, else a download."""
    cache, facts = user_cache_path("tmled"), board_data(board)
    is_release = re.compile(rf"{facts['micropython_id']}-\d+-v\d+\.\d+\.\d+\.uf2").fullmatch
    releases = [path for path in cache.glob("*.uf2") if is_release(path.name)]
    if usable := [path for path in releases if tuple(version_in_name(path)) >= oldest]:
        return checked(max(usable, key=version_in_name))
    return download(facts["micropython"]["uf2_url"], cache, "name it with --firmware")


def version_in_name(path: Path) -> list[int]:
    return [int(part) for part in re.findall(r"\d+", path.stem)[-3:]]


def checked(path: Path) -> Path:
    try:
        with path.open("rb") as file:
            start = file.read(len(UF2_MAGIC))
    except OSError as error:
        raise UserError(f"cannot read the image {path}: {error.strerror}") from error
    if start != UF2_MAGIC:
        raise UserError(f"{path} is not a UF2 file; name a firmware image for the Pico")
    return path


def download(url: str, folder: Path, other_way: str) -> Path:
    path = folder / url.rpartition("/")[2]
    way_out = f"Save it in {folder}, or {other_way}."
    try:
        with urllib.request.urlopen(url, timeout=30) as response:
            data = response.read(MAX_UF2_BYTES + 1)
    except (OSError, HTTPException) as error:
        raise UserError(f"no image at hand, and {url} failed ({error}). {way_out}") from error
    if not data.startswith(UF2_MAGIC) or len(data) % 512:
        raise UserError(f"{url} did not give a whole UF2 file. {way_out}")
    try:
        folder.mkdir(parents=True, exist_ok=True)
        partial = path.with_suffix(f".{os.getpid()}.part")
        partial.write_bytes(data)
        return partial.replace(path)
    except OSError as error:
        raise UserError(f"cannot keep {url} ({error.strerror}). {way_out}") from error
