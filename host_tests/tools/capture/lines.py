"""Makes captures for the tests of `tmled check`, from the datasheets' figures, and runs it."""

import json
import subprocess
from dataclasses import dataclass, replace

import numpy as np
import typer
from typer.testing import CliRunner

from tmled_tools.capture import write_vcd
from tmled_tools.cli.check import check

US, MS = 1_000, 1_000_000


@dataclass(frozen=True)
class Sender:
    idle: int
    zero_ns: float
    one_ns: float
    period_ns: float
    frames: tuple[str, ...]


_TM1825_FRAMES = ("FF553E FF553E FF553E", "FE8000 000000 000000")
SENDERS = {
    "TM1814": Sender(1, 360, 720, 1250, ("07070707 F8F8F8F8 04010203 10FF8000",)),
    "TM1825": Sender(1, 300, 800, 1250, _TM1825_FRAMES),
    "TM1825 high speed": Sender(1, 170, 450, 625, _TM1825_FRAMES),
    "TM1908": Sender(0, 240, 480, 2500 / 3, ("FFFFFF 000000 007F2C FF8000",)),
    "TM1923": Sender(0, 360, 720, 1250, ("FF8000",)),
    "TM1925": Sender(1, 300, 750, 1250, ("FF8000 000000 000000",)),
}
FURTHER_SENDERS = {
    "TM1829": Sender(1, 300, 800, 1250, ("FF553E", "FE8000")),
    "TM1914": Sender(1, 360, 720, 1250, ("FFFFFF 000000 FF8000",)),
    "TM1934": Sender(0, 360, 720, 1250, ("FF8000",)),
    "WS2811": Sender(0, 330, 660, 1300, ("FF8000",)),
    "WS2812B": Sender(0, 330, 660, 1300, ("80FF00",)),
    "WS2815": Sender(0, 330, 660, 1300, ("80FF00",)),
    "SK6812": Sender(0, 300, 670, 1250, ("80FF00",)),
    "SK6812RGBW": Sender(0, 300, 600, 1200, ("80FF0010",)),
}


class Line:
    """A line that has idled for 300 µs, to which each call adds."""

    def __init__(self, kind, **changes):
        self.sender = replace((SENDERS | FURTHER_SENDERS)[kind], **changes)
        self.edges, self.now_ns = [(0, self.sender.idle)], 300 * US

    def pulse(self, width_ns):
        idle = self.sender.idle
        self.edges += [(self.now_ns, 1 - idle), (self.now_ns + width_ns, idle)]
        self.now_ns += max(self.sender.period_ns, width_ns + 50)
        return self

    def send(self, hex_digits):
        for digit in hex_digits.replace(" ", ""):
            for bit in f"{int(digit, 16):04b}":
                self.pulse(self.sender.one_ns if bit == "1" else self.sender.zero_ns)
        return self

    def rest(self, idle_ns=300 * US):
        self.now_ns = self.edges[-1][0] + idle_ns
        return self

    def frames(self, *frames, times=1):
        for frame in (frames or self.sender.frames) * times:
            self.send(frame).rest()
        return self

    def cut(self, from_ns, until_ns):
        level = [level for at_ns, level in self.edges if at_ns <= from_ns][-1]
        self.edges = [(from_ns, level), *(e for e in self.edges if from_ns < e[0] < until_ns)]
        self.now_ns = until_ns
        return self

    def vcd(self, folder):
        write_vcd(folder / "line.vcd", {"DIN": self.edges}, self.now_ns)
        return folder / "line.vcd"

    def samples(self, rate_hz):
        """As an analyser would take them, with a clock 100 ppm off."""
        times_ns, levels = np.array(self.edges).T
        instants_ns = np.arange(times_ns[0], self.now_ns, 1e9 / rate_hz * 1.0001)
        return levels[np.searchsorted(times_ns, instants_ns, "right") - 1].astype(np.uint8)

    def saleae(self, rate_hz=24e6):
        """The text of a Logic 2 export, with this line on channel 1."""
        levels = self.samples(rate_hz)
        rows = [0, *np.flatnonzero(np.diff(levels)) + 1, len(levels) - 1]
        body = "".join(f"{row / rate_hz:.9f},0,{levels[row]}\n" for row in rows)
        return "Time [s],Channel 0,Channel 1\n" + body


def sigrok(folder, samples, rate_hz, output="srzip", channels=8):
    """A file that the real sigrok-cli has written: a session, or an export of one."""
    raw, session, export = folder / "raw.bin", folder / "session.sr", folder / "export"
    samples.tofile(raw)
    source = f"binary:numchannels={channels}:samplerate={rate_hz:.0f}"
    subprocess.run(["sigrok-cli", "-I", source, "-i", raw, "-o", session], check=True)
    if output == "srzip":
        return session
    subprocess.run(["sigrok-cli", "-i", session, "-O", output, "-o", export], check=True)
    return export


def run(*arguments, command=check):
    app = typer.Typer()
    app.command()(command)
    return CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)


def report(path, kind=None, *options):
    if kind:
        options = ("--chip", kind.split()[0], *["--high-speed"] * ("high" in kind), *options)
    result = run(path, "--json", *options)
    found = json.loads(result.stdout)
    assert result.exit_code == (found["verdict"] != "in spec")
    return found


def faults(found):
    return {fault["kind"]: fault for fault in found["faults"]}


def pixels(found):
    (strip,) = found["decoded"]["strips"]
    return strip["pixels"]
