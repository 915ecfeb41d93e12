"""What each runtime offers beside its lines: pins, the clock, inputs, the watchdog and storage."""
