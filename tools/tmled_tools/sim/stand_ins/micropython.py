"""MicroPython's modules, put together."""

from functools import cache, partial
from types import SimpleNamespace
from typing import Any, Literal

from tmled_tools.sim.stand_ins.analog import ADC, PWM
from tmled_tools.sim.stand_ins.clocks import RTC, WDT, Timer, micropython_time
from tmled_tools.sim.stand_ins.pins import Signal, pin_class, time_pulse_us
from tmled_tools.sim.stand_ins.pio import DMA, PIO, StateMachine
from tmled_tools.sim.stand_ins.runtime import Runtime
from tmled_tools.sim.stand_ins.system import (
    as_it_is,
    nothing_to_do,
    print_exception,
    system_modules,
)
from tmled_tools.sim.stand_ins.tasks import asyncio_module
from tmled_tools.sim.stand_ins.threads import thread_module

VERSION = (1, 28, 0, "")
IMPORTED_AT_START = ("machine", "rp2")
PWRON_RESET, WDT_RESET = 1, 3
MAX_SLEEP_MS = 1 << 40
UNIQUE_ID = bytes(range(8))
ITEM_FORMATS: dict[int, Literal["B", "H", "I"]] = {8: "B", 16: "H", 32: "I"}


def hardware_modules(runtime: Runtime) -> dict[str, Any]:
    def freq(clock_hz: int | None = None) -> int:
        board.clock_hz = clock_hz or board.clock_hz
        return board.clock_hz

    def set_interrupts(are_enabled: bool) -> bool:
        before, runtime.are_interrupts_enabled = runtime.are_interrupts_enabled, are_enabled
        return before

    board, wired, pin = runtime.board, runtime.wired, pin_class(runtime)
    return {
        "machine": SimpleNamespace(
            **{kind.__name__: wired(kind, pin_class=pin) for kind in (ADC, PWM, Signal)},
            **{kind.__name__: wired(kind) for kind in (RTC, Timer, WDT)},
            Pin=pin,
            freq=freq,
            mem32=runtime,
            time_pulse_us=time_pulse_us,
            idle=lambda: board.run_ms(1),
            lightsleep=lambda duration_ms=MAX_SLEEP_MS: board.run_ms(duration_ms),
            disable_irq=partial(set_interrupts, False),
            enable_irq=set_interrupts,
            unique_id=lambda: UNIQUE_ID,
            reset_cause=lambda: PWRON_RESET,
            PWRON_RESET=PWRON_RESET,
            WDT_RESET=WDT_RESET,
        ),
        "rp2": SimpleNamespace(
            DMA=wired(DMA),
            PIO=wired(PIO),
            StateMachine=cache(wired(StateMachine)),
            bootsel_button=lambda: 0,
        ),
    }


def modules(runtime: Runtime) -> dict[str, Any]:
    """A fresh set of modules, wired to the board of `runtime`."""
    found = system_modules(runtime, "micropython", VERSION, "rp2", "rp2")
    found["gc"].threshold = nothing_to_do
    found["sys"].print_exception = print_exception
    vars(found["micropython"]).update(
        native=as_it_is,
        viper=as_it_is,
        alloc_emergency_exception_buf=nothing_to_do,
        kbd_intr=nothing_to_do,
        opt_level=nothing_to_do,
        schedule=lambda function, argument: runtime.schedule(partial(function, argument)),
    )
    return {
        **found,
        **hardware_modules(runtime),
        "_thread": thread_module(runtime),
        "asyncio": asyncio_module(runtime.board),
        "time": micropython_time(runtime),
        "uctypes": SimpleNamespace(addressof=runtime.address_of),
    }


def compilers_names(runtime: Runtime, micropython: object) -> dict[str, Any]:
    """What needs no import, since the compiler knows it: const(), decorators and viper's casts."""
    pointers = {f"ptr{bits}": partial(_Pointer, runtime, bits) for bits in (8, 16, 32)}
    return {"const": as_it_is, "micropython": micropython, "uint": _as_unsigned, **pointers}


def _as_unsigned(value: int) -> int:
    return value & 0xFFFFFFFF


class _Pointer:
    def __init__(self, runtime: Runtime, bits: int, buffer: Any) -> None:
        if isinstance(buffer, int):
            runtime.refuse(f"ptr{bits}() of an address")
        self._mask = (1 << bits) - 1
        self._items = memoryview(buffer).cast("B").cast(ITEM_FORMATS[bits])

    def __getitem__(self, at: int) -> int:
        return self._items[at]

    def __setitem__(self, at: int, value: int) -> None:
        self._items[at] = value & self._mask
