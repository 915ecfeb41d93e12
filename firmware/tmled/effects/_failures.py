"""Says on which line an effect from a user's file has failed."""

import sys
from io import StringIO

from tmled._base.runtime import off_heap

if False:
    from tmled.effects._canvas import Canvas
    from tmled.effects._registry import Draw


def _traceback_of(error: Exception) -> str:
    if hasattr(sys, "print_exception"):
        text = StringIO()
        sys.print_exception(error, text)
        return text.getvalue()
    return "".join(__import__("traceback").format_exception(error))


def describe_failure(error: Exception, file_name: str) -> str:
    """A board gives an error's line only in the text of its traceback."""
    _, is_there, rest = _traceback_of(error).rpartition('"%s", line ' % file_name)
    line = ", line " + rest.split()[0].rstrip(",") if is_there else ""
    reason = error.args[0] if isinstance(error, SyntaxError) and error.args else error
    return "%s%s: %s: %s" % (file_name, line, type(error).__name__, reason)


def reporting_lines(draw: "Draw", file_name: str) -> "Draw":
    @off_heap
    def draw_or_report(canvas: "Canvas") -> None:
        try:
            draw(canvas)
        except Exception as error:
            if isinstance(error, MemoryError):  # after which it is tried again
                raise error  # machine code has no bare `raise`
            raise RuntimeError(describe_failure(error, file_name))

    return draw_or_report


def failing_with(reason: str) -> "Draw":
    """Stands in for an effect whose file has failed, so that its presets are skipped."""

    def fail(_: "Canvas") -> None:
        raise RuntimeError(reason)

    return fail
