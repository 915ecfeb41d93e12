"""What `tmled validate`, `flash` and `run` make of a config with live input."""

import json

import pytest

CONFIG = {
    "strips": [{"chip": "TM1814", "pin": 2, "pixels": 300}],
    "presets": {"idle": {"effect": "ocean"}},
    "wifi": {"ssid": "home", "password_file": "wifi.txt"},
    "live": {"protocols": ["usb", "ddp", "sacn"], "start_channel": 1001},
}


@pytest.fixture
def drive(tmp_path):
    (tmp_path / "tmled.json").write_text(json.dumps(CONFIG))
    (tmp_path / "wifi.txt").write_text("hunter2-sesame\n")
    (tmp_path / "E").mkdir()
    (tmp_path / "E/boot_out.txt").write_text("Adafruit CircuitPython 10.2.1 on 2026-01-01")
    return tmp_path / "E"


def test_validate_tells_what_to_enter_in_a_sender(tmled, drive):
    status, printed = tmled("validate --board pico_w")
    assert (status, "hunter" in printed) == (0, False)
    assert "ddp on port 4048: 900 RGB channels from channel 1,001\n" in printed
    assert "900 RGB channels in universes 2 to 4, 510 in each, from channel 491 of" in printed


@pytest.mark.parametrize("options", ["", "--board pico_w --runtime circuitpython"])
def test_validate_knows_a_board_that_has_no_network(tmled, drive, options):
    status, printed = tmled(f"validate {options}")
    assert (status, "the network needs MicroPython on a W board" in printed) == (1, True)


@pytest.fixture
def _suitable(monkeypatch):
    """A drive is the simplest board to install on, but CircuitPython is refused a network."""
    monkeypatch.setattr("tmled_tools.install.flash.check_suitability", lambda *_, **__: [])


@pytest.mark.usefixtures("_suitable")
def test_flash_carries_the_password_file_and_a_boot_file_for_the_second_port(tmled, drive):
    assert "reset the board once" in tmled("flash --port E --config tmled.json")[1]
    assert (drive / "wifi.txt").read_text() == "hunter2-sesame\n"
    assert "usb_cdc.enable(data=True)" in (drive / "boot.py").read_text()
    assert b"hunter" not in (drive / "tmled.cache").read_bytes()
    assert "warning" not in tmled("flash --port E --config tmled.json")[1]


@pytest.mark.usefixtures("_suitable")
def test_flash_keeps_the_users_own_files(tmled, drive):
    (drive / "boot.py").write_text("import storage")
    (drive / "wifi.txt").write_text("another one")
    assert "has its own wifi.txt, so nothing" in tmled("flash --port E --config tmled.json")[1]
    assert "keeps its own boot.py" in tmled("flash --port E --config tmled.json --force")[1]
    assert (drive / "boot.py").read_text() == "import storage"


@pytest.mark.parametrize("runtime", ["micropython", "circuitpython"])
@pytest.mark.parametrize("options", ["", "--vcd a.vcd"])
def test_run_plays_the_show_and_opens_nothing(tmled, drive, runtime, options):
    (drive.parent / "main.py").write_text("import tmled.controller; tmled.controller.run()")
    status, printed = tmled(f"run main.py --seconds 0.02 --runtime {runtime} {options}")
    assert (status, printed.count("not heard")) == (0, 2)
