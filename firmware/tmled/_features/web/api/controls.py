"""Each effect's controls. `make build` writes this file from page/effects.toml."""

from tmled.effects._registry import names, registered

# After each name come "sliders;colours;palette;layouts", as WLED has them. A "!" is a control with
# its usual label. These are not one string, for which a full heap may have no block.
_CONTROLS = (
    "aurora !,Curtain width;!,!;!;12",
    "bar ,Bar length;!,!;!;12",
    "blaze !,Flame height;!,!;!;12",
    "bouncing_balls !,Number of balls;!,!;!;12",
    "breathe !,Depth of breath;!,!;!;12",
    "bulbs !;!,Colour of the gaps;!;1",
    "candle !,Flicker;!,!;!;12",
    "chase !,Light size;!,!;!;12",
    "checkers !,Number of squares;!,!;!;2",
    "color_cycle !,Rest on each colour;!;!;12",
    "color_organ !,Lamp size;!,!;!;12",
    "comet !,Tail length;!,!;!;12",
    "dissolve !,Rest between colours;!;!;12",
    "dna !,Twist;!,!;!;2",
    "echo !,Length of the past;!,!;!;12",
    "equalizer !,Bar height;!,!;!;2",
    "fairy_lights !,Glimmer;!,!;!;12",
    "fire !,Flame height;!,!;!;12",
    "fireworks !,Number of rockets;!,!;!;12",
    "fountain !,Number of drops;!,!;!;2",
    "glitter !,Number of sparks;!,!;!;12",
    "gradient ,Balance of colours;!;!;12",
    "heartbeat !,Pulse size;!,!;!;12",
    "icicles !,Drip length;!,!;!;12",
    "image !;;;2",
    "juggle !,Number of lights;!,!;!;12",
    "kaleidoscope !,Number of petals;!,!;!;2",
    "lava_lamp !,Number of blobs;!;!;2",
    "lighthouse !,Flare;!,!;!;12",
    "lightning !,Number of strikes;!,!;!;12",
    "metaballs !,Ball size;!,!;!;2",
    "meteor !,Trail length;!,!;!;12",
    "noise !,Number of clouds;!;!;12",
    "ocean !,Roughness;!;!;12",
    "palette_flow !,Number of bands;!;!;12",
    "plasma !,Number of waves;!;!;12",
    "police !,Number of flashes;!,!;!;12",
    "pulse !,Reach;!,!;!;12",
    "radar !,Afterglow;!,!;!;2",
    "rain !,Number of drops;!,!;!;2",
    "rainbow !,Number of rainbows;!;!;12",
    "ribbons !,Ribbon width;!,!;!;2",
    "ripple !,Number of drops;!,!;!;12",
    "scanner !,Eye width;!,!;!;12",
    "shockwave !,Ring width;!,!;!;12",
    "snow !,Number of flakes;!,!;!;2",
    "solid ;!;;12",
    "sparkle !,Number of glints;!,!;!;12",
    "spectrum !,Bar height;!,!;!;12",
    "spiral !,Twist;!,!;!;2",
    "stack !,Number of blocks;!,!;!;12",
    "stairs !,Softness;!,!;!;1",
    "starfield !,Number of stars;!,!;!;2",
    "stripes !,Stripe width;!;!;12",
    "sunrise !,Contrast;!,!;!;12",
    "text !,Spread of colours;!,!;!;2",
    "tunnel !,Number of rings;!,!;!;2",
    "tv !,Action;!,!;!;12",
    "twinkle !,Number of stars;!,!;!;12",
    "vu_meter !,Bar length;!,!;!;12",
    "waterfall !,Contrast;!,!;!;2",
    "wipe !,Rest between colours;!;!;12",
    "wiring_test !;,!;;12",
)
_USERS_OWN = b',"!,!;!;!"'


def controls_report() -> "list[bytes]":
    """In the order of /json/effects, which starts with Solid."""
    effects = names()
    pieces = [_USERS_OWN] * len(effects)
    for line in _CONTROLS:
        name, own = line.split(" ", 1)
        if name not in registered:
            pieces[effects.index(name)] = (',"%s"' % own).encode()
    solid = pieces.pop(effects.index("solid"))
    return [b"[" + solid[len(",") :]] + pieces + [b"]"]
