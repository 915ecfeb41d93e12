"""A board that runs a config with no computer attached: its start, alarm, memory and watchdog."""
