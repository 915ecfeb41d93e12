"""Boots a config on real firmware in the emulator, and does with it what its owner would."""

import json
import re
from collections.abc import Iterable, Mapping
from io import BytesIO
from pathlib import Path

from tmled_tools.common.project import UserError, board_data
from tmled_tools.install.run_hook import hooked_startup
from tmled_tools.install.show import STARTUP_NAMES, show_files
from tmled_tools.packaging.package import compiled_package, linked_package
from tmled_tools.planning.config import LoadedConfig, load_config
from tmled_tools.planning.sequences import has_card, named_files
from tmled_tools.sequences.tms import write_tms
from tmled_tools.sim.emulators import boot_image, image_name
from tmled_tools.sim.filesystems import littlefs_files
from tmled_tools.sim.radio import FirmwarePicoW
from tmled_tools.sim.time_server import servers
from tmled_tools.sim.web_client import Exchange, request_for

# MicroPython 1.29 moves this much of its own code into RAM (its commit f452dabd41).
NEWER_FIRMWARE_BYTES = 11_200
START_UNIX_S = 1_799_521_200  # what a time server says: 9 January 2027, 19:00 UTC
MOMENT_MS = 60  # for a few frames
LISTEN_MS = 300  # for the listener, which opens after the board has said that it has joined
ACCEPT_MS = 40
LONGEST_REQUEST_MS, LONGEST_WAIT_MS = 10_000, 90_000
COSTLIEST_EFFECTS = ("text", "fireworks", "meteor")  # in RAM
PAGE_PATHS = ("/", "/json", "/json/page", "/json/fxdata", "/presets.json", "/json/picture")
COMPLAINT = re.compile(rb"(tmled: (?!Wi-Fi|the show is dark|the time:).*|\w+Error.*)\r\n")
# It takes away some of the heap, and plays each preset for three frames of its crossfade.
STARTUP = hooked_startup("""ballast = [bytearray(size) for size in {ballast}]
import gc
def play_presets(show):
    show.on()
    for name in show.presets[1:] + show.presets[:1]:
        for _ in show.presets:
            if show.preset != name:
                show.next()
        if show.preset != name:  # the playlist leaves it out
            show.play(name)
        for _ in range(3):
            show.tick()
def around():
    play_presets(shows.pop())
    gc.collect()
    print("free", gc.mem_free())
    run()
""")


class TrialError(Exception):
    """The show has failed. The text says how."""


def try_config(config: Path, board: str, runtime: str, less_bytes: int = 0) -> int:
    """Returns the free RAM once each preset has played. Raises a TrialError if anything fails."""
    package = compiled_package(board) if runtime == "micropython" else linked_package()
    show = load_config(config, board, runtime)
    files = package | show_files(config, board, runtime) | _in_place_of_a_card(show)
    trial = Trial(files, board, runtime, less_bytes)
    if show.web:
        trial.use_page(COSTLIEST_EFFECTS)
        Trial(trial.files(), board, runtime, less_bytes)  # with what the page has stored
    return trial.free_bytes


def _in_place_of_a_card(show: LoadedConfig) -> dict[str, bytes]:
    """The slot is empty, and so the board looks in its flash. It finds one black frame there."""
    if not (show.sequences and has_card(show)):
        return {}
    channels, width = len(show.sequences.channels), len("RGB") + show.sequences.is_rgbw
    write_tms(file := BytesIO(), [bytes(channels)], channels // width, width, MOMENT_MS, 0)
    return dict.fromkeys(named_files(show), file.getvalue())


class Trial:
    _is_by_phone = False

    def __init__(
        self, files: Mapping[str, bytes], board: str, runtime: str, less_bytes: int = 0
    ) -> None:
        """`files` are all that is installed. The heap is that of 1.29, and `less_bytes` smaller."""
        facts = board_data(board)
        like_a_pico = facts["mcu"] == "RP2040" and "radio" not in facts
        if not (image := image_name("pico" if like_a_pico else board, runtime)):
            raise UserError(
                f"the emulator has no {facts['name']} with {runtime}; leave --firmware out"
            )
        ballast = [NEWER_FIRMWARE_BYTES] * (runtime == "micropython") + [less_bytes]
        files = {**files, STARTUP_NAMES[runtime][0]: STARTUP.format(ballast=ballast).encode()}
        self.board = boot_image(image, files, to_repl=False)
        if isinstance(self.board, FirmwarePicoW):
            self.board.radio.udp_ports = servers(lambda: START_UNIX_S + self.board.now_ns / 1e9)
        self.free_bytes = int(self._wait_for(rb"free (\d+)\r\n")[1])

    def connect(self) -> None:
        if self._wait_for(rb"Wi-Fi: (joined|made|offers)")[1] != b"joined":
            self._join_as_a_phone()
        self.board.run_ms(LISTEN_MS)

    def use_page(self, effects: Iterable[str]) -> None:
        """Loads the page, plays each of the effects, saves a preset, and edits a schedule."""
        self.connect()
        labels = json.loads([self.ask(path) for path in PAGE_PATHS][1])["effects"]
        numbers = {label.lower().replace(" ", "_"): at for at, label in enumerate(labels)}
        for effect in effects:
            self.ask("/json/state", {"seg": {"fx": numbers[effect]}, "v": True})
            self.board.run_ms(MOMENT_MS)
        self.ask("/json/state", {"psave": 0, "n": "trial", "v": True})
        for path in PAGE_PATHS:
            self.ask(path)
        for is_running in (True, False):
            self.ask("/json/state", {"on": True, "nl": {"on": is_running}})
        if json.loads(self.ask("/json/page"))["has_schedule"]:
            entries = json.loads(self.ask("/json/schedule"))["schedule"][1:]
            self.ask("/json/state", {"schedule": [*entries, {"at": "4:44", "do": "trial"}]})

    def _join_as_a_phone(self) -> None:
        assert isinstance(self.board, FirmwarePicoW)
        point, self._is_by_phone = self.board.radio.access_point, True
        point.join(point.ssid, point.password)

    def files(self) -> dict[str, bytes]:
        assert isinstance(self.board, FirmwarePicoW)
        return littlefs_files(self.board.filesystem())

    def ask(self, path: str, change: object = None) -> bytes:
        assert isinstance(self.board, FirmwarePicoW)
        exchange = Exchange(self.board, b"", by_phone=self._is_by_phone)
        self.board.run_ms(ACCEPT_MS)
        exchange.ask(request_for(path, change, exchange.host))
        try:
            is_good = exchange.wait(LONGEST_REQUEST_MS).received and exchange.status == 200
        except TimeoutError:
            is_good = False
        self._check()
        if not is_good:
            answer = exchange.body.decode() or "no answer"
            raise TrialError(f"{path} {json.dumps(change) if change else ''} got {answer}")
        return exchange.body

    def _wait_for(self, pattern: bytes) -> re.Match[bytes]:
        serial, end_ns = self.board.serial, self.board.now_ns + LONGEST_WAIT_MS * 1e6
        while not (found := re.search(pattern, bytes(serial))):
            if self.board.now_ns > end_ns:
                raise TrialError(f"it has not started after {LONGEST_WAIT_MS // 1000} s")
            self.board.run_ms(MOMENT_MS)
            self._check()
        return found

    def _check(self) -> None:
        if complaint := COMPLAINT.search(self.board.serial):
            raise TrialError(complaint[1].decode(errors="replace"))
