"""Measures the package on the emulated Pico, each row beside a peer in the same run."""
