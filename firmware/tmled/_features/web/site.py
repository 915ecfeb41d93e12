"""The page and the API as the controller's loop sees them."""

from tmled._features.web.access import Doorkeeper
from tmled._features.web.remote import Remote
from tmled._features.web.routes import Routes
from tmled._features.web.saver import Saver
from tmled._features.web.server import Server
from tmled._features.web.vitals import Vitals

if False:
    from tmled._features.web.shelf import Shelf
    from tmled._show.loop import Loop
    from tmled._show.types import Saveable


class Site:
    """It meets types.py's `Service`."""

    def __init__(self, loop: "Loop", shelf: "Shelf", password: str, port: int) -> None:
        self._vitals = Vitals(loop)
        self._remote, self._saver = Remote(loop.player, shelf), Saver(loop.player, shelf)
        self._routes = Routes(Doorkeeper(password), self._remote, self._vitals)
        self.server = Server(port)

    def adopt(self, state: "Saveable") -> None:
        self._saver.state = state

    def poll(self, now_ms: int) -> None:
        try:
            self._vitals.poll(now_ms)
            self.server.poll(now_ms)
            if self.server.asking:
                self._routes.answer(self.server.asking)
            self._remote.poll(now_ms)
            self._saver.poll(now_ms)
        except MemoryError:  # the show needs none, and goes on
            pass

    def rest(self) -> None:
        self.server.rest()
        self._saver.save()

    deinit = rest
