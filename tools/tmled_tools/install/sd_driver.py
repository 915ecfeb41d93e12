"""micropython-lib's driver for SD cards, which MicroPython's firmware does not have."""

import urllib.request
from http.client import HTTPException

from platformdirs import user_cache_path

from tmled._features.admin.update.file_names import SD_DRIVER
from tmled_tools.common.files import digest, replacing
from tmled_tools.common.project import UserError
from tmled_tools.packaging.package import compile_source

_COMMIT = "ee4bb8ff139e24c42b739935fbd8ec7c4d061e02"
_URL = (
    f"https://raw.githubusercontent.com/micropython/micropython-lib/{_COMMIT}"
    "/micropython/drivers/storage/sdcard/sdcard.py"
)
_SHA_256 = "515a33617c0e956f63a351a87b284881ebaf808069b104d6b354f2b83aba7204"
_MAX_BYTES = 100_000
CACHED = user_cache_path("tmled") / f"sdcard-{_COMMIT[:8]}.py"


def sd_driver() -> dict[str, bytes]:
    """From the user's cache, else a download. It is bytecode alone, and so suits every core."""
    source = CACHED.read_bytes() if CACHED.is_file() else b""
    if digest(source) != _SHA_256:
        source = _download()
    return {SD_DRIVER: compile_source("sdcard.py", source, "armv6m")}


def _download() -> bytes:
    try:
        with urllib.request.urlopen(_URL, timeout=30) as response:
            source = response.read(_MAX_BYTES)
        if digest(source) != _SHA_256:
            raise OSError("it gave another file")
        CACHED.parent.mkdir(parents=True, exist_ok=True)
    except (OSError, HTTPException) as error:
        raise UserError(
            f"an SD card needs a driver, and {_URL} failed ({error}). Save it as {CACHED}"
        ) from error
    with replacing(CACHED) as draft:
        draft.write_bytes(source)
    return source
