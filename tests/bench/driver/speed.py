"""The four benchmark patches against Faust."""

import functools

import faust
from tools import BENCH, REPEATS, run, table, timer, times

TARGETS = {"waveguide": 4, "fm": 2.5, "feedback": 4, "stiff_string": 6}
ROWS = list(TARGETS)

Results = dict[str | faust.Form, float]


@functools.cache
def instruction_sets() -> list[str]:
    """Those that this processor has, best first."""
    return ["baseline", "avx2", "avx512"][int(timer("simd")[0])::-1]


@functools.cache
def race(row: str, voices: int, block: int) -> Results:
    """Nanoseconds per voice and sample, by instruction set and by Faust form. Runners take turns,
    so that a slow spell of the machine falls on all of them. A form that is twice as slow as
    another drops out."""
    faust.difference(row)
    laps: dict[str | faust.Form, list[float]] = {}
    forms = [form for form in faust.forms(row) if voices % form.voices == 0]
    for _ in range(REPEATS):
        for simd in instruction_sets():
            laps.setdefault(simd, []).extend(
                timer("speed", BENCH / f"{row}.yaml", voices, block, simd=simd))
        for form in forms:
            laps.setdefault(form, []).append(float(run(faust.program(form), voices, block).out))
        forms = [form for form in forms if not any(
            rival.voices == form.voices and 2 * min(laps[rival]) < min(laps[form])
            for rival in forms)]
    return {runner: min(values) for runner, values in laps.items()}


def faust_times(results: Results, voices_in_one: int) -> dict[faust.Form, float]:
    return {form: cost for form, cost in results.items()
            if isinstance(form, faust.Form) and form.voices == voices_in_one}


def against_faust() -> None:
    """64 voices against Faust and the targets"""
    rows = []
    for row in ROWS:
        results = race(row, 64, 128)
        ours = results[instruction_sets()[0]]
        form, single = min(faust_times(results, 1).items(), key=lambda entry: entry[1])
        sixteen = min(faust_times(results, 16).values(), default=None)
        rows.append([row, ours, single, form, times(single / ours, TARGETS[row]),
                     sixteen, sixteen and times(sixteen / ours, 1),
                     f"{faust.difference(row):.0f} dB"])
    table(f"Nanoseconds per voice and sample: 64 voices, block 128, {instruction_sets()[0]}.",
          ["Patch", "Luthier", "Faust, per voice", "Its best form", "Ratio",
           "Faust, sixteen in one", "Ratio", "Difference in sound"], rows)


def matrix() -> None:
    """1 to 256 voices, blocks of 32 and 128, each instruction set"""
    rows = []
    for row in ROWS:
        for voices in (1, 16, 64, 256):
            for block in (32, 128):
                results = race(row, voices, block)
                single = min(faust_times(results, 1).values())
                cells = [f"{results[simd]:.3g} ({times(single / results[simd])})"
                         for simd in instruction_sets()]
                rows.append([row, voices, block, *cells, single,
                             min(faust_times(results, 16).values(), default=None)])
    table("Nanoseconds per voice and sample, and in brackets the speed against per-voice Faust.",
          ["Patch", "Voices", "Block", *instruction_sets(), "Faust, per voice",
           "Faust, sixteen in one"], rows)
