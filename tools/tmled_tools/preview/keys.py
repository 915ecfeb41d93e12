"""Keys of the keyboard that press a simulated board's buttons and turn its knobs."""

from contextlib import ExitStack
from math import inf

from blessed import Terminal

from tmled_tools.sim.board import ADC_GPIOS, Board

TAP_KEYS, HOLD_KEYS = "123456789", "qwertyuio"  # each letter is beneath its digit
TURNS = {"-": -0.05, "_": -0.05, "+": 0.05, "=": 0.05}
NEXT_KNOB_KEY = "\t"
TAP_MS = 100
HALFWAY = 0.5


def turn_all_knobs(board: Board, position: float = HALFWAY) -> dict[int, float]:
    for gpio in ADC_GPIOS:
        board.turn_knob(gpio, position)
    return dict.fromkeys(ADC_GPIOS, position)


class Controls:
    """The buttons and knobs that the board's code uses, as far as it has got."""

    def __init__(self, board: Board, knob_position: float = HALFWAY) -> None:
        self._board = board
        self._releases_ns: dict[int, float] = {}  # of the buttons that are down, by their GPIO
        self._positions = turn_all_knobs(board, knob_position)
        self._knobs_passed = 0

    def __bool__(self) -> bool:
        return bool(self._board.buttons() or self._board.knobs())

    def press(self, key: str) -> None:
        for (gpio, resting), tap, hold in self._buttons():
            if key == tap or (key.lower() == hold and gpio not in self._releases_ns):
                self._board.drive(gpio, 1 - resting)
                self._releases_ns[gpio] = self._board.now_ns + 1e6 * TAP_MS if key == tap else inf
            elif key.lower() == hold:
                self._releases_ns[gpio] = 0
        self._knobs_passed += key == NEXT_KNOB_KEY
        if key in TURNS and (knob := self._knob()):
            self._positions[knob] = min(max(self._positions[knob] + TURNS[key], 0), 1)
            self._board.turn_knob(knob, self._positions[knob])

    def release_what_is_due(self) -> None:
        for gpio, due_ns in list(self._releases_ns.items()):
            if due_ns <= self._board.now_ns:
                del self._releases_ns[gpio]
                self._board.drive(gpio, self._board.buttons().get(gpio, 0))

    def legend(self) -> list[str]:
        lines = [
            f"GP{gpio}: {tap} taps, {hold} {'lets go' if gpio in self._releases_ns else 'holds'}"
            for (gpio, _), tap, hold in self._buttons()
        ]
        if knob := self._knob():
            others = ", Tab for the next knob" * (len(self._board.knobs()) > 1)
            lines.append(f"GP{knob} at {self._positions[knob]:.0%}: - and + turn it{others}")
        return lines

    def _buttons(self) -> list[tuple[tuple[int, int], str, str]]:
        return list(zip(self._board.buttons().items(), TAP_KEYS, HOLD_KEYS, strict=False))

    def _knob(self) -> int | None:
        knobs = self._board.knobs()
        return knobs[self._knobs_passed % len(knobs)] if knobs else None


class Keyboard(ExitStack):
    """It takes the terminal's keys only once there is something for them to do."""

    def __init__(self, controls: Controls) -> None:
        super().__init__()
        self.controls = controls
        self._terminal: Terminal | None = None

    def poll(self) -> None:
        if self.controls and not self._terminal:
            self._terminal = Terminal()
            self.enter_context(self._terminal.cbreak())
        while self._terminal and (key := self._terminal.inkey(0, esc_delay=0)):
            self.controls.press(str(key))
        self.controls.release_what_is_due()

    def input(self, prompt: str = "") -> str:
        """For a script that reads a line. The next poll takes the keys again."""
        self.close()
        self._terminal = None
        return input(prompt)
