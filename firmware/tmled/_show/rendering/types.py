"""Types that only the type checker sees. Nothing imports this module when it runs."""

from typing import TypeAlias

from tmled.effects._look import Look

# A look for segments by their names, or their numbers if they have none. Under None there may be
# one for all others.
Looks: TypeAlias = dict[str | int | None, Look | None]
