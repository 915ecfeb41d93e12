"""A Pico W on real firmware that is reached only through its radio, and restarts as it is told."""

import json
import re
from math import inf

from tmled_tools.bench.standalone import installed_files
from tmled_tools.install.trial import ACCEPT_MS, NEWER_FIRMWARE_BYTES
from tmled_tools.sim.filesystems import littlefs_files
from tmled_tools.sim.images import find_uf2
from tmled_tools.sim.radio import FirmwarePicoW
from tmled_tools.sim.web_client import Exchange

AS_ON_1_29 = {"boot.py": f"ballast = bytearray({NEWER_FIRMWARE_BYTES})".encode()}


class _Restarted(FirmwarePicoW):
    def __init__(self, flash):
        self._flash = flash
        super().__init__(find_uf2("micropython_w"), {"replaced": b""}, to_repl=False)

    def write_flash(self, start, _data):
        super().write_flash(start, self._flash)


class Roof:
    """It meets the tools' `Link`."""

    name = "the board"
    by_phone = False

    def __init__(self, config, routers, files=None):
        self.routers, self.printed, self.restarts = routers, b"", 0
        self.least_stack_bytes, self._earlier_s = inf, 0
        files = (
            installed_files("micropython", json.dumps(config), "pico_w")
            | AS_ON_1_29
            | (files or {})
        )
        self._start(FirmwarePicoW(find_uf2("micropython_w"), files, to_repl=False))

    def _start(self, board):
        self.board, self._flash_at_reset = board, None
        board.radio.routers = self.routers
        board.mcu.watchdog.on_watchdog_trigger = self._note_reset

    def _note_reset(self):
        self._flash_at_reset = self._flash_at_reset or self.board.filesystem()

    def cut_the_power(self):
        self._note_reset()
        self.wait(0.001)

    def free_stack_bytes(self):
        """The least that there has been since the first start."""
        return min(self.least_stack_bytes, self.board.least_free_stack_bytes())

    def wait(self, duration_s):
        end_s = self.now_s() + duration_s
        while not self._flash_at_reset and self.now_s() < end_s:
            self.board.run_ms(0.1)
        self.printed += self.board.serial
        self.board.serial.clear()
        assert not re.search(rb"Traceback|has failed", self.printed), self.printed.decode()
        if self._flash_at_reset:
            self.least_stack_bytes, self._earlier_s = self.free_stack_bytes(), self.now_s()
            self.restarts += 1
            self._start(_Restarted(self._flash_at_reset))

    def wait_for(self, words):
        """Until it prints them, from now on."""
        start, end_s = len(self.printed), self.now_s() + 20
        while words not in self.printed[start:]:
            assert self.now_s() < end_s, self.printed
            self.wait(0.05)

    def now_s(self):
        return self._earlier_s + self.board.now_ns / 1e9

    def expect_hostname(self, _hostname):
        pass

    def use_other_name(self):
        return False

    def exchange(self, method, path, body=b"", host=None):
        board, radio = self.board, self.board.radio
        host = host or (radio.access_point if self.by_phone else radio).ends[1]
        if not (self.by_phone or radio.joins):  # a frame for a radio that is off would be kept
            raise ConnectionRefusedError
        exchange = Exchange(board, b"", by_phone=self.by_phone)
        self.wait(ACCEPT_MS / 1000)
        if not exchange.is_connected:
            raise ConnectionRefusedError
        head = f"{method} {path} HTTP/1.1\r\nHost: {host}\r\nContent-Length: {len(body)}\r\n\r\n"
        exchange.ask(head.encode() + body)
        end_s = self.now_s() + 15
        while self.board is board and not exchange.is_closed and self.now_s() < end_s:
            self.wait(0.002)
        if not (exchange.is_closed and exchange.received):
            raise ConnectionResetError
        return exchange

    def request(self, method, path, body):
        exchange = self.exchange(method, path, body)
        return exchange.status, exchange.body

    def join_as_a_phone(self, ssid, password):
        self.board.radio.access_point.join(ssid, password)
        self.wait(0.1)
        self.by_phone = True

    def light(self, chip, pixels):
        probe = self.board.probe(2)
        self.board.run_ms(30)
        probe.stop()
        return probe.chain(chip, pixels).pwm

    def files(self):
        return littlefs_files(self.board.filesystem())
