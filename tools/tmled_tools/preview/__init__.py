"""Shows on the screen what the chips would: effects, configs and the demo."""
