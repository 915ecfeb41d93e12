"""Makes the module for `reserve_names()`, with the names in all code that is loaded on demand.

A .mpy file has a header, the numbers of its names and of its objects, and then the names, which a
board interns as it reads them (MicroPython's py/persistentcode.c).
"""

from collections.abc import Iterator, Mapping
from io import BytesIO

from tmled._base.loader import API_CODE, EFFECT_KERNELS, EFFECTS, PRESET_EDITING, REQUEST_CODE
from tmled_tools.common.project import module_name
from tmled_tools.packaging.lazy_imports import last_name

# These stay once they are loaded, and a request may be the first to need them.
_STAYING = "tints own_palettes flipping curves gathering restart timer"
ON_DEMAND = (
    f"{EFFECTS} {EFFECT_KERNELS} {PRESET_EDITING} {REQUEST_CODE} {API_CODE} {_STAYING}".split()
)
_HEADER_BYTES = 4
_MORE = 0x80  # in each byte of a number but its last


def late_names(modules: Mapping[str, bytes]) -> list[str]:
    """`modules` has each .mpy by its path in the package."""
    names: set[str] = set()
    for path, compiled in modules.items():
        module = module_name("tmled" + path.removesuffix(".mpy") + ".py")
        if any(word in module for word in ON_DEMAND):
            names.update(_names_in(compiled))
            # An import also makes names of the file's path and of the module's last name.
            if EFFECTS not in module and module.count(".") > 1:  # the others come under an alias
                names |= {"/.tmled" + path, last_name(module)}
    return sorted(names)


def with_names(empty_module: bytes, names: list[str]) -> bytes:
    """Python's syntax cannot spell them all. They go after its own, whose numbers its code uses."""
    file = BytesIO(empty_module[_HEADER_BYTES:])
    count = _read_number(file)
    rest_at = _HEADER_BYTES + file.tell()
    _read_number(file)
    for _ in range(count):
        _read_name(file)
    end_at = _HEADER_BYTES + file.tell()
    entries = [_number(2 * len(name.encode())) + name.encode() + b"\0" for name in names]
    head = empty_module[:_HEADER_BYTES] + _number(count + len(names))
    return b"".join([head, empty_module[rest_at:end_at], *entries, empty_module[end_at:]])


def _names_in(compiled: bytes) -> Iterator[str]:
    file = BytesIO(compiled[_HEADER_BYTES:])
    count, _objects = _read_number(file), _read_number(file)
    return filter(None, (_read_name(file) for _ in range(count)))


def _read_name(file: BytesIO) -> str | None:
    """None for one that every firmware has."""
    length, is_built_in = divmod(_read_number(file), 2)
    return None if is_built_in else file.read(length + 1)[:-1].decode()


def _read_number(file: BytesIO) -> int:
    value, byte = 0, _MORE
    while byte & _MORE:
        (byte,) = file.read(1)
        value = value << 7 | byte & ~_MORE
    return value


def _number(value: int) -> bytes:
    """Seven bits a byte, the highest first."""
    digits = [value % _MORE]
    while value := value >> 7:
        digits.insert(0, value % _MORE | _MORE)
    return bytes(digits)
