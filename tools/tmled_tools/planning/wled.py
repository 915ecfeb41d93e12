"""Takes a layout or a palette from one of WLED's files."""

import json
import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from tmled._base.limits import MAX_MAP_ENTRIES, MAX_PALETTE_STOPS, MAX_STRIP_PIXELS
from tmled_tools.common.project import UserError

MAX_FILE_BYTES = 1 << 20
GAP = -1


@dataclass(frozen=True)
class LedMap:
    pixels: int
    entries: list[int]
    width: int | None  # of a matrix


def _read(path: Path, key: str) -> dict[str, Any]:
    """The object in a file, which has a list under `key`."""
    try:
        with path.open("rb") as file:
            data = file.read(MAX_FILE_BYTES + 1)
        if len(data) > MAX_FILE_BYTES:
            raise UserError(f"{path} is over {MAX_FILE_BYTES >> 20} MB; name one of WLED's files")
        # Only a name can be other than ASCII, and that is not used.
        text = data.decode(json.detect_encoding(data), "replace")
        content = json.loads(re.sub(r",\s*(?=[\]}])", "", text))
    except OSError as error:
        raise UserError(f"cannot read {path}: {error.strerror}") from error
    except (ValueError, RecursionError) as error:
        raise UserError(f"{path} is not JSON ({error}); name one of WLED's files") from error
    if not (isinstance(content, dict) and isinstance(content.get(key), list) and content[key]):
        raise UserError(f'{path} has no list under "{key}"; name a WLED file that has one')
    return content


def _whole(path: Path, what: str, value: object, low: int, high: int) -> int:
    if type(value) is float and value.is_integer():
        value = int(value)
    if type(value) is not int or not low <= value <= high:
        raise UserError(f"{path}: {what} is a whole number from {low} to {high}, got {value!a:.40}")
    return value


def _is_gap(entry: object) -> bool:
    return isinstance(entry, int | float) and entry < 0


def read_ledmap(path: Path, pixels: int | None) -> LedMap:
    """With no number of `pixels`, the strip ends with the last that the map names."""
    content = _read(path, "map")
    _whole(path, "the length of the map", len(content["map"]), 1, MAX_MAP_ENTRIES)
    highest = (pixels or MAX_STRIP_PIXELS) - 1
    entries = [
        _whole(path, f"entry {at} of the map", GAP if _is_gap(entry) else entry, GAP, highest)
        for at, entry in enumerate(content["map"])
    ]
    if max(entries) == GAP:
        raise UserError(f"{path}: the map has only gaps; name a map of some pixels")
    pixels = pixels or max(entries) + 1
    width, height = (
        _whole(path, key, content[key], 1, MAX_MAP_ENTRIES) if content.get(key) else None
        for key in ("width", "height")
    )
    length = max(len(entries), pixels)
    if width or height:
        width = width or -(-len(entries) // (height or 1))
        length = width * (height or -(-len(entries) // width))
        _whole(path, "width x height", length, len(entries), MAX_MAP_ENTRIES)
    # In WLED a position past the map's end shows on the pixel of its own number.
    named = set(entries)
    entries += [
        at if at < pixels and at not in named else GAP for at in range(len(entries), length)
    ]
    # And a pixel that is named twice shows the later position.
    last_at = {pixel: at for at, pixel in enumerate(entries)}
    return LedMap(pixels, [p if last_at[p] == at else GAP for at, p in enumerate(entries)], width)


def read_palette(path: Path) -> list[tuple[float, str]]:
    """Stops as a config has them. In the file each is a position, then R, G and B or a text."""
    values = _read(path, "palette")["palette"]
    length = 2 if len(values) > 1 and isinstance(values[1], str) else 4
    if len(values) % length:
        raise UserError(f"{path}: each stop has {length} values, got {len(values)} in all")
    _whole(path, "the number of stops", len(values) // length, 1, MAX_PALETTE_STOPS)
    stops: list[tuple[float, str]] = []
    lowest = 0
    for at in range(0, len(values), length):
        position, *color = values[at : at + length]
        lowest = _whole(path, f"the position of stop {len(stops)}", position, lowest, 255)
        stops.append((round(position / 255, 3), "#" + _hexadecimal(path, color)))
    return stops


def _hexadecimal(path: Path, color: list[Any]) -> str:
    if len(color) > 1:
        return bytes(_whole(path, "a colour's value", value, 0, 255) for value in color).hex()
    if found := re.fullmatch(r"#?([0-9a-f]{6})(?:[0-9a-f]{2})?", str(color[0]).strip().lower()):
        return found[1]  # WLED's palettes take no notice of a W either
    raise UserError(f'{path}: a colour is "RRGGBB", got {color[0]!a:.40}')
