"""The engine on its own: deadlines, tails, loading and scale."""

import statistics

from product import Patch, cost, timer
from tools import BENCH, RATE, REPEATS, ROOT, WORK, places, run, table, times, write

PLAYING, CHORD, RELOAD = range(3)  # Load, in timer.cpp


def blocks() -> None:
    """the worst block of a chord and of a reload"""
    patches = {"`pluck`": Patch("pluck", 64), "`piano`": Patch("piano", 16),
               "`morph`": Patch("morph", 10, ("alpha=0", "plucked=nylon"))}
    for seconds in (0.25, 4):
        patches[f"Echoes, {32 * seconds * RATE * 4 / 1e6:.1f} MB"] = Patch(
            BENCH / "echoes.yaml", 32, (f"seconds={seconds}",))
    block = 128
    rows = []
    for name, patch in patches.items():
        runs = [timer("blocks", patch, block) for _ in range(REPEATS)]
        loads = runs[0][::2]
        own = [min(takes) for takes in zip(*(numbers[1::2] for numbers in runs))]
        worst = [max(time for load, time in zip(loads, own) if load == kind)
                 for kind in (PLAYING, CHORD, RELOAD)]
        rows.append([name, patch.voices, statistics.median(own), *worst,
                     max(max(numbers[1::2]) for numbers in runs)])
    table(f"Microseconds for a block of {block} frames, which lasts {block * 1e6 / RATE:,.0f}.",
          ["Patch", "Voices", "Median", "Worst: single notes", "Worst: all voices start",
           "Worst: reload", "Worst with interruptions"], rows)


def tail() -> None:
    """the cost at both ends of a 120 s tail"""
    rows = []
    for patch in (Patch("pluck", 64), Patch("piano", 16)):
        start, end = timer("tail", patch, 128)
        rows.append([f"`{patch.name}`", patch.voices, start, end, times(end / start)])
    table("Nanoseconds per voice and sample in a 120 s tail, with no voice asleep.",
          ["Patch", "Voices", "First 5 s", "Last 5 s", "Last / first"], rows)


def load_time(patch: Patch, fused: bool) -> float:
    return min(timer("load", patch, fused=fused)[0] for _ in range(REPEATS))


def load() -> None:
    """the time to load and to compile each shipped instrument"""
    rows = []
    for name in sorted(file.stem for file in (ROOT / "patches").glob("*.yaml")):
        cache = WORK / f"empty-{name}"
        cache.mkdir()
        compiled = run(places.luthier, "compile", name, environment={"XDG_CACHE_HOME": str(cache)})
        rows.append([f"`{name}`", load_time(Patch(name), True), load_time(Patch(name), False),
                     compiled.cpu])
    table("Processor time in a new process.",
          ["Instrument", "Load, ms", "Load unfused, ms", "`luthier compile`, s"], rows)


def chain(count: int, closed: bool) -> Patch:
    """Noise through filters in a row, which a delay may close into one loop."""
    lines = ["format: 1", f"out: n{count - 2}", "nodes:", "  hiss: {type: noise}",
             f"  n0: {{type: delay_line, length: 100, in: hiss{f' + n{count - 2}' * closed}}}"]
    lines += [f"  n{i}: {{type: loss_filter, in: n{i - 1}, pole: 0.01, gain: 0.9999}}"
              for i in range(1, count - 1)]
    return Patch(write(f"chain{count}{closed}.yaml", "\n".join(lines) + "\n"), 1)


def scale() -> None:
    """up to 10,000 nodes and 1,024 voices"""
    rows = []
    for shape in ("chain", "loop"):
        for count in (100, 1000, 10000):
            patch = chain(count, shape == "loop")
            rows.append([shape, count, load_time(patch, False), cost(patch, fused=False) / count])
    table("Filters in a row, open or closed into one loop, unfused.",
          ["Shape", "Nodes", "Load, ms", "ns per node and sample"], rows)
    counts = (16, 256, 1024)
    table("Nanoseconds per voice and sample, by the number of voices.", ["Patch", *counts],
          [[row, *(cost(Patch(BENCH / f"{row}.yaml", voices)) for voices in counts)]
           for row in ("waveguide", "fm")])
