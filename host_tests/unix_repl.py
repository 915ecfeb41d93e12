"""Runs under MicroPython's unix port: executes one JSON string of code for each line of input.

It also stands in for the transport, with a line that keeps what it is sent.
"""

import io
import json
import sys


class Line:
    busy = False

    def __init__(self, signal, frame_bits, frame_bytes, has_commands):
        self.signal = signal
        self.frames = [bytearray(frame_bytes)]
        self.sent = []

    def spare_frame(self):
        return self.frames[0]

    def send(self, frame):
        self.sent.append(bytes(frame))

    send_commands = send

    def start(self, send_last_frame):
        pass

    def stop(self):
        pass


def gpio_number(pin, name=""):
    return pin


sys.path.insert(0, sys.argv[1])
sys.modules["tmled._transport"] = __import__("tmled")._transport = __import__("__main__")

names = {}
for request in sys.stdin:
    traceback = io.StringIO()
    try:
        exec(json.loads(request), names)
    except Exception as error:
        sys.print_exception(error, traceback)
    print("\x04" + json.dumps(traceback.getvalue()))
