"""The four benchmark patches against Faust."""

import functools

import faust
from tools import BENCH, REPEATS, run, table, timer, times

TARGETS = {"waveguide": 4, "fm": 2.5, "feedback": 4, "stiff_string": 6}
ROWS = list(TARGETS)


@functools.cache
def instruction_sets():
    """Those that this processor has, best first."""
    return ["baseline", "avx2", "avx512"][int(timer("simd")[0])::-1]


@functools.cache
def race(row, voices, block):
    """Nanoseconds per voice and sample, by instruction set and by Faust form. Runners take turns,
    so that a slow spell of the machine falls on all of them. A form that is twice as slow as
    another drops out."""
    faust.difference(row)
    laps = {}
    forms = [form for form in faust.forms(row) if voices % form.voices == 0]
    for _ in range(REPEATS):
        for simd in instruction_sets():
            laps.setdefault(simd, []).extend(
                timer("speed", BENCH / f"{row}.yaml", voices, block, simd=simd))
        for form in forms:
            laps.setdefault(form, []).append(float(run(faust.program(form), voices, block).out))
        forms = [form for form in forms if not any(
            rival.voices == form.voices and 2 * min(laps[rival]) < min(laps[form]) for rival in forms)]
    return {runner: min(values) for runner, values in laps.items()}


def fastest_faust(results, voices_in_one):
    forms = [form for form in results
             if isinstance(form, faust.Form) and form.voices == voices_in_one]
    return min(forms, key=results.get, default=None)


def against_faust():
    """64 voices against Faust and the targets"""
    rows = []
    for row in ROWS:
        results = race(row, 64, 128)
        ours = results[instruction_sets()[0]]
        single, sixteen = fastest_faust(results, 1), fastest_faust(results, 16)
        rows.append([row, ours, results[single], single, times(results[single] / ours, TARGETS[row]),
                     results.get(sixteen), sixteen and times(results[sixteen] / ours, 1),
                     f"{faust.difference(row):.0f} dB"])
    table(f"Nanoseconds per voice and sample: 64 voices, block 128, {instruction_sets()[0]}.",
          ["Patch", "Luthier", "Faust, per voice", "Its best form", "Ratio",
           "Faust, sixteen in one", "Ratio", "Difference in sound"], rows)


def matrix():
    """1 to 256 voices, blocks of 32 and 128, each instruction set"""
    rows = []
    for row in ROWS:
        for voices in (1, 16, 64, 256):
            for block in (32, 128):
                results = race(row, voices, block)
                single = results[fastest_faust(results, 1)]
                cells = [f"{results[simd]:.3g} ({times(single / results[simd])})"
                         for simd in instruction_sets()]
                rows.append([row, voices, block, *cells, single,
                             results.get(fastest_faust(results, 16))])
    table("Nanoseconds per voice and sample, and in brackets the speed against per-voice Faust.",
          ["Patch", "Voices", "Block", *instruction_sets(), "Faust, per voice",
           "Faust, sixteen in one"], rows)
