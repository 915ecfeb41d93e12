"""What the stand-ins of one board share."""

from collections.abc import Callable
from math import inf
from typing import Any, ClassVar, NoReturn

from tmled_tools.sim.memory import Memory
from tmled_tools.sim.rp2040 import Rp2040Board

WATCHDOG_CTRL_CLEAR = 0x4005B000
POLL_MS = 0.01  # what asking the time costs, so that a waiting loop gets somewhere

# A DMA control field's lowest bit, and its value unless given.
DMA_FIELDS = {
    "enable": (0, 1),
    "high_pri": (1, 0),
    "size": (2, 2),
    "inc_read": (4, 1),
    "inc_write": (5, 1),
    "ring_size": (6, 0),
    "ring_sel": (10, 0),
    "chain_to": (11, 0),
    "treq_sel": (15, 0x3F),
    "irq_quiet": (21, 1),
    "bswap": (22, 0),
}


class SimulatorLimit(BaseException):
    """A script needs what a board has and the stand-ins lack. No `except Exception` hides it."""


class Runtime:
    """What the firmware keeps track of, on a board with these `facts` from boards/."""

    dma_fields = DMA_FIELDS

    def __init__(self, board: Rp2040Board, facts: dict[str, Any]) -> None:
        self.board = board
        self.facts = facts
        self.gpio_count: int = facts["gpio_count"]
        self.memory = Memory(board.mcu)
        self.claimed_dma: set[int] = set()
        self.machines_claimed_in_c: set[int] = set()
        self.machines_claimed_in_python: set[int] = set()
        self.used_instructions = [0] * facts["pio_blocks"]
        self.alarms: list[Alarm] = []
        self.are_interrupts_enabled = True
        self.pin_watchers: dict[int, Callable[[], None]] = {}  # told when a GPIO may have changed
        self.second_core_waits: dict[int, Callable[[float], None]] = {}  # by the host's thread
        self.watchdog_due_ns: float | None = None  # while it is enabled
        self.date_at_start_s = 0.0
        self.nvm = bytearray(b"\xff" * 4096)
        self.limit_met: SimulatorLimit | None = None  # kept, since a bare `except:` does hide it

    def wired(self, kind: type, **wiring: object) -> Any:
        """A copy of a class, for this board alone."""
        return type(kind.__name__, (kind,), {"runtime": self, **wiring})

    def refuse(self, name: str) -> NoReturn:
        self.limit_met = SimulatorLimit(name)
        raise self.limit_met

    def schedule(self, callback: Callable[[], object]) -> None:
        """To be called as soon as the running code lets it."""
        Alarm(self, callback).set(0)

    def poll_ns(self) -> float:
        self.board.run_ms(POLL_MS)
        return self.board.now_ns

    def read(self, address: int) -> int:
        return self.board.mcu.read_uint32(address)

    def write(self, address: int, value: int) -> None:
        self.board.mcu.write_uint32(address, value & 0xFFFFFFFF)

    def address_of(self, target: Any) -> int:
        target = getattr(target, "tx_fifo_address", target)  # of a state machine
        if isinstance(target, range):  # a slice of DMA.registers
            return target.start
        return target if isinstance(target, int) else self.memory.address_of(target)

    def __getitem__(self, address: int) -> int:  # machine.mem32
        return self.read(address)

    def __setitem__(self, address: int, value: int) -> None:
        if address == WATCHDOG_CTRL_CLEAR and value >> 30 & 1:
            self.watchdog_due_ns = None
        self.write(address, value)


class Wired:
    """A class whose objects belong to one board; see `Runtime.wired`."""

    runtime: ClassVar[Runtime]


class Alarm:
    """The board calls it between two instructions of its other code: in a wait."""

    due_ns = inf

    def __init__(self, runtime: Runtime, callback: Callable[[], object]) -> None:
        self._runtime, self._callback = runtime, callback

    def set(self, after_ns: float, *, repeats: bool = False) -> None:
        self.cancel()
        self._period_ns, self._repeats = after_ns, repeats
        self.due_ns = self._runtime.board.now_ns + after_ns
        self._runtime.alarms.append(self)

    def cancel(self) -> None:
        self._runtime.alarms = [each for each in self._runtime.alarms if each is not self]

    def fire(self) -> None:
        due_ns = self.due_ns
        if not self._repeats:
            self.cancel()
        try:
            self._callback()
        finally:
            if self._repeats and self.due_ns == due_ns:  # else the callback has set it anew
                self.due_ns = max(due_ns + self._period_ns, self._runtime.board.now_ns)
