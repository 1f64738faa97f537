"""The engine on its own: deadlines, tails, loading and scale."""

import math
from pathlib import Path

from tools import BENCH, RATE, REPEATS, ROOT, table, timer, times, write


def percentile(values: list[float], percent: float) -> float:
    return sorted(values)[math.ceil(percent / 100 * len(values)) - 1]


def blocks() -> None:
    """block times, with note-ons and a reload"""
    rows = []
    for patch, voices in (("pluck", 64), ("piano", 16)):
        for block in (32, 128):
            runs = [timer("blocks", patch, voices, block) for _ in range(REPEATS)]
            own = [min(takes) for takes in zip(*runs)]
            seen = [time for take in runs for time in take]
            rows.append([patch, voices, block, block * 1e6 / RATE, percentile(own, 50),
                         percentile(own, 99.9), max(own), own[len(own) // 2],
                         percentile(seen, 99.9), max(seen)])
    table(f"Microseconds per block. Each block counts with the least of its {REPEATS} runs, except "
          "in the raw columns, which include the system's interruptions.",
          ["Patch", "Voices", "Block", "Deadline", "Median", "99.9%", "Worst", "Reload",
           "Raw 99.9%", "Raw worst"], rows)


def tail() -> None:
    """the cost at both ends of a 120 s tail"""
    rows = []
    for patch, voices in (("pluck", 64), ("piano", 4)):
        start, end = timer("tail", patch, voices, 128)
        rows.append([patch, voices, start, end, times(end / start)])
    table("Nanoseconds per voice and sample in a 120 s tail, with no voice asleep.",
          ["Patch", "Voices", "First 5 s", "Last 5 s", "Last / first"], rows)


def load_time(patch: str | Path) -> float:
    return min(timer("load", patch)[0] for _ in range(REPEATS))


def load() -> None:
    """the time to load each shipped patch"""
    folder = ROOT / "patches"
    names = [str(file.relative_to(folder).with_suffix("")) for file in folder.rglob("*.yaml")
             if "parts" not in file.relative_to(folder).parts
             and "\nformat:" in "\n" + file.read_text()]
    table("Milliseconds in a new process to load the plugins and a patch and build its engine.",
          ["Patch", "ms"], [[name, load_time(name)] for name in sorted(names)])


def chain(count: int, closed: bool) -> Path:
    """Noise through filters in a row, which a delay may close into one loop."""
    lines = ["format: 1", f"out: n{count - 2}", "nodes:", "  hiss: {type: noise}",
             f"  n0: {{type: delay_line, length: 100, in: hiss{f' + n{count - 2}' * closed}}}"]
    lines += [f"  n{i}: {{type: loss_filter, in: n{i - 1}, pole: 0.01, gain: 0.9999}}"
              for i in range(1, count - 1)]
    return write("chain.yaml", "\n".join(lines) + "\n")


def speed_of(patch: object, voices: int) -> float:
    return min(timer("speed", patch, voices, 128)[0] for _ in range(REPEATS))


def scale() -> None:
    """up to 10,000 nodes and 1,024 voices"""
    rows = []
    for shape in ("chain", "loop"):
        for count in (100, 1000, 10000):
            patch = chain(count, shape == "loop")
            loading = load_time(patch)
            rows.append([shape, count, loading, loading * 1e3 / count, speed_of(patch, 1) / count])
    table("Filters in a row, open or closed into one loop.",
          ["Shape", "Nodes", "Load, ms", "Load, µs per node", "ns per node and sample"], rows)
    counts = (16, 64, 256, 1024)
    patches = {"waveguide": BENCH / "waveguide.yaml", "fm": BENCH / "fm.yaml", "pluck": "pluck"}
    table("Nanoseconds per voice and sample, by the number of voices.", ["Patch", *counts],
          [[name, *(speed_of(patch, voices) for voices in counts)]
           for name, patch in patches.items()])
