"""Lists the names that a board meets in code that it loads on demand, for `reserve_names()`."""

from collections.abc import Iterator, Mapping
from io import BytesIO

from tmled._base.loader import EFFECT_KERNELS, EFFECTS, PRESET_EDITING, REQUEST_CODE
from tmled_tools.common.project import module_name

ON_DEMAND = f"{EFFECTS} {EFFECT_KERNELS} {PRESET_EDITING} {REQUEST_CODE}".split()
_HEADER_BYTES = 4
_MORE = 0x80


def late_names(modules: Mapping[str, bytes]) -> bytes:
    """A line for each, and an empty one. `modules` has each .mpy by its path in the package."""
    names: set[str] = set()
    for path, compiled in modules.items():
        module = module_name("tmled" + path.removesuffix(".mpy") + ".py")
        if any(word in module for word in ON_DEMAND):
            # An import also makes names of the file's path and of the module's last name.
            names |= {*_names_in(compiled), "/.tmled" + path, module.rpartition(".")[2]}
    return "".join(f"{name}\n" for name in sorted(names) if "\n" not in name).encode() + b"\n"


def _names_in(compiled: bytes) -> Iterator[str]:
    """Reads the table at the start of a .mpy file (MicroPython's py/persistentcode.c)."""
    file = BytesIO(compiled[_HEADER_BYTES:])
    count, _objects = _number(file), _number(file)
    for _ in range(count):
        length, is_built_in = divmod(_number(file), 2)
        if not is_built_in:
            yield file.read(length + 1)[:-1].decode()


def _number(file: BytesIO) -> int:
    """Seven bits a byte, the highest first."""
    value, byte = 0, _MORE
    while byte & _MORE:
        (byte,) = file.read(1)
        value = value << 7 | byte & ~_MORE
    return value
