import shlex
import sys

import pytest

from tmled_tools import cli


@pytest.fixture
def tmled(tmp_path, monkeypatch, capsys):
    """Runs a command line in an empty folder, and returns its status and all that it printed."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setenv("COLUMNS", "100")

    def run(line):
        monkeypatch.setattr(sys, "argv", ["tmled", *shlex.split(line)])
        with pytest.raises(SystemExit) as exited:
            cli.main()
        return exited.value.code, "".join(capsys.readouterr())

    return run
