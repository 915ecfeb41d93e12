"""From power-on to a show, or to the alarm. This leaves RAM once the show runs."""
