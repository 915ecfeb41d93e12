"""The code that only some effects use. It is loaded when it is asked for, and can leave again."""

from tmled._base.loader import EFFECT_KERNELS, EFFECTS, forget
from tmled._base.runtime import IS_CIRCUITPYTHON

if False:
    from collections.abc import Callable

    from tmled.effects._sound import Sound


class _LateKernels:
    if False:
        noise: Callable[..., None]
        ease: bytes
        sparks: Callable[..., None]
        blur: Callable[..., None]
        polar: Callable[..., None]
        stamp: Callable[..., None]
        tent: Callable[..., None]
        idle_sound: Callable[[int], Sound]

    def __getattr__(self, name: str) -> object:
        if name in ("noise", "ease"):
            from tmled._kernels.curves import EASE
            from tmled._kernels.noise import noise

            self.noise, self.ease = noise, EASE
        elif IS_CIRCUITPYTHON and name in ("sparks", "blur"):
            from tmled._kernels.patterns.circuitpython_twins import quick_blur, quick_sparks

            self.sparks, self.blur = quick_sparks, quick_blur
        elif name in ("sparks", "blur"):
            from tmled._kernels.patterns import blur, sparks

            self.sparks, self.blur = sparks, blur
        elif name in ("polar", "stamp"):
            from tmled._kernels.patterns import polar, stamp

            self.polar, self.stamp = polar, stamp
        elif name == "tent":
            from tmled._kernels.dots import tent

            self.tent = tent
        elif name == "idle_sound":
            from tmled.effects._idle_sound import idle_sound

            self.idle_sound = idle_sound
        else:
            raise AttributeError(name)
        return getattr(self, name)


late = _LateKernels()


def forget_effects() -> None:
    """One that plays holds on to its own code, and loads again the kernels that it needs."""
    forget(EFFECTS + " " + EFFECT_KERNELS)
    for name in list(late.__dict__):
        setattr(late, name, None)  # since MicroPython would keep the deleted value in RAM
        delattr(late, name)
