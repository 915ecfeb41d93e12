"""A Pico 2 that runs a real firmware image for its Arm cores, on rp2350js."""

from base64 import b64decode, b64encode
from collections import defaultdict
from collections.abc import Callable, Mapping
from math import ceil
from pathlib import Path

from tmled_tools.sim.board import ADC_GPIOS, FULL_READING, READING_AT_27_C, TEMPERATURE_CHANNEL
from tmled_tools.sim.node import Emulator
from tmled_tools.sim.receiver import Edge
from tmled_tools.sim.repl import SLICE_US, FirmwareBoard

USB_QUEUE_BYTES = 512


class FirmwarePico2(FirmwareBoard):
    name = "pico2"
    clock_hz = 150_000_000  # as rp2350/stepping.js has it

    def __init__(
        self,
        uf2: Path,
        files: Mapping[str, bytes],
        runtime: str = "micropython",
        *,
        to_repl: bool = True,
        in_real_time: bool = False,
    ) -> None:
        self._call = Emulator(uf2).call
        self._now_ns = 0.0
        self._watchers: defaultdict[int, dict[int, list[Edge]]] = defaultdict(dict)  # by their id()
        self.serial = bytearray()
        self._call("setReading", TEMPERATURE_CHANNEL, READING_AT_27_C)
        self._boot(files, runtime, to_repl, in_real_time)

    def save(self) -> None:
        """Notes the state to which restore() goes back. It must have no probe on it."""
        self._call("save")

    def restore(self) -> None:
        self._call("restore")
        self._watchers.clear()
        self.advance(0)
        self.serial.clear()
        self.burst_cycles = type(self).burst_cycles

    @property
    def now_ns(self) -> float:
        return self._now_ns

    def run_ms(self, duration_ms: float) -> None:
        self._run(ceil(duration_ms * self.clock_hz / 1000), self.burst_cycles)

    def advance(self, cycles: int) -> None:
        self._run(cycles, 0)

    def write_flash(self, start: int, data: bytes) -> None:
        self._call("writeFlash", start, b64encode(data).decode())

    def send(self, data: bytes) -> bytes:
        return data[self._call("type", b64encode(data[:USB_QUEUE_BYTES]).decode()) :]

    def watch(self, gpio: int, edges: list[Edge]) -> Callable[[], object]:
        def stop() -> None:
            self._watchers[gpio].pop(id(edges), None)
            self._call("watch", gpio, bool(self._watchers[gpio]))

        edges.append((self.now_ns, self._call("watch", gpio, True)))
        self._watchers[gpio][id(edges)] = edges
        return stop

    def drive(self, gpio: int, level: int) -> None:
        self._call("drive", gpio, bool(level))

    def turn_knob(self, gpio: int, fraction: float) -> None:
        self._call("setReading", ADC_GPIOS.index(gpio), round(FULL_READING * fraction))

    def buttons(self) -> dict[int, int]:
        return dict(self._call("inspect")["inputs"])

    def knobs(self) -> list[int]:
        channels = self._call("inspect")["channelsRead"]
        return [gpio for channel, gpio in enumerate(ADC_GPIOS) if channel in channels]

    def pin_functions(self) -> list[int]:
        return self._call("inspect")["functions"]

    def busy_dma_channels(self) -> list[int]:
        return self._call("inspect")["busyChannels"]

    def running_state_machines(self) -> list[int]:
        return self._call("inspect")["runningMachines"]

    def read_word(self, address: int) -> int:
        return self._call("readWord", address)

    def _run_slice(self) -> None:
        self.run_ms(SLICE_US / 1000)

    def _run(self, cycles: int, burst_cycles: int) -> None:
        news = self._call("run", cycles, burst_cycles)
        self._now_ns, self.is_connected = news["nowNs"], news["isConnected"]
        self.serial += b64decode(news["serial"])
        for gpio, times_and_levels in news["edges"].items():
            for edges in self._watchers[int(gpio)].values():
                edges += zip(times_and_levels[::2], times_and_levels[1::2], strict=True)
