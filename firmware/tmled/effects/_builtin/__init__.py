"""One effect a module: `draw(canvas)`, its usual `PALETTE`, and a docstring for the gallery."""
