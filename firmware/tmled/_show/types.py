"""What a loop asks of its parts. Only the type checker reads this."""

from typing import Any, Protocol


class Control(Protocol):
    """Whatever has to see the time pass."""

    def poll(self, now_ms: int) -> None: ...

    def deinit(self) -> None: ...


class Stream(Protocol):
    """What may take the pixels from the player."""

    def step(self, now_ms: int) -> bool:
        """Whether it has them. It then shows its own frames."""

    def rest(self) -> None:
        """Gives back the pixels, and its port and sockets, until the next step."""

    def status(self) -> Any: ...

    def frames(self) -> int:
        """How many it has shown."""


class Saveable(Protocol):
    def save(self) -> None: ...


class Service(Control, Protocol):
    def adopt(self, state: Saveable) -> None:
        """Saves that whenever it saves its own, in the place of a poll."""

    def rest(self) -> None:
        """Gives back its sockets, until the next poll."""
