"""Compiles the emulator again, and stepping.py with it, which makes it several times as fast.

rp2040py's wheel is built for every version of Python at once, and so cannot use the quick ways of
any. It carries its C source. With no compiler, or if that fails, the wheel's build stays in use.
"""

import os
import shlex
import subprocess
import sys
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.metadata import distribution
from pathlib import Path

STEPPING = Path(__file__).with_name("stepping.py")
# With this test, each access to the bus looks for a Python method that overrides it. None does.
_BUS_SOURCE, _OVERRIDE_TEST = "_rp2040.c", b"if (unlikely(__pyx_skip_dispatch))"


def _library_of(source: Path) -> Path:
    """Python prefers this name to the wheel's, and to a .py file."""
    return source.with_suffix(sysconfig.get_config_var("EXT_SUFFIX"))


def _compiler_command() -> list[str]:
    settings = " ".join(sysconfig.get_config_var(name) or "" for name in ("LDSHARED", "CCSHARED"))
    return [*shlex.split(settings), "-O2", "-DNDEBUG", "-I", sysconfig.get_path("include")]


def _c_source(source: Path) -> bytes:
    if source.suffix == ".c":
        text = source.read_bytes()
        return text.replace(_OVERRIDE_TEST, b"if (1)") if source.name == _BUS_SOURCE else text
    translated = source.with_suffix(".part")
    cython = [sys.executable, "-m", "cython", "-3", "-X", "annotation_typing=False"]
    subprocess.run([*cython, "-o", translated, source], check=True, capture_output=True)
    return translated.read_bytes()


def _compile(command: list[str], source: Path) -> Path:
    draft = source.with_suffix(".part")
    arguments = [*command, "-o", str(draft), "-x", "c", "-"]
    subprocess.run(arguments, input=_c_source(source), check=True, capture_output=True)
    return draft


def tune(sources: list[Path]) -> bool:
    """All of the modules or none, since they share their types."""
    command = _compiler_command()  # once: sysconfig gives None to a thread while another loads it
    try:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            drafts = list(pool.map(partial(_compile, command), sources))
    except (OSError, subprocess.CalledProcessError):
        for source in sources:
            source.with_suffix(".part").unlink(missing_ok=True)
            if source.suffix == ".py" or any(source.parent.glob(f"{source.stem}.abi3.*")):
                _library_of(source).unlink(missing_ok=True)  # of an earlier build
        return False
    for source, draft in zip(sources, drafts, strict=True):
        draft.replace(_library_of(source))
    return True


if __name__ == "__main__":
    native = Path(str(distribution("rp2040py").locate_file("rp2040py/native")))
    if not tune([*sorted(native.glob("*.c")), STEPPING]):
        print("With a C compiler and Python's headers, the emulator would run much faster.")
