"""A virtual environment for each client, in the user's cache."""

import os
import subprocess
import sys

from platformdirs import user_cache_path

FOLDER = user_cache_path("tmled") / "clients"
UV = "uv==0.12.21"
# Home Assistant would install `wled` when it first needs it. This is the version that it names.
HOME_ASSISTANT = ("homeassistant==2026.12.4", "wled==1.1.1")
LEDFX = ("ledfx==2.2.1",)
NO_PYTHON = (
    "Home Assistant needs Python 3.14, and uv found no `{}`. Put it on PATH, or name it with "
    "HOME_ASSISTANT_PYTHON=. conda-forge has it: micromamba create -n py314 -c conda-forge "
    "python=3.14"
)


def python_of(environment):
    return FOLDER / environment / "bin" / "python"


def install_clients():
    if not _is_installed("uv", [UV]):
        _run(sys.executable, "-m", "venv", "--clear", FOLDER / "uv")
        _run(python_of("uv"), "-m", "pip", "install", "-q", "--disable-pip-version-check", UV)
        _record("uv").write_text(UV)
    if not _is_installed("home_assistant", HOME_ASSISTANT):
        _install("home_assistant", HOME_ASSISTANT, _find_python_for_home_assistant())
    if not _is_installed("ledfx", LEDFX):
        _install("ledfx", LEDFX, sys.executable)


def _find_python_for_home_assistant():
    wanted = os.environ.get("HOME_ASSISTANT_PYTHON") or "3.14"
    found = subprocess.run(_uv("python", "find", wanted), capture_output=True, text=True)
    if found.returncode:
        sys.exit(NO_PYTHON.format(wanted))
    return found.stdout.strip()


def _install(environment, requirements, python):
    print("Installing", *requirements, flush=True)
    _run(*_uv("venv", "-q", "--clear", "--python", python, FOLDER / environment))
    target = ["--python", python_of(environment)]
    _run(*_uv("pip", "install", "-q", *target, *requirements))
    _record(environment).write_text(" ".join(requirements))


def _is_installed(environment, requirements):
    record = _record(environment)
    is_complete = record.exists() and python_of(environment).exists()
    return is_complete and record.read_text() == " ".join(requirements)


def _record(environment):
    return FOLDER / environment / "installed.txt"


def _uv(*arguments):
    return [FOLDER / "uv" / "bin" / "uv", "--no-python-downloads", *arguments]


def _run(*command):
    if subprocess.call(command):
        sys.exit(f"This command failed: {' '.join(map(str, command))}")
