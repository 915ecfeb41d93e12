"""Runs the files that a config names under "effects". One that fails costs only its own presets."""

from tmled._base.limits import MAX_EFFECT_FILE_BYTES, MAX_NAME_CHARS
from tmled._base.names import match
from tmled._base.text import printable
from tmled._board.files import read_file
from tmled._schema.paths import named_beside
from tmled.effects._failures import describe_failure, failing_with, reporting_lines
from tmled.effects._registry import names, register, registered

if False:
    from tmled._schema.record import Record


def run_effect_files(config: "Record", config_path: str) -> "list[str]":
    """Returns what is wrong with each that failed."""
    failures = []
    for name in config.values["effects"]:
        failure = _run(named_beside(config_path, name), name)
        if failure:
            failures.append(printable(failure))
            print("tmled: skipped", failures[-1])
    for _, preset in config.values["presets"] if failures else ():
        for look in [preset] + [own for _, own in preset.values.get("segments", ())]:
            effect = look.values.get("effect", "")
            if 0 < len(effect) <= MAX_NAME_CHARS and not match(effect, names()):
                register(effect, failing_with(failures[0]))
    return failures


def _run(path: str, name: str) -> str:
    from tmled._base.encoding import to_utf8

    try:
        source = to_utf8(read_file(path, MAX_EFFECT_FILE_BYTES)).decode()
    except OSError:
        return "%s: it cannot be read; put it beside the config" % name
    except ValueError as error:
        return "%s: %s" % (name, error)
    before = dict(registered)
    try:
        exec(compile(source, name, "exec"), {"__name__": name[: -len(".py")]})
    except Exception as error:
        return describe_failure(error, name)
    finally:
        for effect, entry in list(registered.items()):
            if entry is not before.get(effect):
                registered[effect] = reporting_lines(entry[0], name), entry[1]
    return ""
