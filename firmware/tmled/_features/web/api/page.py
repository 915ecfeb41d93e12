"""The page's file, and the facts about a board that only the page needs."""

import json
import os

from tmled._features.web.api.state import member, preset_ids
from tmled._features.web.errors import NOT_FOUND, NOT_MODIFIED, HttpError
from tmled._features.web.response import Response, pieces_of
from tmled._show.scene import looks_in, to_json
from tmled._show.store.store import store_of
from tmled.effects._registry import registered

if False:
    from tmled._base.types import Keywords
    from tmled._show.loop import Loop
    from tmled._show.rendering.segment import Segment

_FILE_NAME = "web_page.html.gz"
# The package's own; and where it is to be copied for one that is frozen, and so has no folder.
_FOLDERS = str(__import__("tmled").__file__).rsplit("__init__", 1)[0], "/lib/tmled/"
_HEADERS = (
    "Content-Type: text/html; charset=utf-8\r\nContent-Encoding: gzip\r\n"
    "Content-Security-Policy: default-src 'none'; script-src 'unsafe-inline'; "
    "style-src 'unsafe-inline'; img-src data:; connect-src 'self'; frame-ancestors 'none'\r\n"
    "Cache-Control: no-cache\r\nETag: %s\r\n"
)
_SIZE_IN_STAT = 6
_MAX_PICTURES = 32
_SUMMARY_KEYS = ("effect", "color", "palette")


def page_response(boot_id: int, known_tag: "str | None") -> Response:
    """`known_tag` is that of the browser's copy. A new page comes only with a restart."""
    tag = '"%d"' % boot_id
    for folder in _FOLDERS:
        try:
            size = int(os.stat(folder + _FILE_NAME)[_SIZE_IN_STAT])
        except OSError:
            continue
        response = Response(_HEADERS % tag, size, pieces_of(folder + _FILE_NAME))
        if tag == known_tag:
            response.status, response.body = NOT_MODIFIED, ()
        return response
    raise HttpError(NOT_FOUND, "this install lacks %s; copy it to lib/tmled" % _FILE_NAME)


def page_report(loop: "Loop", folder: str) -> "list[bytes]":
    player = loop.player
    pictures = sorted([name for name in os.listdir(folder or ".") if name.endswith(".tmi")])
    pieces = [b'{"can_save":', to_json(bool(store_of(loop).presets_path)).encode()]
    pieces.append(member("has_schedule", bool(loop.find("schedule"))))
    pieces.append(member("own_effects", sorted(registered)))
    pieces += [member("pictures", pictures[:_MAX_PICTURES]), b',"segments":[']
    for segment in player.renderer.segments:
        pieces += [to_json(_segment_facts(segment)).encode(), b","]
    pieces[-1] = b'],"presets":{"0":{}'
    for name, preset_id in preset_ids(player).items():
        pieces.append(member(preset_id, _summary(player.presets[name])))
    return pieces + [b"}}"]


def _segment_facts(segment: "Segment") -> "Keywords":
    """The size of its effects' picture, and the R, G and B in the light of its white LED."""
    output = segment.output
    white = output.sources[0].white_tint if output.width > len("RGB") else None
    return {"w": segment.size[0], "h": segment.size[1], "white": white}


def _summary(text: str) -> "Keywords":
    """Enough of a scene's first look to draw a swatch."""
    for look in looks_in(json.loads(text)):
        if "effect" in look:
            return {key: look[key] for key in _SUMMARY_KEYS if key in look}
    return {}
