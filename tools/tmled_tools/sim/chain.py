"""A strip of modelled chips: the edges on its data line in, the current of each output out."""

from collections.abc import Sequence
from math import ceil

from tmled_tools.sim.chips import MODELS, HeaderError, Outputs
from tmled_tools.sim.datasheets import TIMINGS
from tmled_tools.sim.receiver import Edge, Fault, Frame, frames


class Chain:
    """The state of a strip of `kind` (a key of TIMINGS) that has heard `edges` until `until_ns`."""

    def __init__(self, kind: str, pixels: int, edges: Sequence[Edge], until_ns: float) -> None:
        self.timing = TIMINGS[kind]
        model = MODELS[kind.split()[0]]
        self.chips = [model() for _ in range(ceil(pixels / model.pixels))]
        self.pixels = pixels
        self.frames = list(frames(edges, self.timing, until_ns))
        self.faults: list[Fault] = []
        self.pwm_history: list[list[Outputs]] = []
        self.in_demo = False
        for frame in self.frames:
            self._hear(frame)

        last_ns, level = edges[-1]
        resting_ns = until_ns - last_ns
        self.held_dark = (
            model.dark_while_low and level == 0 and resting_ns > self.timing.one_ns.high
        )
        if resting_ns >= self.timing.demo_after_ns:
            self.in_demo = not self.held_dark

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

    def _hear(self, frame: Frame) -> None:
        faults = frame.faults() or self._pass_along(frame)
        self.faults += faults
        if not faults:
            self.in_demo = False
            self.pwm_history.append(self.pwm)
        idle_ns = frame.idle_after_ns
        if idle_ns >= self.timing.demo_after_ns:
            self.in_demo = True
            self.faults.append(Fault("demo", frame.end_ns, f"the line rested {idle_ns:.0f} ns"))
        elif idle_ns > self.timing.reset_ns.high:
            self.faults.append(Fault("reset", frame.end_ns, f"{idle_ns:.0f} ns is too long"))

    def _pass_along(self, frame: Frame) -> list[Fault]:
        bits = frame.bits
        try:
            for chip in self.chips:
                bits = bits and chip.receive(bits, frame.end_ns)
        except HeaderError as error:
            return [Fault("header", frame.start_ns, str(error))]
        return []
