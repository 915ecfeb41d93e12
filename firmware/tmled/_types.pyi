"""Types that only the type checker sees. This file does not go on the board."""

from collections.abc import Sequence
from typing import TypeAlias, TypedDict

Color: TypeAlias = Sequence[float] | int | str
Current: TypeAlias = float | Sequence[float]

class Options(TypedDict, total=False):
    brightness: float
    gamma: float
    order: str | None
    invert: bool
    auto_write: bool
    state_machine: int | None

class _Pointer:
    def __init__(self, target: object) -> None: ...
    def __int__(self) -> int: ...
    def __getitem__(self, index: int) -> int: ...
    def __setitem__(self, index: int, value: int) -> None: ...

# Viper's built-in pointer types.
class ptr8(_Pointer): ...
class ptr16(_Pointer): ...
class ptr32(_Pointer): ...
