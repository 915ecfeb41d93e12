"""CircuitPython's modules, put together."""

from enum import Enum
from types import SimpleNamespace
from typing import Any

from tmled._driver.pixels.desktop_pixelbuf import PixelBuf
from tmled_tools.sim.stand_ins import circuitpython_io as io
from tmled_tools.sim.stand_ins.circuitpython_keypad import TICKS_PERIOD, Event, EventQueue, Keys
from tmled_tools.sim.stand_ins.circuitpython_pio import StateMachine, bit_transpose
from tmled_tools.sim.stand_ins.circuitpython_rainbow import colorwheel
from tmled_tools.sim.stand_ins.clocks import circuitpython_time
from tmled_tools.sim.stand_ins.micropython import UNIQUE_ID, hardware_modules
from tmled_tools.sim.stand_ins.runtime import Runtime, Wired
from tmled_tools.sim.stand_ins.system import as_it_is, system_modules
from tmled_tools.sim.stand_ins.tasks import asyncio_module

VERSION = (10, 2, 1, "")
IMPORTED_AT_START = ()
RADIO_GPIOS = (23, 24, 25)  # a W board's build leaves out all the radio's pins but its clock
WatchDogMode = Enum("WatchDogMode", "RAISE RESET")


class WatchDogTimer(Wired):
    timeout = 0.0
    _mode: WatchDogMode | None = None

    @property
    def mode(self) -> WatchDogMode | None:
        return self._mode

    @mode.setter
    def mode(self, mode: WatchDogMode | None) -> None:
        self._mode, self.runtime.watchdog_due_ns = mode, None
        if mode:
            self.feed()

    def feed(self) -> None:
        self.runtime.watchdog_due_ns = self.runtime.board.now_ns + self.timeout * 1e9


class Processor(Wired):
    temperature, uid = 27.0, bytearray(UNIQUE_ID)

    @property
    def frequency(self) -> int:
        return self.runtime.board.clock_hz

    @frequency.setter
    def frequency(self, clock_hz: int) -> None:
        self.runtime.board.clock_hz = clock_hz


def modules(runtime: Runtime) -> dict[str, Any]:
    """A fresh set of modules, wired to the board of `runtime`."""

    def wired(*kinds: type, **others: object) -> SimpleNamespace:
        own = {kind.__name__: runtime.wired(kind, machine=sdk["machine"]) for kind in kinds}
        return SimpleNamespace(**own, **others)

    facts, sdk = runtime.facts, hardware_modules(runtime)
    pins, named_pins = _pins(facts, sdk["machine"].Pin)
    state_machine = runtime.wired(StateMachine, sdk=sdk, live={}, pins=pins)
    runtime.board.mcu.dma.check_interrupts = state_machine.handle_dma_interrupt
    return {
        **system_modules(runtime, "circuitpython", VERSION, facts["mcu"], facts["mcu"].lower()),
        "adafruit_pixelbuf": SimpleNamespace(PixelBuf=PixelBuf),
        "analogio": wired(io.AnalogIn),
        "asyncio": asyncio_module(runtime.board),  # a library there
        "bitops": SimpleNamespace(bit_transpose=bit_transpose),
        "board": SimpleNamespace(**named_pins, board_id=facts["circuitpython_id"]),
        "digitalio": wired(
            io.DigitalInOut, Direction=io.Direction, DriveMode=io.DriveMode, Pull=io.Pull
        ),
        "keypad": wired(Keys, Event=Event, EventQueue=EventQueue),
        "microcontroller": _microcontroller(runtime, pins),
        "pwmio": wired(io.PWMOut),
        "rainbowio": SimpleNamespace(colorwheel=colorwheel),
        "rp2pio": SimpleNamespace(StateMachine=state_machine),
        "supervisor": SimpleNamespace(
            ticks_ms=lambda: int(runtime.poll_ns() // 1e6) % TICKS_PERIOD,
            runtime=SimpleNamespace(
                autoreload=True, usb_connected=True, serial_connected=True, serial_bytes_available=0
            ),
        ),
        "time": circuitpython_time(runtime),
        "watchdog": SimpleNamespace(WatchDogMode=WatchDogMode),
    }


def compilers_names(_runtime: Runtime, _micropython: object) -> dict[str, Any]:
    return {"const": as_it_is}


def _pins(facts: dict[str, Any], machine_pin: Any) -> tuple[dict[int, io.Pin], dict[str, io.Pin]]:
    """By their GPIO, and by their names in `board`."""
    hidden = RADIO_GPIOS if "radio" in facts else ()
    gpios = [gpio for gpio in range(facts["gpio_count"]) if gpio not in hidden]
    pins = {gpio: io.Pin(f"GP{gpio}", machine_pin(gpio)) for gpio in gpios}
    named = {pin.name: pin for pin in pins.values()}
    for name, place in facts["pin_names"].items():
        named[name] = pins.get(place) or io.Pin(name, machine_pin(place))
    return pins, named


def _microcontroller(runtime: Runtime, pins: dict[int, io.Pin]) -> SimpleNamespace:
    def set_interrupts(are_enabled: bool) -> None:
        runtime.are_interrupts_enabled = are_enabled
        runtime.board.mcu.dma.check_interrupts()

    cpu = runtime.wired(Processor)()
    return SimpleNamespace(
        pin=SimpleNamespace(**{f"GPIO{gpio}": pin for gpio, pin in pins.items()}),
        Pin=io.Pin,
        nvm=runtime.nvm,
        watchdog=runtime.wired(WatchDogTimer)(),
        cpu=cpu,
        cpus=(cpu, cpu),
        delay_us=lambda duration_us: runtime.board.run_ms(duration_us / 1000),
        disable_interrupts=lambda: set_interrupts(False),
        enable_interrupts=lambda: set_interrupts(True),
    )
