"""Folders, processes and tables, for every section."""

import array
import dataclasses
import math
import os
import pathlib
import re
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence

ROOT = pathlib.Path(__file__).resolve().parents[3]
BENCH = ROOT / "tests/bench"
PEERS = BENCH / "peers"
SCRATCH = tempfile.TemporaryDirectory(prefix="luthier-bench-")  # removed at exit
WORK = pathlib.Path(SCRATCH.name)
RATE = 48000
KEYS = range(28, 92)
REPEATS = 3

Command = list[object]


class Failure(Exception):
    """A section cannot give a figure that could be trusted."""


@dataclasses.dataclass
class Places:
    """What the command line may move."""
    build: pathlib.Path = ROOT / "build"
    peers: pathlib.Path = ROOT / "build/bench"
    released: pathlib.Path | None = None

    @property
    def luthier(self) -> pathlib.Path:
        return self.build / "luthier"

    @property
    def timer(self) -> pathlib.Path:
        return self.build / "bench_timer"


places = Places()


@dataclasses.dataclass
class Run:
    out: str
    err: str
    cpu: float
    wall: float
    megabytes: float  # the peak of the process itself, without those that it starts


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def peak_megabytes(process: int) -> float:
    """So far. The figure that wait() gives at the end would count a compiler too."""
    status = pathlib.Path(f"/proc/{process}/status").read_text(errors="replace")
    found = re.search(r"VmHWM:\s*(\d+)", status)
    return int(found[1]) * 1024 / 1e6 if found else 0


def run(*command: object, environment: Mapping[str, str] | None = None) -> Run:
    words = [str(word) for word in command]
    variables = {**os.environ, "LC_ALL": "C", "LUTHIER_FUSE": "auto",
                 "XDG_CACHE_HOME": str(WORK), **(environment or {})}
    cpu, wall, megabytes = processor_seconds(), time.perf_counter(), 0.0
    with subprocess.Popen(words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          stderr=subprocess.PIPE, text=True, errors="replace", env=variables,
                          cwd=WORK) as process:
        while True:
            try:
                out, err = process.communicate(timeout=0.02)
                break
            except subprocess.TimeoutExpired:
                megabytes = max(megabytes, peak_megabytes(process.pid))
    if process.returncode != 0:
        raise Failure(f"{' '.join(words)[:300]} failed:\n{(out + err)[-2000:]}")
    return Run(out, err, processor_seconds() - cpu, time.perf_counter() - wall, megabytes)


def least_cpu(*command: object) -> float:
    return min(run(*command).cpu for _ in range(REPEATS))


def install(*packages: str) -> None:
    if subprocess.call([ROOT / "scripts/install-packages", *packages]) != 0:
        raise Failure(f"cannot install {' '.join(packages)}")


def write(name: str, content: str | bytes) -> pathlib.Path:
    path = WORK / name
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
    if not 1e-4 < rms(floats(data[data.index(b"data") + 8:])[::127]) < 1e3:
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


def times(ratio: float) -> str:
    return f"{ratio:.2f}×"


def beside(theirs: float, ours: float) -> str:
    """A peer's time, and in brackets how many times faster Luthier is."""
    return f"{shown(theirs)} ({times(theirs / ours)})"


def table(caption: str, header: Sequence[object], rows: Sequence[Sequence[object]]) -> None:
    lines = [f"| {' | '.join(shown(cell) for cell in row)} |" for row in [header, *rows]]
    lines.insert(1, "|---" * len(header) + "|")
    print(f"{caption}\n", *lines, "", sep="\n", flush=True)
