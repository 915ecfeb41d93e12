"""A strip of modelled chips: the edges on its data line in, the current of each output out."""

from collections.abc import Sequence
from copy import copy
from dataclasses import dataclass
from math import ceil, inf

from tmled_tools.sim.chips import MODELS, HeaderError, Outputs
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.receiver import Edge, Fault, Frame, frames


@dataclass(frozen=True)
class Damage:
    """What breaks in a strip, and when."""

    from_ns: float = inf
    dead_chips: tuple[int, ...] = ()
    first_din_cut: bool = False  # at the chip, so that the second chip's FDIN still hears the line


class Chain:
    """The state of a strip of `kind` (a key of TIMINGS) that has heard `edges` until `until_ns`.

    `backup` is the edges on the first chip's FDIN, which only some chips have.
    """

    def __init__(
        self,
        kind: str,
        pixels: int,
        edges: Sequence[Edge],
        until_ns: float,
        backup: Sequence[Edge] = (),
    ) -> None:
        self.timing = TIMINGS[kind]
        model = self._model = MODELS[kind.split()[0]]
        self.pixels = pixels
        self.frames = list(frames(edges, self.timing, until_ns))
        self.backup_frames = list(frames(backup, self.timing, until_ns))
        self._play(Damage())

        last_ns, level = edges[-1]
        resting_ns = until_ns - last_ns
        self.held_dark = (
            model.dark_while_low and level == 0 and resting_ns > self.timing.one_ns.high
        )
        if resting_ns >= self.timing.demo_after_ns:
            self.in_demo = not self.held_dark

    def damaged(self, damage: Damage) -> "Chain":
        """Another strip that has heard the same, and suffered `damage`."""
        other = copy(self)
        other._play(damage)
        return other

    @property
    def pwm(self) -> list[Outputs]:
        return [pixel for chip in self.chips for pixel in chip.pwm][: self.pixels]

    @property
    def set_ma(self) -> list[Outputs]:
        return [pixel for chip in self.chips for pixel in chip.set_ma][: self.pixels]

    @property
    def mean_ma(self) -> list[Outputs] | None:
        """The mean current of each output, or None while the chips play their own demo."""
        if self.in_demo:
            return None
        duty = self.chips[0].duty
        return [
            tuple(0 if self.held_dark else duty(pwm) * ma for pwm, ma in zip(*pixel, strict=True))
            for pixel in zip(self.pwm, self.set_ma, strict=True)
        ]

    @property
    def total_ma_history(self) -> list[float]:
        """The mean current of all outputs together, after each good frame."""
        duty, drawn_ma = self._model.duty, self._model.drawn_ma
        return [
            sum(
                drawn_ma(duty(pwm) * ma for pwm, ma in zip(*pixel, strict=True))
                for pixel in zip(*state, strict=True)
            )
            for state in zip(self.pwm_history, self._set_ma_history, strict=True)
        ]

    def _play(self, damage: Damage) -> None:
        self.chips = [self._model() for _ in range(ceil(self.pixels / self._model.pixels))]
        self.faults: list[Fault] = []
        self.pwm_history: list[list[Outputs]] = []
        self._set_ma_history: list[list[Outputs]] = []
        self.in_demo = False
        both = [(each, False) for each in self.frames] + [(f, True) for f in self.backup_frames]
        for frame, is_backup in sorted(both, key=lambda heard: heard[0].end_ns):
            self._hear(frame, is_backup, damage if frame.end_ns > damage.from_ns else Damage())

    def _hear(self, frame: Frame, is_backup: bool, damage: Damage) -> None:
        faults = frame.faults() or self._pass_along(frame, is_backup, damage)
        self.faults += faults
        if not faults:
            self.in_demo = False
            self.pwm_history.append(self.pwm)
            self._set_ma_history.append(self.set_ma)
        idle_ns = frame.idle_after_ns
        if idle_ns >= self.timing.demo_after_ns:
            self.in_demo = True
            self.faults.append(Fault("demo", frame.end_ns, f"the line rested {idle_ns:.0f} ns"))
        elif idle_ns > self.timing.reset_ns.high:
            self.faults.append(Fault("reset", frame.end_ns, f"{idle_ns:.0f} ns is too long"))

    def _pass_along(self, frame: Frame, is_backup: bool, damage: Damage) -> list[Fault]:
        din, fdin = ("", frame.bits) if is_backup else (frame.bits, "")
        try:
            for number, chip in enumerate(self.chips):
                heard = "" if number == 0 and damage.first_din_cut else din
                is_dead = number in damage.dead_chips
                forwarded = "" if is_dead else chip.hear(heard, fdin, frame.start_ns, frame.end_ns)
                din, fdin = forwarded, din  # the next FDIN is wired to this DIN
        except HeaderError as error:
            return [Fault("header", frame.start_ns, str(error))]
        return []
