"""Writes each board's starter.py. Users copy one whole file, and so the boards cannot share one."""

from pathlib import Path

from tmled_tools.common.project import BOARDS, board_data, board_names

_TEMPLATE = '''"""A dot runs along a TM1814 strip on {default_output}.

For the {name}.
Save it as main.py on MicroPython, or as code.py on CircuitPython.
"""

import time

from tmled import TM1814

strip = TM1814({default_pin}, 30)

while True:
    for dot in range(len(strip)):
        strip.fill((0, 0, 32))
        strip[dot] = "orange"
        strip.show()
        time.sleep(0.03)
'''


def files() -> dict[Path, str]:
    return {
        BOARDS / name / "starter.py": _TEMPLATE.format(**board_data(name)) for name in board_names()
    }
