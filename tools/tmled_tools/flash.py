"""Copies the compiled package to a board with mpremote."""

import subprocess
import sys

from serial.tools.list_ports import comports

from tmled_tools.build import write_build
from tmled_tools.project import ON_BOARD, UserError

RASPBERRY_PI_VENDOR = 0x2E8A


def find_port() -> str:
    ports = [
        port.device
        for port in comports()
        if port.vid == RASPBERRY_PI_VENDOR or port.manufacturer == "MicroPython"
    ]
    if not ports:
        raise UserError(
            "no board found. Plug in a Pico that runs MicroPython 1.27 or newer, with a cable "
            "that carries data, or name its port with PORT=. With no board, try `make demo`."
        )
    if len(ports) > 1:
        raise UserError(f"found boards on {', '.join(ports)}; choose one with PORT={ports[0]}")
    return ports[0]


def flash(port: str | None) -> str:
    port = port or find_port()
    commands = [
        ["connect", port],
        ["run", str(ON_BOARD / "install.py")],
        ["exec", "prepare()"],
        ["cp", "-r", str(write_build()), ":/lib/tmled.new"],
        ["exec", "swap()"],
    ]
    arguments = [word for command in commands for word in (*command, "+")][:-1]
    result = subprocess.run(
        [sys.executable, "-m", "mpremote", *arguments], capture_output=True, text=True
    )
    if result.returncode:
        reason = (result.stdout + result.stderr).strip().rpartition("\n")[2]
        raise UserError(
            f"could not install on {port}: {reason}\n"
            "Check the cable, close other programs on that port, and check that you may use it."
        )
    return port
