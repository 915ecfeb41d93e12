"""The file that the settings page installs. The page writes a backup in the same format."""

import json
from base64 import b64encode
from collections.abc import Mapping

from tmled_tools.common.files import digest

UPDATE_FILE_VERSION = 1
MAX_UPDATE_FILE_BYTES = 5_000_000


def update_file(files: Mapping[str, bytes]) -> bytes:
    entries = {
        name: {"sha256": digest(data), "base64": b64encode(data).decode()}
        for name, data in files.items()
    }
    return json.dumps(
        {"tmled": "update", "version": UPDATE_FILE_VERSION, "files": entries}
    ).encode()
