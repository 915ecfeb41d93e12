"""What the benchmark measures. Each group is a peer, and then the rows that are held against it."""

from dataclasses import dataclass, replace
from math import ceil

from tmled_tools.capture.layout import Layout
from tmled_tools.sim.datasheets import TIMINGS

GPIO = 2
MAX_STRIP = 4096
LARGEST = 0  # as a length: the most that the board says will fit


@dataclass(frozen=True)
class Wire:
    """What a frame takes, by the datasheet."""

    kind: str  # a key of TIMINGS
    groups: int = 1

    @property
    def pixel_bits(self) -> int:
        return 8 * len(Layout(self.kind).colors)

    def frame_s(self, pixels: int) -> float:
        layout = Layout(self.kind)
        facts = layout.facts
        bits = layout.header_bits + ceil(pixels / facts.pixels_per_chip) * layout.chip_bits
        return self.groups * bits / facts.bit_rate_hz + facts.reset_us / 1e6


WIRES = {kind: Wire(kind) for kind in TIMINGS}


@dataclass(frozen=True)
class Row:
    name: str
    make: str  # an expression in `n`, the length of one strip
    wire: Wire
    works: tuple[str, ...] = ("show", "fill", "set")
    strips: int = 1
    first_strip: str = "strip"
    refreshes: bool = True
    watched: bool = True  # whether its pin is measured too


@dataclass(frozen=True)
class Group:
    runtime: str
    length: int
    peer: Row
    rows: list[Row]


@dataclass(frozen=True)
class Import:
    runtime: str
    name: str
    statements: dict[str, str]  # run in turn on a fresh board, each under its name


@dataclass(frozen=True)
class Effects:
    """Effects, beside adafruit_led_animation's Rainbow on the peer."""

    length: int
    matrix_width: int
    peer: Row | None  # that library does not run on MicroPython's neopixel
    names: tuple[str, ...] = ()  # none for all
    steady: tuple[str, ...] = ()  # those that also run on, with collections
    speed: float = 1


def chip(kind: str) -> Row:
    """With brightness, gamma and order set."""
    name, _, high_speed = kind.partition(" ")
    order = "WGRB" if "W" in Layout(kind).colors else "GRB"
    options = f"brightness=0.5, gamma=2.2, order={order!r}"
    options += ", high_speed=True" * bool(high_speed)
    return Row(kind, f"tmled.{name}({GPIO}, n, {options})", WIRES[kind])


def lanes(count: int, name: str = "Parallel", options: str = "") -> Row:
    make = f"tmled.Parallel(tmled.TM1923, range({GPIO}, {GPIO + count}), n{options})"
    return Row(name, make, WIRES["TM1923"], ("show", "fill"), count, "strip[0]")


def bank() -> Row:
    make = f"tmled.TM1908Bank(range({GPIO}, {GPIO + 10}), range(12, 17), n)"
    wire = replace(WIRES["TM1908"], groups=5)
    return Row("TM1908Bank", make, wire, ("show", "fill"), 50, "strip[0][0]")


def neopixel(strips: int = 1) -> Row:
    """It drives one strip at a time, so for several, one is measured and multiplied."""
    make = f"neopixel.NeoPixel(machine.Pin({GPIO}), n)"
    works = ("show", "fill", "set") if strips == 1 else ("show", "fill")
    return Row("neopixel", make, WIRES["TM1923"], works, strips, refreshes=False, watched=False)


def micropython() -> list[Group]:
    dimmed = ", brightness=0.5, gamma=2.2"
    backup = Row("TM1908, backup_pin", f"tmled.TM1908({GPIO}, n, backup_pin=9)", WIRES["TM1908"])
    groups = [(n, neopixel(), [chip("TM1923")]) for n in (100, 1000, MAX_STRIP)]
    groups.append((1024, neopixel(), [*map(chip, WIRES), backup]))
    for count, n in ((8, 100), (8, 1000), (8, LARGEST), (8, 1024), (16, 512), (16, LARGEST)):
        groups.append((n, neopixel(count), [lanes(count, options=dimmed)]))
    groups.append((15, neopixel(50), [bank()]))
    return [Group("micropython", *group) for group in groups]


def pico2() -> list[Group]:
    groups = [(1024, neopixel(), [chip("TM1923"), chip("WS2812B")])]
    for count, n in ((16, 1024), (16, LARGEST)):
        groups.append((n, neopixel(count), [lanes(count, options=", brightness=0.5, gamma=2.2")]))
    return [Group("micropython", *group) for group in groups]


def adafruit_tm1814(brightness: float = 1.0) -> Row:
    make = f"adafruit_tm1814.TM1814PixelBackground(board.GP{GPIO}, n, brightness={brightness})"
    return Row("Adafruit TM1814" + ", brightness" * (brightness != 1), make, WIRES["TM1814"])


def neopxl8(strips: int = 8) -> Row:
    """It has eight lanes at most, so it stands in for more with as many pixels in all."""
    make = f"adafruit_neopxl8.NeoPxl8(board.GP{GPIO}, -({strips} * n // -8) * 8, auto_write=False)"
    works = ("show", "fill")
    return Row("NeoPxl8", make, WIRES["TM1923"], works, strips, refreshes=False, watched=False)


def circuitpython() -> list[Group]:
    def tm1814(name: str = "TM1814", options: str = "") -> Row:
        return Row(name, f"tmled.TM1814({GPIO}, n{options})", WIRES["TM1814"])

    def front(row: Row, options: str = "") -> Row:
        return replace(row, make=f"tmled.AdafruitPixels({row.make}{options})")

    def drawn(*rows: Row) -> list[Row]:
        works = ("show", "fill", "set", "rainbow")
        return [replace(row, works=works, watched=False) for row in rows]

    groups = [(n, adafruit_tm1814(), [tm1814()]) for n in (100, 1000)]
    # With collections held off, the heap has no room for a loop over the longest.
    peer, longest = (replace(row, works=("show", "fill")) for row in (adafruit_tm1814(), tm1814()))
    groups.append((MAX_STRIP, peer, [longest]))
    peer, *plain = drawn(
        adafruit_tm1814(),
        tm1814(),
        tm1814("TM1814, gamma", ", gamma=2.2"),
        front(tm1814("AdafruitPixels")),
        Row("TM1825 (RGB)", f"tmled.TM1825({GPIO}, n, high_speed=True)", WIRES["TM1825"]),
    )
    dimmed_peer, *dimmed = drawn(
        adafruit_tm1814(0.5),
        tm1814("TM1814, brightness", ", brightness=0.5"),
        front(tm1814("AdafruitPixels, brightness"), ", brightness=0.5"),
    )
    groups += [(1024, peer, plain), (1024, dimmed_peer, dimmed)]
    groups += [(n, neopxl8(), [lanes(8)]) for n in (100, 1000, LARGEST)]
    # 8 x 1,024 and 16 x 512 fit a board that has just started, but not beside the benchmark.
    narrow = [lanes(8), lanes(8, "Parallel, brightness", ", brightness=0.5")]
    groups += [(768, neopxl8(), narrow), (384, neopxl8(16), [lanes(16)])]
    groups.append((15, neopxl8(50), [bank()]))
    return [Group("circuitpython", *group) for group in groups]


def imports(runtime: str) -> list[Import]:
    def ours(name: str) -> Import:
        strip = f"import tmled; tmled.{name}({GPIO}, 1, gamma=2).deinit()"
        steps = {f"the code of a {name} strip": strip}
        if name == "TM1923":
            steps["then the lanes' code"] = "tmled.Parallel(tmled.TM1923, [2], 1).deinit()"
        else:
            steps["then the controller's code"] = (
                f"tmled.controller.Controller(tmled.{name}({GPIO}, 1)).deinit()"
            )
        return Import(runtime, name, steps)

    peers = ["neopixel"] if runtime == "micropython" else ["adafruit_tm1814", "adafruit_neopxl8"]
    return [
        *(Import(runtime, name, {f"import {name}": f"import {name}"}) for name in peers),
        *map(ours, ["TM1908", "TM1923"]),
    ]


_RAINBOW = replace(
    adafruit_tm1814(), name="Rainbow on Adafruit TM1814", works=("rainbow",), watched=False
)
EFFECTS = {
    "micropython": [Effects(1024, 32, None)],
    "circuitpython": [
        Effects(400, 20, _RAINBOW, steady=("kaleidoscope", "rain", "ribbons", "sparkle")),
        Effects(1024, 32, _RAINBOW, ("rainbow",)),
    ],
}
GROUPS = {"micropython": micropython, "circuitpython": circuitpython, "micropython_2": pico2}
