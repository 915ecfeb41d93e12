"""From tmled.json to a running show, or to the alarm. This leaves RAM once the show runs."""
