"""The forms in which the package is built for a board."""

import json
import zipfile
from types import SimpleNamespace

import pytest
from mpremote import mip

from tmled import __version__
from tmled_tools import build
from tmled_tools.project import BOARDS, PACKAGE, ROOT, UserError, board_names

SOURCES = {
    path.relative_to(PACKAGE.parent).as_posix(): path.read_bytes() for path in PACKAGE.rglob("*.py")
}


def files_in(folder):
    return {
        p.relative_to(folder).as_posix(): p.read_bytes() for p in folder.rglob("*") if p.is_file()
    }


def test_mip_installs_exactly_the_package_from_the_checkout():
    written = {}
    transport = SimpleNamespace(
        fs_exists=lambda _: True,
        fs_writefile=lambda path, data, **_: written.update({path: bytes(data)}),
    )
    mip._install_package(transport, str(ROOT / "package.json"), None, "/lib", None, False)
    assert written == {f"/lib/{name}": data for name, data in SOURCES.items()}, "run `make build`"
    assert json.loads((ROOT / "package.json").read_text())["version"] == __version__


def test_the_bundle_is_laid_out_for_circup(tmp_path):
    path, name = build.write_bundle(tmp_path), f"tmled-py-{__version__}"
    assert path.name == f"{name}.zip"
    with zipfile.ZipFile(path) as bundle:
        bundle.extractall(tmp_path)
    assert files_in(tmp_path / name / "lib") == SOURCES
    assert (tmp_path / name / "requirements/tmled/requirements.txt").read_text() == ""
    assert (tmp_path / name / "examples/tmled/first_light.py").exists()


@pytest.mark.parametrize("name", board_names())
def test_the_build_has_every_module_and_the_boards_starter(tmp_path, name):
    compiled = files_in(build.write_build(name, tmp_path).parent)
    assert set(compiled) == {path.replace(".py", ".mpy") for path in SOURCES}
    assert compiled["tmled/_loops/thumb.mpy"][2] >> 2 == 4  # the header's number for armv6m
    assert (tmp_path / "starter.py").read_bytes() == (BOARDS / name / "starter.py").read_bytes()


def test_an_unknown_board_is_refused(tmp_path):
    with pytest.raises(UserError, match=r"no board 'pico3'; the boards are pico, pico2"):
        build.write_build("pico3", tmp_path)


def test_no_type_reaches_the_board():
    for name, code in build.compiled_package().items():
        assert [word for word in (b"typing", b"_types", b"Any", b"Unpack") if word in code] == [], (
            name
        )


def mpy(version, sub_version, architecture):
    return version | sub_version << 8 | architecture << 10


@pytest.mark.parametrize("architecture", [4, 7], ids=["Cortex-M0+", "Cortex-M33"])
def test_an_arm_core_gets_the_code_that_the_tests_run(architecture):
    files, form = build.matching_package(mpy(6, 3, architecture))
    assert (files, form) == (build.compiled_package(), "as .mpy 6.3 for armv6m")


def test_a_risc_v_core_gets_its_own_code_and_the_arm_assembler_as_source():
    files, form = build.matching_package(mpy(6, 3, 11) | 1 << 16)  # with an extension's flag
    assert form == "as .mpy 6.3 for rv32imc"
    assert files["lib/tmled/_loops/viper.mpy"][2] >> 2 == 11
    assert {path.rpartition("/")[2] for path in files if path.endswith(".py")} == {"thumb.py"}
    assert len(files) == len(SOURCES)


@pytest.mark.parametrize("value", [0, mpy(7, 3, 4), mpy(6, 2, 4), mpy(6, 3, 0), mpy(6, 3, 10)])
def test_any_other_firmware_gets_source(value):
    assert build.matching_package(value) == (build.source_package(), "as source")
