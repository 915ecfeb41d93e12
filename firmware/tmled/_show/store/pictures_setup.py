"""Finds a saved scene's pictures again, after their folder has moved.

A look has the path that its picture had when it was saved. That changes when the files are copied
to a board, and with the folder from which `tmled serve` is started.
"""

import json
import os

from tmled._board.files import folder_of
from tmled._show.scene import to_json


def with_pictures_found(text: str, presets_path: str) -> str:
    """A picture that is not at its path is looked for beside the presets' file."""
    scene = json.loads(text)
    for look in [scene] + list(scene.get("segments", {}).values()):
        path = look.get("image") if isinstance(look, dict) else None
        if isinstance(path, str) and not _exists(path):
            beside = folder_of(presets_path) + path[len(folder_of(path)) :]
            if _exists(beside):
                look["image"] = beside
            elif look.get("effect") != "image":  # it is left over, and must not stop the look
                del look["image"]
    return to_json(scene)


def _exists(path: str) -> bool:
    try:
        os.stat(path)
    except OSError:
        return False
    return True
