"""Runs under MicroPython's unix port: executes one JSON string of code for each line of input."""

import io
import json
import sys

sys.path.insert(0, sys.argv[1])

# Made at run time: a literal would be among the names that `qstr_info` prints.
END_OF_OUTPUT = 2 * "\x04"

names = {}
for request in sys.stdin:
    traceback = io.StringIO()
    try:
        exec(json.loads(request), names)
    except Exception as error:
        sys.print_exception(error, traceback)
    print(END_OF_OUTPUT + json.dumps(traceback.getvalue()))
