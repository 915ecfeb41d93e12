"""Several strips on one state machine: parallel lanes, and TM1908 banks."""

from tmled._extras import load_tidily

load_tidily("_strip _encoder _transport _output _loops.lanes _lanes.output")
