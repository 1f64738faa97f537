"""Folders, processes and tables, for every section."""

import array
import dataclasses
import math
import os
import pathlib
import resource
import subprocess
import sys
import time
from collections.abc import Sequence

ROOT = pathlib.Path(__file__).resolve().parents[3]
BENCH = ROOT / "tests/bench"
PEERS = BENCH / "peers"
BUILD = ROOT / "build"
CACHE = BUILD / "bench"
LUTHIER = BUILD / "luthier"
RATE = 48000
KEYS = range(28, 92)
REPEATS = 3

Command = list[object]


class Failure(Exception):
    """A section cannot give a figure that could be trusted."""


@dataclasses.dataclass
class Run:
    out: str
    err: str
    cpu: float
    wall: float


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def run(*command: object, simd: str | None = None) -> Run:
    words = [str(word) for word in command]
    environment = dict(os.environ, LC_ALL="C", **({"LUTHIER_SIMD": simd} if simd else {}))
    cpu, wall = processor_seconds(), time.perf_counter()
    done = subprocess.run(words, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                          errors="replace", env=environment, cwd=CACHE, check=False)
    if done.returncode != 0:
        raise Failure(f"{' '.join(words)[:300]} failed:\n{(done.stdout + done.stderr)[-2000:]}")
    return Run(done.stdout, done.stderr, processor_seconds() - cpu, time.perf_counter() - wall)


def least_cpu(*command: object) -> float:
    return min(run(*command).cpu for _ in range(REPEATS))


def timer(*arguments: object, simd: str | None = None) -> list[float]:
    return [float(word) for word in run(BUILD / "bench_timer", *arguments, simd=simd).out.split()]


def render(patch: str, *options: object, threads: int = 1) -> Command:
    """The command line of a render into the cache."""
    return [LUTHIER, "render", patch, *options, "--threads", threads, "-o", CACHE / "out.wav"]


def install(*packages: str) -> None:
    if subprocess.call([ROOT / "scripts/install-packages", *packages]) != 0:
        raise Failure(f"cannot install {' '.join(packages)}")


def write(name: str, content: str | bytes) -> pathlib.Path:
    path = CACHE / name
    path.write_bytes(content.encode() if isinstance(content, str) else content)
    return path


def freq_of(key: int) -> float:
    return 440 * 2 ** ((key - 69) / 12)


def floats(data: bytes) -> Sequence[float]:
    return array.array("f", data[:len(data) // 4 * 4])


def rms(samples: Sequence[float]) -> float:
    return math.sqrt(sum(x * x for x in samples) / max(len(samples), 1))


def check_audible(wav: pathlib.Path) -> None:
    """A peer that made no sound has not done the work. The file holds 32-bit floats."""
    data = wav.read_bytes()
    if not 1e-4 < rms(floats(data[data.index(b"data") + 8:])[::31]) < 1e3:
        raise Failure(f"{wav} is silent or has run away")
    wav.unlink()


def note(text: str) -> None:
    print(text, file=sys.stderr, flush=True)


def shown(cell: object) -> str:
    """Numbers get three significant digits."""
    if isinstance(cell, float):
        digits = 2 - math.floor(math.log10(abs(cell))) if cell else 0
        return f"{cell:,.{max(digits, 0)}f}"
    return "–" if cell is None else str(cell)


def times(ratio: float, target: float | None = None) -> str:
    text = f"{ratio:.2f}×"
    if target is None:
        return text
    return f"{text} ({'meets' if ratio >= target else 'MISSES'} {target:g}×)"


def table(caption: str, header: Sequence[object], rows: Sequence[Sequence[object]]) -> None:
    lines = [f"| {' | '.join(shown(cell) for cell in row)} |" for row in [header, *rows]]
    lines.insert(1, "|---" * len(header) + "|")
    print(f"{caption}\n", *lines, "", sep="\n", flush=True)
