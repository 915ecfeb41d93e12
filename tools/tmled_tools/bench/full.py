"""Measures a full board: a config of lanes of 1,024 pixels, with gamma and a power limit."""

import json
from typing import Any

from tmled_tools.bench.picture import picture_files, picture_name
from tmled_tools.bench.standalone import GPIO, installed_files
from tmled_tools.install.run_hook import hooked_startup
from tmled_tools.sim.emulators import boot_image
from tmled_tools.sim.images import IMAGES
from tmled_tools.sim.repl import FirmwareBoard

FRAME_GPIO = 20
PICTURE_SIDE = 64  # the largest
LANES = {"micropython": 8, "micropython_2": 16}  # by the image
# It leaves the show to the REPL, with as little of the controller's code as it can, since a user's
# board has none. Each show() is a new frame, and changes that pin.
STARTUP = hooked_startup(f"""import tmled
from machine import Pin
send = tmled.Parallel.show
sent = [None]
toggle = Pin({FRAME_GPIO}, Pin.OUT).toggle
def send_and_tell(lanes):
    send(lanes)
    sent[0] = lanes
    toggle()
tmled.Parallel.show = send_and_tell
def around():
    global show
    show = shows.pop()
    for kind in (type(show),) + type(show).__bases__:
        for name in list(kind.__dict__):
            if name[0] != "_" and name not in ("play", "render", "scene"):
                setattr(kind, name, None)
def choose(effect, fade_ms):
    settings = {{"image": {picture_name(PICTURE_SIDE)!r}}} if effect == "image" else {{}}
    show.play(effect, fade_ms, **settings)
""")
# A fade that has been cut short draws only one effect, so its rate would flatter us.
RUN_AND_TELL = """
try:
    run()
except KeyboardInterrupt:
    from tmled._inspection import is_fading
    print(is_fading(show))"""
CROSSFADES: list[tuple[str, str | None]] = [  # the last four have the slowest effects
    ("fire", "rainbow"),
    ("plasma", "twinkle"),
    ("ribbons", "checkers"),
    ("meteor", "sparkle"),
    ("kaleidoscope", "meteor"),
    ("kaleidoscope", "kaleidoscope"),
]
MOMENT_MS = 1200  # of an effect, by which it has filled the strip
FRAMES, WARMING_FRAMES = 6, 3


def config(image: str = "micropython") -> dict[str, Any]:
    lanes = LANES[image]
    return {
        "strips": [{"chip": "TM1923", "pins": list(range(GPIO, GPIO + lanes)), "pixels": 1024}],
        "presets": {"first": {"effect": "solid"}},
        "power_limit_ma": 5000 * lanes,
        "supply_v": 5,
    }


def full_board(image: str = "micropython") -> FirmwareBoard:
    files = installed_files("micropython", json.dumps(config(image)), IMAGES[image][0])
    files |= picture_files(PICTURE_SIDE) | {"main.py": STARTUP.encode()}
    board = boot_image(image, files, to_repl=False)
    if b"tmled:" in (printed := board.expect(b">>> ")) or b"Traceback" in printed:
        raise RuntimeError(f"the show did not start: {printed!r}")
    board.enter_raw_repl()
    return board


def _to_the_moment(effect: str, fading_from: str | None, fade_ms: int) -> str:
    """What follows it goes in the same command, as the heap may then have no room for a parser."""
    steps = f"show.render(0); choose({fading_from or effect!r}, 0); show.render(0)"
    if fading_from:
        steps += f"; choose({effect!r}, {fade_ms})"
    return f"{steps}; show.render({MOMENT_MS})"


def check_crossfade(board: FirmwareBoard, effect: str, fading_from: str) -> None:
    """A fade through black draws only one effect, so its rate would flatter us."""
    steps = _to_the_moment(effect, fading_from, 2 * MOMENT_MS)
    printed = board.run(f"{steps}; print(any([any(lane.buf) for lane in sent[0]]))").strip()
    if printed != "True":
        raise RuntimeError(f"{fading_from} fades to {effect} through black ({printed})")


def frames_a_second(board: FirmwareBoard, effect: str, fading_from: str | None) -> float:
    probe = board.probe(FRAME_GPIO)
    board.start(_to_the_moment(effect, fading_from, 10 * MOMENT_MS) + RUN_AND_TELL)
    board.run_until(lambda: len(probe.edges) > WARMING_FRAMES + FRAMES or bool(board.serial))
    if board.serial:
        raise RuntimeError(board.finish() if b"\x04" in board.serial else bytes(board.serial))
    rate = FRAMES * 1e9 / (probe.edges[-1][0] - probe.edges[-FRAMES - 1][0])
    board.type(b"\x03")
    if fading_from and board.finish().strip() != "True":
        raise RuntimeError(f"the fade from {fading_from} to {effect} was ended for lack of RAM")
    return rate
