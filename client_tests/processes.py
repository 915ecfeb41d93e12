"""Starts a client in its own environment."""

import os
import subprocess
from contextlib import contextmanager
from pathlib import Path

from environments import python_of

LAUNCHERS = Path(__file__).parent / "launchers"


@contextmanager
def launched(client, home, *arguments, **streams):
    """It gets none of the user's variables, such as a proxy. pytest captures its log."""
    command = [python_of(client), LAUNCHERS / f"launch_{client}.py", *arguments]
    variables = {"HOME": str(home), "PATH": os.defpath}
    with subprocess.Popen(command, cwd=home, env=variables, text=True, **streams) as process:
        try:
            yield process
        finally:
            process.kill()
