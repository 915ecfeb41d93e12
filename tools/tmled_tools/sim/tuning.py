"""Compiles the emulator again, for this very Python, which about doubles its speed.

rp2040py's wheel is built for every version of Python at once, and so cannot use the quick ways of
any. It carries its C source. With no compiler, or if that fails, the wheel's build stays in use.
"""

import os
import shlex
import subprocess
import sysconfig
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from importlib.metadata import distribution
from pathlib import Path


def _library_of(source: Path) -> Path:
    """Python prefers this name to the wheel's."""
    return source.with_suffix(sysconfig.get_config_var("EXT_SUFFIX"))


def _compiler_command() -> list[str]:
    settings = " ".join(sysconfig.get_config_var(name) or "" for name in ("LDSHARED", "CCSHARED"))
    return [*shlex.split(settings), "-O2", "-DNDEBUG", "-I", sysconfig.get_path("include")]


def _compile(command: list[str], source: Path) -> Path:
    draft = source.with_suffix(".part")
    subprocess.run([*command, "-o", draft, source], check=True, capture_output=True)
    return draft


def tune(folder: Path) -> bool:
    """All of the folder's modules or none, since they share their types."""
    sources = sorted(folder.glob("*.c"))
    command = _compiler_command()  # once: sysconfig gives None to a thread while another loads it
    try:
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            drafts = list(pool.map(partial(_compile, command), sources))
    except (OSError, subprocess.CalledProcessError):
        for source in sources:
            source.with_suffix(".part").unlink(missing_ok=True)
            if any(folder.glob(f"{source.stem}.abi3.*")):
                _library_of(source).unlink(missing_ok=True)  # of an earlier rp2040py
        return False
    for source, draft in zip(sources, drafts, strict=True):
        draft.replace(_library_of(source))
    return bool(sources)


if __name__ == "__main__":
    if not tune(Path(str(distribution("rp2040py").locate_file("rp2040py/native")))):
        print("With a C compiler and Python's headers, the emulator would run twice as fast.")
