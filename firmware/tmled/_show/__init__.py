"""What plays, and its controls: presets, the playlist, the master level, buttons and the loop."""
