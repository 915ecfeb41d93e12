"""The same probes on the stand-ins and on the real firmware, which says what is right."""

import pytest

from support import CIRCUITPYTHON, MICROPYTHON, PINS, error
from tmled_tools.sim.host import HostPico
from tmled_tools.sim.stand_ins.limits import Missing

BUTTON = 15
U_NAMES = "array asyncio binascii collections errno io json machine os random re struct sys time"

# Code, and the value that it leaves in `seen` or the error that it ends in.
ON_MICROPYTHON = {
    "modules that need no import": (
        "seen = machine.Pin(2) is machine.Pin(2), rp2.PIO.OUT_LOW",
        (True, 2),
    ),
    "u names": (
        f"seen = [__import__('u' + name) is not None for name in {U_NAMES.split()}]",
        [True] * 14,
    ),
    "utime": ("import utime; from urandom import randint; seen = randint(3, 3)", 3),
    "the compiler's names": (
        """
SIZE = const(2)
@micropython.native
def double(n): return 2 * n
@micropython.viper
def put(buffer, value: int):
    ptr8(buffer)[0] = value
    ptr16(buffer)[1] = value
seen = bytearray(double(SIZE)); put(seen, 0x1234); seen = list(seen)
""",
        [0x34, 0, 0x34, 0x12],
    ),
    "who it is": (
        "import sys, os; seen = sys.implementation.name, sys.platform, os.uname().sysname",
        ("micropython", "rp2", "rp2"),
    ),
    "pins' names": (
        "P = machine.Pin\n"
        "seen = P('LED'), P('GP2'), P('GPIO3'), P.board.GP4, P.cpu.GPIO5, P(P(6))\n"
        "seen = [[n for n in range(30) if P(n) is pin] for pin in seen]",
        [[25], [2], [3], [4], [5], [6]],
    ),
    "a pin that is not there": ("machine.Pin(30)", "ValueError: invalid pin"),
    "a name that is not there": ("machine.Pin('D5')", 'ValueError: unknown named pin "D5"'),
    "pins' constants": (
        "P = machine.Pin; seen = P.IN, P.OUT, P.OPEN_DRAIN, P.PULL_UP, P.PULL_DOWN, P.IRQ_RISING",
        (0, 1, 2, 1, 2, 8),
    ),
    "pulls": (
        "P = machine.Pin; up = P(7, P.IN, P.PULL_UP); down = P(8, mode=P.IN, pull=P.PULL_DOWN)\n"
        "seen = up(), down.value(), machine.Signal(up, invert=True).value(), repr(up)",
        (1, 0, 0, "Pin(GPIO7, mode=IN, pull=PULL_UP)"),
    ),
    "a pulse that does not come, or does not end": (
        "p = machine.Pin(7, machine.Pin.IN, machine.Pin.PULL_UP)\n"
        "seen = [machine.time_pulse_us(p, level, 500) for level in (0, 1)]",
        [-2, -1],
    ),
    "an ADC on a plain pin": ("machine.ADC(5)", "ValueError: Pin doesn't have ADC capabilities"),
    "the temperature": (
        "volts = machine.ADC(machine.ADC.CORE_TEMP).read_u16() * 3.3 / 65535\n"
        "seen = round(27 - (volts - 0.706) / 0.001721)",
        27,
    ),
    "PWM": (
        "p = machine.PWM(machine.Pin(7)); p.freq(1000); p.duty_u16(16384)\n"
        "q = machine.PWM(8, freq=50, duty_u16=99999)\n"
        "seen = p.freq(), round(p.duty_u16() / 8), round(p.duty_ns() / 1000), q.duty_u16()\n"
        "p.deinit()",
        (1000, 2048, 250, 65535),
    ),
    "a slow PWM": ("machine.PWM(7, freq=7)", "ValueError: freq too small"),
    "a fraction of a duty": ("machine.PWM(7).duty_u16(1.5)", "TypeError"),
    "a fraction of a millisecond": ("time.sleep_ms(1.5)", "TypeError"),
    "timers": (
        """
calls = []
T = machine.Timer
timers = [T(period=10, callback=lambda t: calls.append("f")), T(), T(-1)]
timers[1].init(mode=T.ONE_SHOT, period=5, callback=lambda t: calls.append("once"))
timers[2].init(period=3, tick_hz=200, callback=lambda t: calls.append("t") or t.deinit())
time.sleep_ms(25); timers[0].deinit(); time.sleep_ms(10); seen = calls
""",
        ["once", "f", "t", "f"],
    ),
    "a numbered timer": ("machine.Timer(0)", "ValueError: Timer doesn't exist"),
    "schedule": (
        "import micropython; seen = []; micropython.schedule(seen.append, 7); time.sleep_ms(1)",
        [7],
    ),
    "the calendar": (
        "machine.RTC().datetime((2024, 2, 29, 0, 23, 59, 30, 0))\n"
        "seen = time.localtime(), machine.RTC().datetime(), time.time(), time.gmtime(86400)[:3]",
        (
            (2024, 2, 29, 23, 59, 30, 3, 60),
            (2024, 2, 29, 3, 23, 59, 30, 0),
            1_709_251_170,
            (1970, 1, 2),
        ),
    ),
    "the date at power-on": ("seen = time.localtime()[:4]", (2021, 1, 1, 0)),
    "ticks": (
        "seen = time.ticks_add(0, -1), time.ticks_diff(1, time.ticks_add(0, -1))",
        ((1 << 30) - 1, 2),
    ),
    "gc": (
        "gc.enable(); gc.collect(); seen = gc.isenabled(), gc.mem_free() > gc.mem_alloc()",
        (True, True),
    ),
    "tasks": (
        """
import uasyncio as asyncio
seen, flag = [], asyncio.ThreadSafeFlag()
async def say(word, after_ms):
    await asyncio.sleep_ms(after_ms); seen.append(word)
async def main():
    timer = machine.Timer(mode=0, period=40, callback=lambda t: flag.set())
    await flag.wait(); seen.append("flag")
    try: await asyncio.wait_for_ms(flag.wait(), 5)
    except asyncio.TimeoutError: seen.append("late")
    await asyncio.gather(say("b", 20), say("a", 1))
asyncio.create_task(say("early", 1))
asyncio.run(main())
loop = asyncio.get_event_loop()
async def stop(): seen.append("stop"); loop.stop()
loop.create_task(stop()); loop.run_forever()
""",
        ["early", "flag", "late", "a", "b", "stop"],
    ),
}

ON_CIRCUITPYTHON = {
    "who it is": (
        "import sys, os, board\n"
        "seen = sys.implementation.name, sys.platform, os.uname().sysname, board.board_id",
        ("circuitpython", "RP2040", "rp2040", "raspberry_pi_pico"),
    ),
    "no u names": ("import utime", "no module named 'utime'"),
    "const": ("SIZE = const(2); from micropython import const; seen = SIZE", 2),
    "the board's names": (
        "import board, microcontroller\n"
        "names = 'A0 A1 A2 A3 GP26_A0 LED SMPS_MODE VBUS_SENSE VOLTAGE_MONITOR'.split()\n"
        "gpios = [getattr(microcontroller.pin, 'GPIO%d' % n) for n in range(30)]\n"
        "seen = [gpios.index(getattr(board, name)) for name in names]",
        [26, 27, 28, 29, 26, 25, 23, 24, 29],
    ),
    "an input": (
        """
import board
from digitalio import DigitalInOut, Direction, Pull
with DigitalInOut(board.GP7) as io:
    seen = [io.direction == Direction.INPUT, io.pull]
    io.pull = Pull.UP; seen.append(io.value)
    io.switch_to_input(pull=Pull.DOWN); seen.append(io.value)
DigitalInOut(board.GP7).deinit()
""",
        [True, None, True, False],
    ),
    "a pin in use": (
        "import board, digitalio; [digitalio.DigitalInOut(board.GP7) for _ in 'ab']",
        "ValueError: GP7 in use",
    ),
    "a number for a pin": ("import digitalio; digitalio.DigitalInOut(7)", "TypeError"),
    "a value for an input": (
        "import board, digitalio; digitalio.DigitalInOut(board.GP7).value = True",
        "AttributeError",
    ),
    "an ADC on a plain pin": ("import board, analogio; analogio.AnalogIn(board.GP7)", "ValueError"),
    "PWM": (
        "import board, pwmio; p = pwmio.PWMOut(board.GP7, frequency=5000, duty_cycle=99)\n"
        "p.duty_cycle += 1; seen = round(p.frequency / 1000), p.duty_cycle",
        (5, 100),
    ),
    "too much duty": (
        "import board, pwmio; pwmio.PWMOut(board.GP7).duty_cycle = 65536",
        "ValueError",
    ),
    "a fixed frequency": (
        "import board, pwmio; pwmio.PWMOut(board.GP7).frequency = 9",
        "AttributeError",
    ),
    "the colour wheel": (
        "from rainbowio import colorwheel\n"
        "seen = [colorwheel(n) for n in (0, 1, 84.5, 85, 169, 170, 255, 256, 300)]",
        [0xFF0000, 0xFC0300, 0x02FD00, 0x00FF00, 0x0003FC, 0x0000FF, 0xFF0000, 0xFF0000, 0x7B8400],
    ),
    "PixelBuf": (
        """
from adafruit_pixelbuf import PixelBuf
seen = []
class Pixels(PixelBuf):
    def _transmit(self, data): seen.append(list(data))
p = Pixels(2, byteorder="WGRB", brightness=0.5, header=b"\\x07", auto_write=True)
p.fill(0x090909); p[-1] = (257, 4.9, 6, 0.5); p.brightness = 3; p[::-1] = bytes(range(8))
seen += [p[:], p[0], len(p), p.bpp, p.byteorder, p.brightness]
""",
        [
            [7, 4, 0, 0, 0, 4, 0, 0, 0],
            [7, 4, 0, 0, 0, 63, 2, 0, 3],
            [7, 9, 0, 0, 0, 127, 4, 1, 6],
            [7, 7, 5, 4, 6, 3, 1, 0, 2],
            *(((4, 5, 6, 7), (0, 1, 2, 3)), (4, 5, 6, 7), 2, 4, "WGRB", 1.0),
        ],
    ),
    "a slice of the wrong length": (
        "from adafruit_pixelbuf import PixelBuf; PixelBuf(3)[:] = [0, 0]",
        "ValueError",
    ),
    "the date at power-on": (
        "seen = time.localtime().tm_year, time.localtime(10**9)[:]",
        (2000, (2001, 9, 9, 1, 46, 40, 6, 252, -1)),
    ),
    "a sleep of less than nothing": ("time.sleep(-1)", "ValueError"),
}


def assert_gives(board, code, expected):
    if isinstance(expected, str):
        assert expected in error(board, code)
    else:
        board.run(code)
        assert board.value("seen") == expected


@pytest.mark.runs_on(*MICROPYTHON)
@pytest.mark.parametrize("name", ON_MICROPYTHON)
def test_micropython(board, name):
    assert_gives(board, *ON_MICROPYTHON[name])


@pytest.mark.runs_on(*CIRCUITPYTHON)
@pytest.mark.parametrize("name", ON_CIRCUITPYTHON)
def test_circuitpython(board, name):
    assert_gives(board, *ON_CIRCUITPYTHON[name])


def press(board, gpio, duration_ms):
    for level in (0, 1):
        board.drive(gpio, level)
        board.run_ms(duration_ms)


@pytest.mark.runs_on(*MICROPYTHON)
@pytest.mark.rp2040_only
def test_a_timer_takes_a_frequency(board):
    board.run("seen = []; timer = machine.Timer(freq=100, callback=lambda t: seen.append(1))")
    board.run("time.sleep_ms(25); timer.deinit()")
    assert board.value("seen") == [1, 1]


@pytest.mark.runs_on(*MICROPYTHON)
@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("note", [(0, 4), (1, 8)]),
        ("trigger=Pin.IRQ_FALLING, handler=note", [(0, 4)]),
        ("note, Pin.IRQ_RISING", [(1, 8)]),
        ("note); button.irq(None", []),
    ],
)
def test_a_button_interrupts(board, arguments, expected):
    board.drive(BUTTON, 1)
    board.run(f"""
from machine import Pin
seen, button = [], Pin({BUTTON}, Pin.IN, Pin.PULL_UP)
def note(pin): seen.append((pin.value(), pin.irq().flags()))
button.irq({arguments})
""")
    press(board, BUTTON, 2)
    assert board.value("seen") == expected


@pytest.mark.runs_on(*CIRCUITPYTHON)
def test_keys_queue_their_events(board):
    board.run(f"""
import board, keypad
keys = keypad.Keys((board.GP7, board.GP{BUTTON}), value_when_pressed=False, interval=0.005)
""")
    press(board, BUTTON, 15)
    board.run("first, second = keys.events.get(), keys.events.get()")
    seen = "first == keypad.Event(1, True), second.released, bool(keys.events), keys.key_count"
    assert board.value(f"({seen})") == (True, True, False, 2)


@pytest.mark.runs_on(*PINS)
def test_an_output_drives_its_pin(board, target):
    probe = board.probe(7)
    board.run(
        "p = machine.Pin(7, machine.Pin.OUT, value=1); p.toggle(); p.high(); p(0); p.on(); p.low()"
        if target in MICROPYTHON
        else "import board, digitalio; p = digitalio.DigitalInOut(board.GP7)\n"
        "p.switch_to_output(True)\n"
        "for level in (False, True, False, True, False): p.value = level"
    )
    assert [level for _, level in probe.edges if level is not None][-6:] == [1, 0] * 3


@pytest.mark.runs_on(*PINS)
def test_the_board_tells_which_buttons_and_knobs_the_code_uses(board, target):
    board.turn_knob(27, 0.25)
    board.run(
        "P = machine.Pin; P(7, P.IN, P.PULL_UP); P(8, P.IN); P(9, P.OUT)\n"
        "seen = [machine.ADC(source).read_u16() for source in (1, 27, P(27), 'GP27')]"
        if target in MICROPYTHON
        else "import board, analogio; from digitalio import *\n"
        "up, plain, out = map(DigitalInOut, (board.GP7, board.GP8, board.GP9))\n"
        "up.pull, out.direction = Pull.UP, Direction.OUTPUT\n"
        "seen = [analogio.AnalogIn(board.A1).value]"
    )
    assert set(board.value("seen")) == {16388}  # 1,024 of 4,095, stretched to 16 bits
    assert (board.buttons(), board.knobs()) == ({7: 1, 8: 0}, [27])


# The classes and objects whose names are checked, besides those of every module.
OWNERS = {
    "micropython": "machine.ADC machine.PWM machine.Pin machine.RTC machine.Signal machine.Timer "
    "machine.WDT rp2.DMA rp2.PIO _thread.LockType",
    "circuitpython": "analogio.AnalogIn digitalio.DigitalInOut keypad.Event keypad.EventQueue "
    "microcontroller.cpu pwmio.PWMOut",
}
# What a module that is written in Python shows only by the way.
INCIDENTAL = {
    "asyncio": "IOQueue SingletonGenerator TaskQueue core cur_task event funcs lock select stream "
    "sys ticks ticks_add ticks_diff",
    "rp2": "const",
}


@pytest.mark.runs_on("mp_firmware", "cp_firmware")
@pytest.mark.rp2040_only
def test_every_name_of_the_firmwares_is_simulated_or_known_to_be_missing(board, target):
    runtime = "micropython" if target in MICROPYTHON else "circuitpython"
    host = HostPico(runtime)
    listing = board.run("help('modules')").partition("Plus any")[0].split()
    modules = {name.split("/")[0].split(".")[0] for name in listing if name[0] != "_"}
    absent = []
    for owner in sorted(modules - {"builtins", "uasyncio"}) + OWNERS[runtime].split():
        top, *inside = owner.split(".")
        simulated = host.module(top)
        if isinstance(simulated, Missing):
            continue
        expression = ".".join([f"__import__({top!r})", *inside])
        names = set(board.value(f"dir({expression})")) - set(INCIDENTAL.get(owner, "").split())
        simulated = getattr(simulated, inside[0]) if inside else simulated
        absent += [f"{owner}.{n}" for n in names if n[0] != "_" and not hasattr(simulated, n)]
    assert sorted(absent) == []


def test_a_long_sleep_takes_its_time_by_every_clock():
    board = HostPico("circuitpython")
    board.run("""
import supervisor, time
def clocks():
    return time.monotonic(), time.monotonic_ns() / 1e9, time.time(), supervisor.ticks_ms() / 1000
before = clocks(); time.sleep(1200)
""")
    assert board.value("[round(b - a) for a, b in zip(before, clocks())]") == [1200] * 4


def test_the_second_core_runs_beside_the_first():
    """The emulator has one core, so this cannot be held against the firmware."""
    board = HostPico()
    board.run("""
import _thread, time
seen, lock = [], _thread.allocate_lock()
def work(word):
    with lock:
        seen.append(word); time.sleep_ms(20); seen.append(_thread.get_ident())
_thread.start_new_thread(work, ("second",))
time.sleep_ms(10); seen.append("first")
""")
    assert error(board, "_thread.start_new_thread(print, ())") == "OSError: core1 in use"
    board.run("with lock: seen.append(time.ticks_ms())")
    assert board.value("seen") == ["second", "first", 2, 20]
    assert "ZeroDivision" in error(board, "_thread.start_new_thread(divmod, (1, 0)); time.sleep(1)")


@pytest.mark.parametrize(
    ("runtime", "code"),
    [
        ("micropython", "led = machine.Pin('LED', machine.Pin.OUT); led.toggle(); seen = led()"),
        (
            "circuitpython",
            "import board, digitalio; led = digitalio.DigitalInOut(board.LED)\n"
            "led.switch_to_output(); led.value = not led.value; seen = led.value",
        ),
    ],
)
@pytest.mark.parametrize("name", ["pico", "pico_w", "scorpio"])
def test_the_led_reads_back(runtime, name, code):
    """The emulator does not feed an output back to its input, as the chip does."""
    board = HostPico(runtime, name)
    board.run(code)
    assert board.value("seen") == 1
