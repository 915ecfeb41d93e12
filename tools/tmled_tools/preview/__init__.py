"""Shows on the screen what the chips would: effects, configs, scripts and the demo."""
