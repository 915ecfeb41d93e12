"""A start-up file that gets at a config's show, which run() keeps to itself."""

# It calls `around(shows, run)` in place of the show's loop. That takes the controller out of the
# list, so that it can leave RAM as it does on a user's board.
_HOOK = """
def hook(kind):
    init = kind.__init__
    def init_and_hook(show, *strips, **options):
        init(show, *strips, **options)
        kind.__init__ = init
        loop = [each for each in show.__dict__.values() if hasattr(each, "features")][0]
        shows, run = [show], loop.run
        loop.run = lambda: around(shows, run)
    kind.__init__ = init_and_hook
import tmled.controller
hook(tmled.controller.Controller)
del hook
tmled.controller.run()
"""


def hooked_startup(source: str) -> str:
    """`source` defines `around()`."""
    return source + _HOOK
