"""Runs a config on a simulated board that has real sockets and keeps real time."""

import os
import sys
import time
from contextlib import ExitStack, suppress
from math import inf
from pathlib import Path
from typing import TYPE_CHECKING, cast

from rich.console import Console
from rich.live import Live

from tmled._board.files import folder_of
from tmled._board.serial_port import CHUNK_BYTES
from tmled._features.admin.update import guard
from tmled._features.admin.update.transaction import accept
from tmled._inspection import loop_of
from tmled_tools.common.ports import DESKTOP_WEB_PORT, LOOPBACK
from tmled_tools.common.project import UserError
from tmled_tools.planning import live, sequences
from tmled_tools.planning.config import load_config
from tmled_tools.planning.timetable import unix_time
from tmled_tools.preview.keys import Controls, Keyboard
from tmled_tools.preview.pictures import FRAME_MS, Preview
from tmled_tools.preview.terminal import Screen, can_redraw, has_keys, picture_text

if TYPE_CHECKING:
    from tmled._admin.mode import AdminMode
    from tmled._features.live.udp import UdpInput

PAUSE_S = 0.001


class PseudoTerminal:
    """A serial port for other programs to open. It meets the board's `Port`."""

    def __init__(self) -> None:
        import tty  # which Windows lacks

        self._own_end, self._their_end = os.openpty()
        tty.setraw(self._their_end)
        os.set_blocking(self._own_end, False)
        self.path = os.ttyname(self._their_end)
        self.chunk = bytearray(CHUNK_BYTES)

    def read(self, most: int) -> int:
        with suppress(BlockingIOError):
            return os.readv(self._own_end, [memoryview(self.chunk)[:most]])
        return 0

    def write(self, data: bytes) -> None:
        with suppress(BlockingIOError):
            os.write(self._own_end, data)

    def rest(self) -> None:
        """Nothing else uses this port."""

    def close(self) -> None:
        os.close(self._own_end)
        os.close(self._their_end)


class _Reset(BaseException):
    """The simulated board has been asked to restart."""


def _reset() -> None:
    raise _Reset


class Server(ExitStack):
    def __init__(
        self,
        config: Path,
        host: str = LOOPBACK,
        web_port: int = DESKTOP_WEB_PORT,
        at: str | None = None,
        audio: Path | None = None,
    ) -> None:
        """A show with a clock starts `at` that moment, or else at the computer's time."""
        super().__init__()
        self._config, self._host, self._web_port = config, host, web_port
        self._at, self._audio = at, audio
        self._serial_port: PseudoTerminal | None = None
        self.serial_path: str | None = None
        self._start_s = time.monotonic()
        self._admin_mode: AdminMode | None = None
        self._restart()
        self.callback(self._stop)

    @property
    def elapsed_s(self) -> float:
        return time.monotonic() - self._start_s

    def step(self) -> None:
        board = self.show.board
        board.run_ms(max(1000 * (self.elapsed_s - self._booted_s) - board.now_ns / 1e6, 0))
        try:
            if self._admin_mode is None:
                self._step_show()
            elif not self._admin_mode.step():
                _reset()
        except _Reset:
            self._restart()

    def _step_show(self) -> None:
        loop, module = loop_of(self.controller), self.show.board.module
        loop.is_running = True
        loop.step()
        if not loop.is_running:
            loop.pause()
            parts = module("tmled._admin.entering").hand_over(loop)
            try:
                self._admin_mode = module("tmled._admin.mode").AdminMode(*parts)
            except ValueError:  # the config has been given a mistake, which the restart reports
                _reset()

    def _stop(self) -> None:
        self.controller.stop()
        if self._admin_mode:
            self._admin_mode.close()

    def _restart(self) -> None:
        """It does for an update what a board's guard does."""
        self._admin_mode, root = None, folder_of(str(self._config))
        if guard.start_trial(root):
            try:
                self._boot()
            except UserError as error:
                cause = error.__cause__ or error
                guard.note_failure(root, str(cause), getattr(cause, "key", None))
            else:
                accept(root)
                return
        guard.roll_back(root)
        self._boot()

    def _boot(self) -> None:
        self.show = load_config(self._config, wired=False)
        receiver, web = self.show.receiver, self.show.web
        if self._audio:
            from tmled_tools.preview.audio import hear, pieces_of

            hear(self.show.controller, pieces_of(self._audio))
        others = self.show.schedule or self.show.admin or self.show.listeners or self._audio
        if not (receiver or web or others):
            raise UserError(
                f'{self._config} has no "live" and no "web"; add "web": true, or "live": '
                '{"protocols": ["ddp"]}'
            )
        if served := web or self.show.admin:
            served.server.port = self._web_port
        self.controller, board = self.show.controller, self.show.board
        self.preview = Preview(self.controller)
        board.module("tmled._board.desktop_network").DesktopNetwork.host = self._host
        board.module("machine").reset = _reset
        if receiver and "usb" in receiver.settings.protocols and sys.platform != "win32":
            board.module("tmled._board.desktop_serial").given_ports.append(self._open_serial())
        board.module("tmled._config.building").resume(
            self.controller, self.show.config, str(self._config)
        )
        self._booted_s = self.elapsed_s
        self._set_time()
        self.step()
        if not self._is_listening():
            self.controller.stop()
            self.close()
            raise UserError(
                f"cannot listen on {self._host}; is it this computer's, and the port free?"
            )

    def _set_time(self) -> None:
        if self.show.schedule or self._at:
            start_s = unix_time(self.show, "--at", self._at)
            self.controller.set_time(start_s + (round(self._booted_s) if self._at else 0))

    def _open_serial(self) -> PseudoTerminal:
        """It outlasts a restart, so that its path stays the same."""
        if not self._serial_port:
            self._serial_port = PseudoTerminal()
            self.callback(self._serial_port.close)
            self.serial_path = self._serial_port.path
        return self._serial_port

    def state(self) -> str:
        status = self.controller.live
        if self._admin_mode:
            return "paused, while the settings are open"
        if not (status and status.protocol):
            if self.show.multisync and (name := self.show.multisync.playing):
                return f"playing {name} in step with FPP"
            return "playing the show"
        return f"{status.protocol} from {status.sender or self.serial_path}"

    def counts(self) -> str:
        if not (status := self.controller.live):
            return "no live input"
        return f"{status.shown_frames:,} frames shown, {status.dropped_packets:,} packets dropped"

    def _is_listening(self) -> bool:
        receiver, web = self.show.receiver, self.show.web or self.show.admin
        if (web and not web.server.listener) or not all(
            each.socket for each in self.show.listeners
        ):
            return False
        if not (receiver and (wanted := receiver.settings.network_protocols)):
            return True
        return len(cast("UdpInput", receiver.inputs[-1]).listening) == len(wanted)


def serve(
    config: Path,
    host: str,
    web_port: int,
    seconds: float | None,
    at: str | None = None,
    audio: Path | None = None,
) -> None:
    """A pipe gets a line at each change of sender, and the last picture."""
    console = Console(markup=False, highlight=False)
    with Server(config, host, web_port, at, audio) as server:
        for line in (*live.describe(server.show), *sequences.describe(server.show)):
            print(line)
        address = f"http://{LOOPBACK if host == '0.0.0.0' else host}:{web_port}/"
        if server.show.web:
            print(f"web       {address}")
        if server.show.admin:
            print(f"settings  {address}admin")
        serial = f" and {server.serial_path}" if server.serial_path else ""
        print(f"Listening on {host}{serial}. Ctrl-C ends it.", flush=True)
        with suppress(KeyboardInterrupt):
            if can_redraw(console):
                _draw(server, console, seconds or inf)
            else:
                _log(server, seconds or inf)
        console.print(picture_text(server.preview.shown(), console))
        if server.show.receiver:
            print(f"{server.counts()}.")


def _log(server: Server, seconds: float) -> None:
    told = ""
    while server.elapsed_s < seconds:
        server.step()
        if server.state() != told:
            print(told := server.state(), flush=True)
        time.sleep(PAUSE_S)


def _draw(server: Server, console: Console, seconds: float) -> None:
    controls = Controls(server.show.board, server.controller.brightness**0.5)
    display, keyboard = (
        Live(console=console, auto_refresh=False, transient=True),
        Keyboard(controls),
    )
    screen, due_s = Screen(console, display, keyboard if has_keys(console) else None), 0.0
    with display, keyboard:
        while server.elapsed_s < seconds:
            server.step()
            if server.elapsed_s >= due_s:
                screen.show(server.preview.shown(), f"{server.state()}; {server.counts()}")
                due_s = server.elapsed_s + FRAME_MS / 1000
                if has_keys(console):
                    keyboard.poll()
            time.sleep(PAUSE_S)
