"""The files that make a board start a show, and those of the user's that are in their way."""

import json
from collections.abc import Iterable, Mapping
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

from tmled_tools.common.files import digest
from tmled_tools.common.project import UserError
from tmled_tools.install.sd_driver import sd_driver
from tmled_tools.install.target import FOLDER
from tmled_tools.planning.config import STARTUPS, LoadedConfig, load_config
from tmled_tools.planning.sequences import has_card, named_files
from tmled_tools.planning.starter import starter_config

CONFIG, CACHE, BOOT = "tmled.json", "tmled.cache", "boot.py"
EDIT_MARK = "tmled.edited"  # has the digest of a config that the settings page wrote
SECOND_PORT = "import usb_cdc\nusb_cdc.enable(data=True)\n"  # on CircuitPython, for live pixels
# Ours, then the others that the runtime may start (supported_filenames in CircuitPython's main.c).
STARTUP_NAMES = {
    "micropython": ("main.py",),
    "circuitpython": ("code.py", "code.txt", "main.py", "main.txt"),
}
MAX_FLASH_BYTES = 16 << 20  # that an RP2040 or an RP2350 can address
STOCK_CODE = b'print("Hello World!")\n'  # what CircuitPython puts on a new drive


def show_files(config: Path | None, board: str, runtime: str) -> dict[str, bytes]:
    """With the starter if `config` is None. The code is last, to find the rest there."""
    if config is None:
        with TemporaryDirectory() as folder:
            starter = Path(folder, CONFIG)
            starter.write_bytes(starter_config(board).encode())
            return show_files(starter, board, runtime)
    loaded = load_config(config, board, runtime)
    drivers = sd_driver() if runtime == "micropython" and has_card(loaded) else {}
    return drivers | _sequences_of(loaded) | _files_of(loaded, runtime)


def config_files(config: Path, board: str, runtime: str) -> dict[str, bytes]:
    """The same, without what would be downloaded."""
    loaded = load_config(config, board, runtime)
    return _sequences_of(loaded) | _files_of(loaded, runtime)


def _sequences_of(loaded: LoadedConfig) -> dict[str, bytes]:
    """Those for the flash. One that is missing is for `validate` to report."""
    names = [] if has_card(loaded) else named_files(loaded)
    paths = [path for name in names if (path := loaded.path.with_name(name)).is_file()]
    for path in paths:
        if (size_bytes := path.stat().st_size) > MAX_FLASH_BYTES:
            raise UserError(
                f'{path} has {size_bytes:,} bytes, which fit no board\'s flash; add an "sd_card" '
                'under "sequences"'
            )
    return {path.name: path.read_bytes() for path in paths}


def _files_of(loaded: LoadedConfig, runtime: str) -> dict[str, bytes]:
    config = loaded.path
    try:
        data = config.read_bytes()
        needed = _needed_files(loaded.config.values, config.parent, runtime)
    except OSError as error:
        raise UserError(f"cannot read {config}: {error.strerror}") from error
    # A board on MicroPython would write this at its first boot; one on CircuitPython cannot.
    to_json = partial(json.dumps, ensure_ascii=False)  # a board's json joins no surrogates
    caching = loaded.board.module("tmled._config.cache")  # which knows that board's records
    crc = caching.crc_of_file(str(config))
    cache = caching.cache_content(crc, loaded.strips.settings, loaded.config, to_json)
    return needed | {
        CONFIG: data,
        CACHE: cache,
        STARTUP_NAMES[runtime][0]: STARTUPS[runtime].encode(),
    }


class AdminKeys(NamedTuple):
    password: str
    ssid: str  # of the board's own network


def admin_of(config: Path, board: str) -> AdminKeys:
    loaded = load_config(config, board, wired=False)
    if not loaded.admin:
        raise UserError(
            f'{config} has no "admin", which a board needs for its settings page and for updates; '
            'add "admin": {"password": ...}'
        )
    return AdminKeys(loaded.admin.password, loaded.admin.ssid)


def _needed_files(values: Mapping[str, Any], folder: Path, runtime: str) -> dict[str, bytes]:
    files = {name: (folder / name).read_bytes() for name in values.get("effects", ())}
    for key in ("wifi", "web", "admin"):
        if name := getattr(values.get(key), "values", {}).get("password_file"):
            files[name] = (folder / name).read_bytes()
    for _, preset in values["presets"]:
        for look in (preset, *dict(preset.values.get("segments", ())).values()):
            if name := look.values.get("image"):
                files[name] = (folder / name).read_bytes()
    has_usb = "live" in values and "usb" in values["live"].values["protocols"]
    if has_usb and runtime == "circuitpython":
        files[BOOT] = SECOND_PORT.encode()
    return files


def starting_files(show: Iterable[str], runtime: str) -> list[str]:
    return [name for name in show if name in (CONFIG, *STARTUP_NAMES[runtime])]


def in_the_way(files: Mapping[str, bytes], present: Mapping[str, str], runtime: str) -> list[str]:
    """The names among the `present` digests whose content would be lost to `files`."""
    names = []
    for name in dict.fromkeys([*STARTUP_NAMES[runtime], CONFIG, *sorted(set(files) - {CACHE})]):
        if present.get(name) == FOLDER:
            raise UserError(f"the board has a folder named {name}; rename it and flash again")
        expendable = [files.get(name, b""), b"", *map(str.encode, STARTUPS.values())]
        if name == "code.py":
            expendable.append(STOCK_CODE)
        if name in present and present[name] not in map(digest, expendable):
            names.append(name)
    return names
