"""Builds each Faust program in every form that is ever the fastest, and checks its sound."""

import concurrent.futures
import dataclasses
import functools
import hashlib
import math
import os
from collections.abc import Sequence
from pathlib import Path

from product import Patch, timer
from tools import BENCH, PEERS, ROOT, WORK, Failure, floats, install, note, places, rms, run

# Faust's noise and our phase counters rely on integers that wrap.
FLAGS = "-std=c++17 -O3 -march=native -ffast-math -fwrapv".split()
if os.uname().machine == "x86_64":
    FLAGS.append("-mprefer-vector-width=512")


@dataclasses.dataclass(frozen=True)
class Form:
    """One way to turn peers/ROW.dsp into a program."""
    row: str
    voices: int  # in one instance
    compiler: str
    options: str  # Faust's
    function: str = "voice"

    def __str__(self) -> str:
        return ", ".join(["per voice" if self.voices == 1 else f"{self.voices} in one",
                          self.compiler.split()[0], f"`{self.options or '-scal'}`",
                          *["factored sine"] * (self.function == "factored_voice")])


EVERY_ROW = [(1, "g++", ""), (1, "clang++", ""), (1, "g++", "-vec -lv 1"),
             (1, "clang++", "-vec -vs 128"), (16, "g++", ""), (16, "clang++", "")]
WAYS = {
    "waveguide": [*EVERY_ROW, (1, "g++", "-vec"), (1, "clang++", "-vec"), (4, "g++", ""),
                  (4, "clang++", ""), (8, "clang++", "")],
    "fm": [*EVERY_ROW[2:4], (1, "g++", "-vec"), (1, "clang++", "-vec"),
           (16, "clang++", "-vec -fun")],
    "feedback": [*EVERY_ROW[:2], *EVERY_ROW[4:], (8, "clang++", "")],
    "stiff_string": [(1, "g++ -fno-tree-slp-vectorize", ""), (1, "clang++", ""),
                     (1, "g++", "-vec")],
    "subtractive": [*EVERY_ROW, (1, "clang++", "-vec"), (4, "clang++", ""),
                    (16, "clang++", "-vec -fun")],
}


def forms(row: str) -> list[Form]:
    functions = ["voice", "factored_voice"] if row in ("fm", "feedback") else ["voice"]
    return [Form(row, *way, function) for way in WAYS[row] for function in functions]


@functools.cache
def toolchain() -> str:
    """Whatever else decides the machine code."""
    install("faust", "clang")
    return (run("faust", "--version").out + run("clang++", "--version").out +
            run("g++", *FLAGS, "-Q", "--help=target", "--version").out)


@functools.cache
def program(form: Form) -> Path:
    source = PEERS / f"{form.row}.dsp"
    files = [source, PEERS / "voice.lib", PEERS / "faust_host.cpp", BENCH / "stopwatch.hpp"]
    recipe = repr((form, FLAGS, toolchain(), [file.read_text() for file in files]))
    folder = places.peers / f"{form.row}-{hashlib.sha1(recipe.encode()).hexdigest()[:12]}"
    if not (folder / "faust").exists():
        note(f"Building Faust's {form.row} ({form})")
        folder.mkdir(exist_ok=True)
        (folder / "program.dsp").write_text(
            f'process = sum(i, {form.voices}, library("{source.name}").{form.function}(i));\n')
        run("faust", "-cn", "Program", "-I", PEERS, *form.options.split(), folder / "program.dsp",
            "-o", folder / "program.hpp")
        run(*form.compiler.split(), *FLAGS, f"-DVOICES={form.voices}", "-I", ROOT, "-I", folder,
            PEERS / "faust_host.cpp", "-o", folder / "unfinished")
        (folder / "unfinished").rename(folder / "faust")
    return folder / "faust"


def decibels(ratio: float) -> float:
    return 20 * math.log10(max(ratio, 1e-9))


@functools.cache
def difference(row: str) -> float:
    """The worst form's difference from Luthier over 64 voices, in dB below the sound."""
    toolchain()
    with concurrent.futures.ThreadPoolExecutor(os.cpu_count()) as pool:
        list(pool.map(program, forms(row)))
    dump = WORK / "sound.raw"

    def ours(*settings: str) -> Sequence[float]:
        timer("speed", Patch(BENCH / f"{row}.yaml", 64, settings), 128, dump, fused=not settings)
        return floats(dump.read_bytes())

    def theirs(form: Form) -> Sequence[float]:
        run(program(form), 64, 128, dump)
        return floats(dump.read_bytes())

    wanted, compared = ours(), forms(row)
    if row == "waveguide":
        for form in compared:
            if not abs(decibels(rms(theirs(form)) / rms(wanted))) < 1.5:
                raise Failure(f"Faust's waveguide ({form}) is not as loud as Luthier's")
        wanted, compared = ours("noisy=0"), [Form(row, 1, "g++", "", "noiseless_voice")]
    errors = []
    for form in compared:
        errors.append(decibels(rms([a - b for a, b in zip(theirs(form), wanted)]) / rms(wanted)))
        if not errors[-1] < -50:
            raise Failure(f"Faust's {row} ({form}) differs from Luthier's by {errors[-1]:.0f} dB")
    return max(errors)
