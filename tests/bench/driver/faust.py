"""Builds each Faust program in every form that is ever the fastest, and checks its sound."""

import concurrent.futures
import dataclasses
import functools
import hashlib
import math
import os
from collections.abc import Sequence
from pathlib import Path

from tools import (BENCH, CACHE, PEERS, ROOT, Failure, floats, install, note, rms, run, timer)

# Faust's noise and our phase counters rely on integers that wrap.
FLAGS = "-std=c++17 -O3 -march=native -ffast-math -fwrapv".split()
if os.uname().machine == "x86_64":
    FLAGS.append("-mprefer-vector-width=512")

ONE_VOICE = [("g++", ""), ("clang++", ""), ("g++", "-vec"), ("clang++", "-vec"),
             ("g++", "-vec -lv 1"), ("clang++", "-vec -vs 128")]
SIXTEEN = [("g++", ""), ("clang++", ""), ("clang++", "-vec")]
STRING = [("g++ -fno-tree-slp-vectorize", ""), ("clang++", ""), ("g++", "-vec")]


@dataclasses.dataclass(frozen=True)
class Form:
    row: str
    process: str
    compiler: str
    options: str

    @property
    def voices(self) -> int:
        return 16 if self.process == "sixteen" else 1

    def __str__(self) -> str:
        return f"{self.compiler.split()[0]}, {self.options or 'scalar'}"


def forms(row: str) -> list[Form]:
    if row == "stiff_string":
        return [Form(row, "process", *way) for way in STRING]
    return ([Form(row, "process", *way) for way in ONE_VOICE] +
            [Form(row, "sixteen", *way) for way in SIXTEEN])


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
    folder = CACHE / f"{form.row}-{hashlib.sha1(recipe.encode()).hexdigest()[:12]}"
    if not (folder / "faust").exists():
        note(f"Building Faust's {form.row} ({form.process}; {form})")
        folder.mkdir(exist_ok=True)
        run("faust", "-cn", "Program", "-pn", form.process, *form.options.split(), source,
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
    dump = CACHE / "sound.raw"

    def ours(*settings: object) -> Sequence[float]:
        timer(*settings, "speed", BENCH / f"{row}.yaml", 64, 128, dump)
        return floats(dump.read_bytes())

    def theirs(form: Form) -> Sequence[float]:
        run(program(form), 64, 128, dump)
        return floats(dump.read_bytes())

    wanted, compared = ours(), forms(row)
    if row == "waveguide":
        for form in compared:
            if not abs(decibels(rms(theirs(form)) / rms(wanted))) < 1.5:
                raise Failure(f"Faust's waveguide ({form}) is not as loud as Luthier's")
        wanted, compared = ours("--set", "noisy", 0), [Form(row, "noiseless", "g++", "")]
    errors = []
    for form in compared:
        errors.append(decibels(rms([a - b for a, b in zip(theirs(form), wanted)]) / rms(wanted)))
        if not errors[-1] < -50:
            raise Failure(f"Faust's {row} ({form}) differs from Luthier's by {errors[-1]:.0f} dB")
    return max(errors)
