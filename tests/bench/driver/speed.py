"""The benchmark patches against Faust, and on each instruction set."""

import dataclasses
import functools

import faust
from product import Patch, cost, timer
from tools import BENCH, REPEATS, places, run, table, times

ROWS = list(faust.WAYS)


@dataclasses.dataclass
class Race:
    """Nanoseconds per voice and sample."""
    fused: float
    unfused: float
    faust_cost: float
    faust_form: faust.Form


@functools.cache
def supported() -> list[str]:
    """The instruction sets that this processor has, best first."""
    return ["baseline", "avx2", "avx512"][int(run(places.timer, "simd").out)::-1]


@functools.cache
def race(row: str, voices: int) -> Race:
    """Runners take turns, so that a slow spell of the machine falls on all of them. A form that is
    twice as slow as another drops out."""
    faust.difference(row)
    patch = Patch(BENCH / f"{row}.yaml", voices)
    ours: dict[bool, list[float]] = {True: [], False: []}
    theirs: dict[faust.Form, list[float]] = {
        form: [] for form in faust.forms(row) if voices % form.voices == 0}
    for _ in range(2 * REPEATS):
        for fused, laps in ours.items():
            laps += timer("speed", patch, 128, fused=fused)
        for form, laps in theirs.items():
            laps.append(float(run(faust.program(form), voices, 128).out))
        best = min(theirs, key=lambda form: min(theirs[form]))
        theirs = {form: laps for form, laps in theirs.items() if min(laps) < 2 * min(theirs[best])}
    return Race(min(ours[True]), min(ours[False]), min(theirs[best]), best)


def against_faust() -> None:
    """64 voices and one voice against Faust's fastest form"""
    rows = []
    for voices in (64, 1):
        # A string fills the vector with its own points, so its cost per voice hardly changes.
        for row in (row for row in ROWS if voices > 1 or row != "stiff_string"):
            result = race(row, voices)
            rows.append([row, voices, result.fused, result.unfused, result.faust_cost,
                         f"**{times(result.faust_cost / result.fused)}**", result.faust_form,
                         f"{faust.difference(row):.0f} dB" if voices > 1 else None])
    table("Nanoseconds per voice and sample. The ratio is Faust's time over Luthier's.",
          ["Patch", "Voices", "Luthier", "Unfused", "Faust", "Ratio", "Faust's fastest form",
           "Difference in sound"], rows)


def instruction_sets() -> None:
    """short blocks, and the narrower instruction sets"""
    best, *narrower = supported()
    rows = [[row, cost(Patch(BENCH / f"{row}.yaml", 64), block=32),
             *(cost(Patch(BENCH / f"{row}.yaml", 64, simd=simd)) for simd in narrower)]
            for row in ROWS]
    table("Nanoseconds per voice and sample at 64 voices.",
          ["Patch", f"`{best}`, block 32", *(f"`{simd}`" for simd in narrower)], rows)
