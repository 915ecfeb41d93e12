"""What the benchmark gives the `image` effect, which with no file would draw only a placeholder."""

from random import Random

from tmled_tools.install.film import MIN_FRAME_MS, Film

FRAMES = 8


def picture_name(side: int) -> str:
    return f"noise{side}.tmi"


def picture_files(*sides: int) -> dict[str, bytes]:
    """Squares of noise that change at every frame, so that nothing can be reused."""
    files = {}
    for side in sides:
        frames = [Random(seed).randbytes(len("RGB") * side**2) for seed in range(FRAMES)]
        files[picture_name(side)] = Film((side, side), frames, MIN_FRAME_MS).content()
    return files
