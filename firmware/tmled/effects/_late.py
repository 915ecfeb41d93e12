"""The kernels that only some effects use. Each is loaded when it is first asked for."""

from tmled._base.runtime import IS_CIRCUITPYTHON

if False:
    from collections.abc import Callable


class _LateKernels:
    if False:
        noise: Callable[..., None]
        ease: bytes
        sparks: Callable[..., None]
        blur: Callable[..., None]
        polar: Callable[..., None]
        tent: Callable[..., None]

    def __getattr__(self, name: str) -> object:
        if name in ("noise", "ease"):
            from tmled._kernels.noise import noise
            from tmled.effects._curves import EASE

            self.noise, self.ease = noise, EASE
        elif IS_CIRCUITPYTHON and name in ("sparks", "blur"):
            from tmled._kernels.circuitpython_patterns import quick_blur, quick_sparks

            self.sparks, self.blur = quick_sparks, quick_blur
        elif name in ("sparks", "blur"):
            from tmled._kernels.patterns import blur, sparks

            self.sparks, self.blur = sparks, blur
        elif name == "polar":
            from tmled._kernels.patterns import polar

            self.polar = polar
        elif name == "tent":
            from tmled._kernels.dots import tent

            self.tent = tent
        else:
            raise AttributeError(name)
        return getattr(self, name)


late = _LateKernels()
