"""Runs the Luthier that is being timed. It never sees the user's own cache of fused code."""

import dataclasses
import functools
import pathlib

from tools import REPEATS, WORK, Command, places, run

UNFUSED = {"LUTHIER_FUSE": "off"}


@dataclasses.dataclass(frozen=True)
class Patch:
    """All that decides a patch's fused code."""
    name: str | pathlib.Path
    voices: int = 0  # 0 leaves the patch's own count
    settings: tuple[str, ...] = ()  # NAME=VALUE
    simd: str | None = None

    def set_options(self) -> Command:
        return [word for setting in self.settings for word in ("--set", setting)]

    def words(self) -> Command:
        return [self.name, *self.set_options(), *(["--voices", self.voices] if self.voices else [])]

    def environment(self) -> dict[str, str]:
        return {"LUTHIER_SIMD": self.simd} if self.simd else {}


@functools.cache
def warm(patch: Patch) -> dict[str, str]:
    """Puts the patch's fused code in the cache, and gives the environment that finds it there."""
    run(places.luthier, "compile", *patch.words(), environment=patch.environment())
    return patch.environment()


def timer(mode: str, patch: Patch, *arguments: object, fused: bool = True) -> list[float]:
    """The numbers that timer.cpp prints."""
    done = run(places.timer, *patch.set_options(), mode, patch.name, patch.voices, *arguments,
               environment=warm(patch) if fused else patch.environment() | UNFUSED)
    return [float(word) for word in done.out.split()]


def cost(patch: Patch, block: int = 128, fused: bool = True) -> float:
    """Nanoseconds per voice and sample."""
    return min(timer("speed", patch, block, fused=fused)[0] for _ in range(REPEATS))


def render(patch: Patch, *options: object, threads: int = 1,
           program: pathlib.Path | None = None) -> Command:
    """The command line of a render into the work folder."""
    return [program or places.luthier, "render", *patch.words(), *options, "--threads", threads,
            "-o", WORK / "out.wav"]
