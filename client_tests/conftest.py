from contextlib import ExitStack
from subprocess import PIPE

import pytest

pytest.register_assert_rewrite("rest", "waiting")

# ruff: noqa: E402
from board import SEGMENTS, SINGLE, Board
from home_assistant import HomeAssistant
from isolation import LOOPBACK, NOT_ISOLATED, is_isolated
from ledfx_api import PORT, LedFx
from processes import launched
from waiting import expect


def pytest_configure():
    if not is_isolated():
        raise pytest.UsageError(NOT_ISOLATED)


@pytest.fixture
def serve(tmp_path):
    """Starts a board with a config."""
    with ExitStack() as stack:
        yield lambda config: stack.enter_context(Board(tmp_path, config))


@pytest.fixture(scope="session")
def running_home_assistant(tmp_path_factory):
    folder = tmp_path_factory.mktemp("home_assistant")
    with launched("home_assistant", folder, folder, stdin=PIPE, stdout=PIPE) as process:
        yield HomeAssistant(process)


@pytest.fixture
def hass(running_home_assistant, serve):
    """It needs `serve` so that it forgets the board before the board stops."""
    yield running_home_assistant
    running_home_assistant.ask("remove_boards")


@pytest.fixture
def adopt(serve, hass):
    """Starts a board with a config, and adds it to Home Assistant."""

    def start_and_add(config):
        board = serve(config)
        assert hass.add_board()["type"] == "create_entry"
        return board

    return start_and_add


@pytest.fixture(params=[SINGLE, SEGMENTS], ids=["single", "segments"])
def board(request, adopt):
    """Each kind of board in turn, in Home Assistant."""
    return adopt(request.param)


@pytest.fixture
def last(board):
    """The number of the board's last segment."""
    return board.segments[-1]


@pytest.fixture(scope="session")
def running_ledfx(tmp_path_factory):
    folder = tmp_path_factory.mktemp("ledfx")
    # --offline switches off the crash reports and the release check. It scans only if asked to.
    options = ["--offline", "--no-tray", "--config", folder, "--host", LOOPBACK, "--port", PORT]
    with launched("ledfx", folder, *map(str, options)) as process:
        ledfx = LedFx(process, folder)
        expect(ledfx.is_ready, True, timeout_s=90)
        yield ledfx


@pytest.fixture
def ledfx(running_ledfx, serve):
    """It needs `serve` so that it forgets the board before the board stops."""
    yield running_ledfx
    running_ledfx.remove_boards()
