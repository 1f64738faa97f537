"""Csound, SuperCollider, Pure Data and STK: their nearest counterparts, not the same sound."""

from collections.abc import Callable

import speed
import supercollider
from tools import (KEYS, PEERS, RATE, REPEATS, ROOT, WORK, Command, beside, check_audible, freq_of,
                   install, least_cpu, run, table, write)


def csound_command(orchestra: str, score: str, *options: object) -> Command:
    """A large buffer and no peak chunk save time, and change no sample."""
    return ["csound", "-d", "-m0", "-W", "-f", "-K", "-b", 16384, "-o", WORK / "out.wav", *options,
            PEERS / orchestra, write("score.sco", score)]


def csound(instrument: str, seconds: int) -> Command:
    score = "".join(f'i "{instrument}" 0 {seconds} {freq_of(key)}\n' for key in KEYS)
    return csound_command("csound.orc", score)


def pure_data(row: str, seconds: int) -> Command:
    """The sum of the voices goes to a table, whose first second is saved."""
    script = write("pure_data.pd", f"""#N canvas 0 0 400 300 12;
#X obj 0 0 tabwrite~ sound;
#X obj 0 0 loadbang;
#X msg 0 0 \\; pd dsp 1;
#X obj 0 0 delay {seconds * 1000};
#X msg 0 0 \\; save write -bytes 4 out.wav sound \\; pd quit;
#X obj 0 0 receive save;
#X obj 0 0 soundfiler;
#X obj 0 0 table sound {RATE};
""" + "".join(f"#X obj 0 0 {row} {freq_of(key)};\n" for key in KEYS) + "".join(
        f"#X connect {a} 0 {b} 0;\n" for a, b in
        [(1, 2), (1, 0), (1, 3), (3, 4), (5, 6), *((8 + i, 0) for i in range(len(KEYS)))]))
    return ["pd", "-batch", "-noprefs", "-nogui", "-nosound", "-nomidi", "-nrt", "-r", RATE,
            "-path", PEERS, script]


def process_cost(command: Callable[[str, int], Command], row: str) -> float:
    """The difference between a long run and a short one leaves out the program's start."""
    short, long = 1, 9
    seconds = least_cpu(*command(row, long)) - least_cpu(*command(row, short))
    check_audible(WORK / "out.wav")
    return seconds * 1e9 / ((long - short) * RATE * len(KEYS))


def stk_cost(row: str) -> float:
    return min(float(run(WORK / "stk", row, 64, 128).out) for _ in range(REPEATS))


def others() -> None:
    """Csound, SuperCollider, Pure Data and STK"""
    install("csound", "supercollider-server", "puredata-core", "libstk-dev")
    run("g++", "-std=c++17", "-O3", "-march=native", "-ffast-math", "-I", ROOT, PEERS / "stk.cpp",
        "-lstk", "-o", WORK / "stk")
    rows = []
    for row in (row for row in speed.ROWS if row in supercollider.VOICES):
        ours = speed.race(row, 64).fused
        costs = [process_cost(csound, row),
                 process_cost(csound, "builtin") if row == "waveguide" else None,
                 process_cost(supercollider.command, row), process_cost(pure_data, row),
                 stk_cost(row)]
        rows.append([row, *(cost and beside(cost, ours) for cost in costs)])
    table("Nanoseconds per voice and sample at 64 voices, and in brackets Luthier's lead.",
          ["Patch", "Csound, from parts", "Csound `pluck`", "SuperCollider", "Pure Data", "STK"],
          rows)
