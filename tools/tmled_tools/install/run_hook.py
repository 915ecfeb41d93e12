"""A start-up file that gets at a config's show, which run() keeps to itself."""

# It calls `around()` in place of the show's loop, which is `run()`. The controller is in the list
# `shows`, so that it can be taken out, and leave RAM as it does on a user's board.
_HOOK = """
def init(show, *strips, **options):
    global run, own_init, init
    own_init(show, *strips, **options)
    type(show).__init__ = own_init
    own_init = init = None
    loop = [each for each in show.__dict__.values() if hasattr(each, "features")][0]
    run, loop.run = loop.run, around
    shows.append(show)
import tmled.controller
shows, own_init = [], tmled.controller.Controller.__init__
tmled.controller.Controller.__init__ = init
tmled.controller.run()
"""


def hooked_startup(source: str) -> str:
    """`source` defines `around()`."""
    return source + _HOOK
