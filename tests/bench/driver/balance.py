"""Measures the levels of `band` against FluidSynth's. Run as a script, it also corrects them:

    python3 tests/bench/driver/balance.py [--build FOLDER] [PROGRAM ...]

That rewrites those programs' rows in patches/parts/band/balance.yaml. With none named it rewrites
them all, and the column dB in patches/parts/drums_voice.yaml. Run it after changing a sound that
`band` uses.
"""

import argparse
import array
import dataclasses
import hashlib
import json
import math
import pathlib
import re
import statistics
import struct
from collections.abc import Callable, Sequence

from tools import RATE, ROOT, WORK, Command, install, places, run, table, write

SOUND_FONT = "/usr/share/sounds/sf2/FluidR3_GM.sf2"
BAND = ROOT / "patches/band.yaml"
PROGRAMS = range(128)
DRUMS = range(35, 82)
WHOLE_KIT = range(27, 88)
KNOTS = range(24, 97, 12)  # the keys of the columns in balance.yaml
SILENT = -100  # dB
GAP = 50  # ms between one note's end and the next


@dataclasses.dataclass(frozen=True)
class Note:
    program: int | None  # None for a drum
    key: int
    velocity: int = 100
    length: int = 1000  # ms


@dataclasses.dataclass(frozen=True)
class Level:
    """dB, of both channels' power."""
    whole: float  # over the note's length
    loudest: float  # over its loudest 200 ms

    @property
    def mean(self) -> float:
        return (self.whole + self.loudest) / 2


def song_of(notes: Sequence[Note]) -> bytes:
    """One note after another, without effects. Each is cut off at its end. A tick is 1 ms."""
    track = bytearray()
    for channel in (0, 9):
        for controller, value in ((7, 100), (91, 0), (93, 0)):
            track += bytes([0, 0xB0 | channel, controller, value])
    for note in notes:
        channel = 9 if note.program is None else 0
        track += bytes([GAP, 0xC0 | channel, note.program or 0,
                        0, 0x90 | channel, note.key, note.velocity,
                        0x80 | note.length >> 7, note.length & 127, 0x80 | channel, note.key, 0,
                        0, 0xB0 | channel, 120, 0])
    track += bytes([GAP, 0xFF, 0x2F, 0])
    return b"MThd" + struct.pack(">IHHH4sI", 6, 0, 1, 500, b"MTrk", len(track)) + track


def levels_in(wav: pathlib.Path, notes: Sequence[Note]) -> list[Level]:
    step = 2 * RATE * GAP // 1000  # samples of both channels

    def decibels(energies: Sequence[float]) -> float:
        return 10 * math.log10(max(sum(energies) / (len(energies) * step), 1e-20))

    levels = []
    with wav.open("rb") as file:
        file.seek(file.read(4096).index(b"data") + 8)
        for note in notes:
            energies = [math.hypot(*array.array("f", file.read(4 * step))) ** 2
                        for _ in range(1 + note.length // GAP)][1:]
            levels.append(Level(decibels(energies), max(decibels(energies[i:i + 4])
                                                        for i in range(len(energies) - 3))))
    wav.unlink()
    return levels


def play(command: Callable[[pathlib.Path], Command], notes: Sequence[Note]) -> list[Level]:
    levels = []
    for first in range(0, len(notes), 500):  # keeps the sound files small
        some = notes[first:first + 500]
        run(*command(write("notes.mid", song_of(some))), environment={"LUTHIER_FUSE": "off"})
        levels += levels_in(WORK / "out.wav", some)
    return levels


def fluidsynth(song: pathlib.Path, *options: object) -> Command:
    return ["fluidsynth", "-niq", *options, "-r", RATE, "-O", "float", "-F", WORK / "out.wav",
            SOUND_FONT, song]


def theirs(notes: Sequence[Note]) -> list[Level]:
    """Kept among the peers, since they never change."""
    kept = places.peers / f"fluid-{hashlib.sha1(song_of(notes)).hexdigest()[:12]}.json"
    if not kept.exists():
        install("fluidsynth", "fluid-soundfont-gm")
        levels = play(lambda song: fluidsynth(song, "-R", 0, "-C", 0), notes)
        places.peers.mkdir(parents=True, exist_ok=True)
        kept.write_text(json.dumps([dataclasses.astuple(level) for level in levels]))
    return [Level(*pair) for pair in json.loads(kept.read_text())]


def ours(notes: Sequence[Note]) -> list[Level]:
    return play(lambda song: [places.luthier, "render", BAND, song, "--threads", 1,
                              "-o", WORK / "out.wav"], notes)


def against_fluidsynth() -> None:
    """the levels of `band`'s programs and drums, beside FluidSynth's"""
    rows = []
    for key, velocity, length in ((60, 100, 1000), (60, 100, 250), (64, 80, 2000), (45, 100, 1000),
                                  (55, 50, 500), (69, 127, 500), (79, 100, 1000)):
        notes = [*(Note(program, key, velocity, length) for program in PROGRAMS),
                 *(Note(None, drum, velocity, length) for drum in DRUMS)]
        gaps = [(note, our.whole - their.whole)
                for note, our, their in zip(notes, ours(notes), theirs(notes))
                if their.whole > SILENT]
        middle = statistics.median(gap for note, gap in gaps if note.program is not None)
        programs = [abs(gap - middle) for note, gap in gaps if note.program is not None]
        drums = [abs(gap - middle) for note, gap in gaps if note.program is None]
        rows.append([key, velocity, f"{length / 1000:g}",
                     f"{sum(gap <= 6 for gap in programs)} of {len(programs)}",
                     f"{statistics.quantiles(programs, n=10)[-1]:.1f}",
                     f"{sum(gap <= 9 for gap in drums)} of {len(drums)}",
                     f"{statistics.quantiles(drums, n=10)[-1]:.1f}",
                     f"{min(gap for _, gap in gaps) - middle:.1f}"])
    table("Levels of single notes against FluidSynth's, after taking out the programs' median.",
          ["Key", "Velocity", "Seconds", "Programs within 6 dB", "Nine in ten within, dB",
           "Drums within 9 dB", "Nine in ten within, dB", "Lowest of all, dB"], rows)


def shortfalls(notes: Sequence[Note]) -> dict[Note, float]:
    """The dB that each note lacks, if both programs play it."""
    return {note: their.mean - our.mean
            for note, our, their in zip(notes, ours(notes), theirs(notes))
            if min(our.mean, their.mean) > SILENT}


def correct_rows(path: pathlib.Path, correct: Callable[[list[float]], list[str]]) -> None:
    """`correct` takes the numbers of a table's row, and gives new text for its first cells."""
    def corrected(row: re.Match[str]) -> str:
        cells = row[1].split(",")
        new = correct([float(cell) for cell in cells])
        return f"- [{','.join(new + cells[len(new):])}]"

    path.write_text(re.sub(r"- \[(.*?)\]", corrected, path.read_text("utf-8")), "utf-8")


def level_programs(programs: Sequence[int]) -> None:
    keys = range(KNOTS[0], KNOTS[-1] + 1, 4)
    lacks = shortfalls([Note(program, key, velocity) for program in programs for key, velocity in
                        [*((key, 100) for key in keys), (48, 50), (72, 50)]])

    def correct(row: list[float]) -> list[str]:
        program, *gains, power = row
        if program not in programs:
            return []
        loud = {note.key: lack for note, lack in lacks.items()
                if note.program == program and note.velocity == 100}
        soft = [lack - loud[note.key] for note, lack in lacks.items()
                if note.program == program and note.velocity == 50 and note.key in loud]
        # A knot answers for the keys near it. If FluidR3 has none there, it follows its neighbour.
        wanted = {knot: gain + statistics.mean(near) for knot, gain in zip(KNOTS, gains)
                  if (near := [lack for key, lack in loud.items() if abs(key - knot) <= 4])}
        middle = statistics.median(wanted.values())
        gains = [wanted[min(wanted, key=lambda other: abs(other - knot))] for knot in KNOTS]
        power += statistics.mean(soft) / (20 * math.log10(50 / 100))
        return [f"{program:3.0f}",
                *(f"{min(max(gain, middle - 15), middle + 15):z6.1f}" for gain in gains),
                f"{power:z5.1f}"]

    correct_rows(ROOT / "patches/parts/band/balance.yaml", correct)


def level_drums() -> None:
    lacks = shortfalls([Note(None, key) for key in WHOLE_KIT])
    correct_rows(ROOT / "patches/parts/drums_voice.yaml",
                 lambda row: [f"{row[0]:.0f}", f"{row[1] + lacks[Note(None, int(row[0]))]:z6.1f}"])


def main() -> None:
    parser = argparse.ArgumentParser(description="Sets the levels of `band` from FluidSynth's.")
    parser.add_argument("programs", nargs="*", type=int, metavar="PROGRAM",
                        help="0 to 127; by default all, and the drums")
    parser.add_argument("--build", type=pathlib.Path, default=places.build, metavar="FOLDER",
                        help="where the program luthier is")
    arguments = parser.parse_args()
    if not set(arguments.programs) <= set(PROGRAMS):
        parser.error("programs go from 0 to 127")
    places.build = arguments.build.absolute()
    level_programs(arguments.programs or PROGRAMS)
    if not arguments.programs:
        level_drums()


if __name__ == "__main__":
    main()
