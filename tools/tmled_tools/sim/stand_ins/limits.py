"""Placeholders for what a board has and the stand-ins lack.

A script may import one. When it uses one, the fault is the simulator's and not its own.
"""

import tomllib
from functools import cache, reduce
from pathlib import Path
from typing import Any, NoReturn

from tmled_tools.sim.stand_ins.runtime import Runtime


class Missing:
    def __init__(self, runtime: Runtime, name: str) -> None:
        self.__runtime, self.__name = runtime, name

    def __getattr__(self, name: str) -> "Missing":
        if name == "__all__":
            self.__refuse()
        if name.startswith("__"):
            raise AttributeError(name)
        return Missing(self.__runtime, f"{self.__name}.{name}")

    def __refuse(self, *_arguments: object, **_options: object) -> NoReturn:
        self.__runtime.refuse(self.__name)

    __call__ = __mro_entries__ = __getitem__ = __setitem__ = __iter__ = __len__ = __refuse
    __bool__ = __index__ = __float__ = __eq__ = __lt__ = __gt__ = __le__ = __ge__ = __refuse
    __add__ = __radd__ = __sub__ = __rsub__ = __mul__ = __rmul__ = __or__ = __ror__ = __refuse
    __hash__ = object.__hash__


@cache
def _listed(runtime_name: str) -> dict[str, Any]:
    text = Path(__file__).with_suffix(".toml").read_text(encoding="utf-8")
    return tomllib.loads(text)[runtime_name]


def missing_modules(runtime: Runtime, runtime_name: str) -> dict[str, Missing]:
    listed = _listed(runtime_name)
    names = listed["modules"].split() + listed["radio_modules"].split() * ("radio" in runtime.facts)
    return {name: Missing(runtime, name) for name in names}


def add_missing_names(runtime: Runtime, runtime_name: str, modules: dict[str, Any]) -> None:
    for owner_name, names in _listed(runtime_name)["names"].items():
        module, *inside = owner_name.split(".")
        owner = reduce(getattr, inside, modules[module])
        owner = getattr(owner, "__wrapped__", owner)  # a class whose objects are cached
        for name in names.split():
            setattr(owner, name, Missing(runtime, f"{owner_name}.{name}"))
