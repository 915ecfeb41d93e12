"""Starts the RP2350's emulator, rp2350js, which runs in Node. It is installed at its first use."""

import json
import os
import shutil
import subprocess
import tempfile
import weakref
from contextlib import suppress
from hashlib import sha256
from pathlib import Path
from typing import Any

from platformdirs import user_cache_path

from tmled_tools.common.project import UserError

SOURCE = Path(__file__).with_name("rp2350")
LOCK_FILE = SOURCE / "package-lock.json"


def program(name: str) -> str:
    if not (path := shutil.which(name)):
        raise UserError(
            f"the Pico 2's emulator needs `{name}`; install Node 18 or newer with npm, from "
            "nodejs.org or with `sudo apt install npm`"
        )
    return path


def installed_modules() -> Path:
    """In the user's cache, with one folder for each version of the lock file."""
    cache = user_cache_path("tmled")
    folder = cache / f"rp2350js-{sha256(LOCK_FILE.read_bytes()).hexdigest()[:8]}"
    if not folder.is_dir():
        command = [program("npm"), "ci", "--ignore-scripts", "--no-audit", "--no-fund"]
        cache.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=cache) as scratch:
            draft = Path(shutil.copytree(SOURCE, Path(scratch, "draft")))
            done = subprocess.run(command, cwd=draft, capture_output=True, text=True)
            if done.returncode:
                raise UserError(f"npm could not install the Pico 2's emulator:\n{done.stderr}")
            with suppress(OSError):  # another process has been quicker
                draft.rename(folder)
    return folder / "node_modules"


class Emulator:
    """rp2350/board.js has the methods that can be called."""

    def __init__(self, uf2: Path) -> None:
        self._process = subprocess.Popen(
            [program("node"), SOURCE / "main.js", uf2],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            env=os.environ | {"NODE_PATH": str(installed_modules())},
            start_new_session=True,  # so that Ctrl-C is for the board, and does not end Node
        )
        self._has_unread_answer = False
        weakref.finalize(self, self._process.communicate)

    def call(self, method: str, *parameters: object) -> Any:
        assert self._process.stdin
        assert self._process.stdout
        if self._has_unread_answer:  # since Ctrl-C came during the last call
            self._process.stdout.readline()
        self._process.stdin.write(json.dumps([method, *parameters]).encode() + b"\n")
        self._process.stdin.flush()
        self._has_unread_answer = True
        line = self._process.stdout.readline()
        self._has_unread_answer = False
        answer = json.loads(line or '{"error": "Node has ended"}')
        if "error" in answer:
            raise UserError(f"the Pico 2's emulator cannot go on: {answer['error']}")
        return answer["result"]
