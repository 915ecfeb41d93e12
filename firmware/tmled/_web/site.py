"""The page and the API as the controller's loop sees them."""

from tmled._web.access import Doorkeeper
from tmled._web.conversation import refusing
from tmled._web.remote import Remote
from tmled._web.routes import Routes
from tmled._web.server import Server
from tmled._web.shelf import Shelf
from tmled._web.vitals import Vitals

if False:
    from tmled._playback.loop import Loop


class Site:
    """It meets loop.py's `Service`."""

    def __init__(self, loop: "Loop", password: str, port: int, path: str, remember: bool) -> None:
        self._shelf, self._vitals = Shelf(loop, path, remember), Vitals(loop)
        self._remote = Remote(loop.player, self._shelf)
        self._routes = Routes(Doorkeeper(password), self._remote, self._vitals)
        self.server = Server(port)

    def poll(self, now_ms: int) -> None:
        self._shelf.poll(now_ms)
        self._vitals.poll(now_ms)
        self._remote.poll(now_ms)
        connection = self.server.poll(now_ms)
        if connection:
            request, connection.request = connection.request, None
            try:
                connection.response = self._routes.answer(request, connection.peer)
            except Exception as error:
                connection.response = refusing(error)

    def rest(self) -> None:
        self.server.rest()
        self._shelf.save()

    deinit = rest
