"""The second build of the emulator is optional, and is never left half done."""

import sysconfig

from tmled_tools.sim.tuning import tune


def test_a_build_that_fails_leaves_only_the_wheels_own(tmp_path):
    wheel = {"good.c": "int good;", "good.abi3.so": "", "bad.c": "#error", "bad.abi3.so": ""}
    stale = {"good" + sysconfig.get_config_var("EXT_SUFFIX"): ""}
    for name, text in (wheel | stale).items():
        (tmp_path / name).write_text(text)
    assert not tune(sorted(tmp_path.glob("*.c")))
    assert {path.name for path in tmp_path.iterdir()} == set(wheel)
