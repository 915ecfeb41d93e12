"""A double pulse spreads from the middle. Intensity is how far it reaches."""

if False:
    from tmled.effects._canvas import Canvas

PALETTE = (0xFF0010, 0xFF3050)


def draw(fx: "Canvas") -> None:
    t, reach = fx.t % 1000, fx.count * (64 + fx.intensity) + 512
    fx.level.fill(36)
    fx.hue.fill(0)
    for beat in range(2):
        age = t - 280 * beat
        if age >= 0:
            strength = (min(5 * age, 300 - (age * 3 >> 2))) * (4 - beat) >> 2
            size = (reach >> 8) * min(64 + age, 256)
            fx.dot(fx.count - 1 << 7, size, size, strength, min(max(strength, 0), 255))
    fx.paint(fx.level)
