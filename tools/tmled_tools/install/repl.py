"""A MicroPython board, through mpremote's raw REPL and on_board.py."""

import ast
import errno
import io
import re
import struct
from base64 import b64encode
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager, redirect_stdout, suppress
from pathlib import Path, PurePosixPath
from typing import Any

from mpremote.transport import TransportError
from mpremote.transport_serial import SerialTransport
from serial import Serial

from tmled_tools.common.project import UserError
from tmled_tools.install.target import PACKAGE, STAGING, no_room
from tmled_tools.packaging.package import matching_package

OLDEST_MICROPYTHON = (1, 27)
SILENCE_S = 30  # a board that says nothing for this long is taken to be gone
BATCH_BYTES = 4096  # a command carries under twice this, since the board holds it all in RAM
# mpremote unpacks what it reads without checking that it came.
LINK_ERRORS = (TransportError, OSError, struct.error)
IDENTIFY = (
    "import sys; i = sys.implementation; print(repr((i.name, i.version[:3], sys.platform, "
    "getattr(i, '_mpy', 0), getattr(i, '_build', ''))))"
)


@contextmanager
def open_repl(port: str) -> Iterator["Repl"]:
    with _open_link(port) as link:
        yield Repl(link, port)


@contextmanager
def open_console(port: str) -> Iterator[Callable[[str], str]]:
    """Gives a function that runs code and returns what that prints, on CircuitPython too."""
    with _open_link(port) as link:
        yield lambda source: link.exec(source).decode(errors="replace")


@contextmanager
def _open_link(port: str) -> Iterator[Any]:
    """Stops the board's program, and starts whichever is there afterwards."""
    try:
        # On Windows mpremote reads the name as a pattern, and pyserial adds this prefix itself.
        link = SerialTransport(port.removeprefix("\\\\.\\"), timeout=SILENCE_S)
    except (TransportError, ValueError, re.error) as error:
        raise UserError(f"cannot open {port}: {_why_closed(port)}") from error
    try:
        link.serial.write_timeout = SILENCE_S
        # The soft reset frees the RAM, and ends a show that plays in the background.
        _interrupt(link, soft_reset=True)
        yield link
    except LINK_ERRORS as error:
        raise UserError(
            f"no answer from MicroPython on {port} ({error}). Check the port and the cable, close "
            "other programs that use it, plug the board in anew and flash again"
        ) from error
    finally:
        with suppress(*LINK_ERRORS):
            link.exit_raw_repl()
            link.serial.write(b"\x04")
        with suppress(*LINK_ERRORS):
            link.serial.close()


def _interrupt(link: Any, *, soft_reset: bool) -> None:
    with redirect_stdout(io.StringIO()):  # where mpremote dumps what it did not expect
        link.enter_raw_repl(soft_reset=soft_reset, timeout_overall=SILENCE_S)


def _why_closed(port: str) -> str:
    """mpremote drops the reason, so this asks the system again."""
    busy = "another program has it open. Close Thonny, mpremote or the serial monitor"
    try:
        Serial(port, exclusive=True).close()
    except (OSError, ValueError) as error:
        number = getattr(error, "errno", None)
        if number in (errno.EACCES, errno.EPERM):
            return (
                "you have no permission. Join the port's group, as with `sudo usermod -aG dialout "
                "$USER` (uucp on Arch), and log in again"
            )
        # On Windows, pyserial gives the cause only as text, and a port in use is "denied".
        if number in (errno.EBUSY, errno.EAGAIN) or "PermissionError" in str(error):
            return busy
        if number == errno.ENOENT or "FileNotFoundError" in str(error):
            return "there is no such port or drive. Leave --port out to search for the board"
        return f"it does not work as a serial port ({error}). Leave --port out to search"
    return busy


class Repl:
    runtime = "micropython"

    def __init__(self, link: Any, port: str) -> None:
        self._link, self._port = link, port
        self._is_in_step = True
        answer = self.run(IDENTIFY)
        try:
            name, version, platform, self._mpy, build = ast.literal_eval(answer.strip())
        except (SyntaxError, ValueError) as error:
            raise TransportError(f"it said {answer[:80]!r}") from error
        if name == "circuitpython":
            raise UserError(f"{port} runs CircuitPython; give its CIRCUITPY drive as --port")
        self.firmware = "MicroPython " + ".".join(map(str, version))
        self.board_id = build.partition("-")[0]  # a variant follows, as in RPI_PICO2-RISCV
        if platform != "rp2" or version < OLDEST_MICROPYTHON:
            raise UserError(
                f"{port} runs {self.firmware} on {platform}; tmled needs an RP2040 or RP2350 "
                "with 1.27 or newer, from micropython.org/download"
            )
        self.run(Path(__file__).with_name("on_board.py").read_text(encoding="utf-8"))

    def package(self) -> tuple[dict[str, bytes], str]:
        return matching_package(self._mpy)

    def digests(self, paths: Iterable[str]) -> dict[str, str]:
        output = self.run("\n".join(f"report({'/' + path!r})" for path in paths))
        return {path: found for found, path in re.findall(r"(\w+) /([^\r\n]+)", output)}

    def free_bytes(self) -> int:
        return int(self.run("print(os.statvfs('/')[0] * os.statvfs('/')[3])"))

    def total_bytes(self) -> int:
        return int(self.run("print(os.statvfs('/')[0] * os.statvfs('/')[2])"))

    def package_bytes(self) -> int:
        return int(self.run("print(blocks_in(PACKAGE) * os.statvfs('/')[0])"))

    def files_starting_with(self, start: bytes) -> dict[str, int]:
        output = self.run(f"report_sizes({start!r})")
        return {name: int(size) for size, name in re.findall(r"(\d+) /([^\r\n]+)", output)}

    def read(self, name: str) -> bytes:
        return bytes.fromhex(self.run(f"get({'/' + name!r})"))

    def stage(self, files: Mapping[str, bytes], on_written: Callable[[int], None]) -> None:
        paths = {PurePosixPath("/", STAGING, name): data for name, data in files.items()}
        folders = sorted({folder for path in paths for folder in path.parents[:-1]})
        lines, size = [f"os.mkdir({str(folder)!r})" for folder in folders], 0
        # Many files go in one command, where mpremote's own copy takes one for each 256 bytes.
        for path, data in paths.items():
            for start in range(0, len(data) or 1, BATCH_BYTES):
                if size >= BATCH_BYTES:
                    self.run("\n".join(lines))
                    on_written(size)
                    lines, size = [], 0
                piece = data[start : start + BATCH_BYTES]
                lines.append(f"put({str(path)!r},{b64encode(piece)!r})")
                size += len(piece)
        self.run("\n".join(lines))
        on_written(size)

    def commit(self, files: list[str], obsolete: list[str]) -> None:
        self.run(f"commit({files!r}, {obsolete!r})")

    def tidy(self) -> None:
        if not self._is_in_step:
            _interrupt(self._link, soft_reset=False)
        self.run("tidy()")

    def run(self, source: str) -> str:
        self._is_in_step = False  # and it stays so if Ctrl-C or the cable cuts this short
        output, traceback = self._link.exec_raw(source, timeout=SILENCE_S)
        self._is_in_step = True
        if not traceback:
            return output.decode(errors="replace")
        reason = traceback.decode(errors="replace").strip().rpartition("\n")[2]
        if re.match(r"OSError: (\[Errno )?28\b", reason):
            raise no_room(self._port, f"`mpremote connect {self._port} rm -r :{PACKAGE}`")
        raise UserError(
            f"the board on {self._port} failed with {reason}. Plug it in anew and flash again"
        )
