"""The convolver's share of a core and its worst block, beside zita-convolver."""

import pathlib
import random
import wave

from engine import RELOAD
from product import Patch, timer
from tools import BENCH, PEERS, RATE, REPEATS, WORK, install, run, table, times

BLOCK = 64


def stereo_noise(frames: int) -> pathlib.Path:
    path = WORK / f"response{frames}.wav"
    with wave.open(str(path), "wb") as file:
        file.setparams((2, 2, RATE, frames, "NONE", ""))
        file.writeframes(random.Random(1).randbytes(4 * frames))
    return path


def convolver() -> None:
    """stereo responses of up to 5 s, beside zita-convolver"""
    install("libzita-convolver-dev")
    peer = WORK / "zita_convolver"
    run("g++", "-O2", PEERS / "zita_convolver.cpp", "-lzita-convolver", "-pthread", "-o", peer)
    rows = []
    for seconds in (0.5, 2, 5):
        frames = int(seconds * RATE)
        patch = Patch(BENCH / "convolver.yaml", 1, (f"response={stereo_noise(frames)}",))
        runs = [timer("blocks", patch, BLOCK) for _ in range(REPEATS)]
        own = [min(takes) for takes in zip(*(numbers[1::2] for numbers in runs))]
        playing = [time for load, time in zip(runs[0][::2], own) if load != RELOAD]
        last = playing[-4 * RATE // BLOCK:]
        ours = 100 * sum(last) * 1e-6 / 4
        theirs = 100 * min(float(run(peer, frames).out) for _ in range(REPEATS)) / 10
        rows.append([f"{seconds} s", ours, theirs, times(theirs / ours), max(playing), max(own)])
    table(f"Blocks of {BLOCK} frames, which last {BLOCK * 1e6 / RATE:,.0f} µs.",
          ["Stereo response", "Luthier, % of a core", "zita-convolver", "Ratio", "Worst block, µs",
           "Worst in a reload"], rows)
