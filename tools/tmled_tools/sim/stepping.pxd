# The C types of stepping.py, with which it calls rp2040py directly.

import cython

from rp2040py.native._cortex_m0_core cimport CortexM0Core
from rp2040py.native._pio cimport RPPIO
from rp2040py.native._simulation_clock cimport SimulationClock

@cython.locals(block=RPPIO, running=list, step=cython.longlong, due=cython.longlong)
cpdef advance(SimulationClock clock, list blocks, long long cycles, double cycle_ns)

@cython.locals(core=CortexM0Core, clock=SimulationClock, blocks=list, spent=cython.longlong)
cpdef run_core(mcu, long long cycles, long long burst_cycles, double cycle_ns)
