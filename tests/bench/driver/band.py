"""`band` on whole songs."""

import json
import math
import statistics

from balance import fluidsynth
from product import UNFUSED, Patch, render
from songs import CHOSEN, OUR_COLUMNS, SONGS, race
from tools import WORK, floats, install, note, run, table

BAND = Patch("band")
KNEE = 0.7 * 0.99  # the limiter changes nothing below this
ROOM = 20  # dB by which songs are turned down, to see their peaks without the limiter


def against_fluidsynth() -> None:
    """real songs on `band`, beside FluidSynth with FluidR3"""
    install("fluidsynth", "fluid-soundfont-gm", "openttd-openmsx")
    rows = []
    for name in CHOSEN:
        song = SONGS / f"{name}.mid"
        rows.append([name, *race(BAND, [song], [fluidsynth(song),
                                                fluidsynth(song, "-R", 0, "-C", 0)])])
    table("Seconds for a whole song on `band`, and in brackets Luthier's lead.",
          ["Song", *OUR_COLUMNS, "FluidSynth", "FluidSynth, no effects"], rows)


def every_song() -> None:
    """the levels and the time of `band` on every packaged song"""
    install("fluidsynth", "fluid-soundfont-gm", "openttd-openmsx")
    figures: dict[str, list[float]] = {}
    for song in sorted(SONGS.glob("*.mid")):
        peer = run(*fluidsynth(song))
        done = run(*render(BAND, song, "--set", f"level={-ROOM}", "--json"), environment=UNFUSED)
        report = json.loads(done.out)
        data = (WORK / "out.wav").read_bytes()
        samples = floats(data[data.index(b"data") + 8:])[::7]
        stretches = [samples[i:i + 1400] for i in range(0, len(samples), 1400)]  # about 0.1 s
        power = sum(math.hypot(*stretch) ** 2 for stretch in stretches) / len(samples)
        limited = statistics.mean(max(abs(x) for x in stretch) * 10 ** (ROOM / 20) > KNEE
                                  for stretch in stretches)
        for name, value in {"Peak before the limiter, dB": ROOM + 20 * math.log10(report["peak"]),
                            "RMS, dB": ROOM + 10 * math.log10(power),
                            "Tenths of a second that reach the limiter, %": 100 * limited,
                            "Notes that choke or take a sounding voice, %":
                                100 * report["stolen"] / report["notes"],
                            "FluidSynth's time over Luthier's": peer.cpu / done.cpu,
                            "Peak MB": done.megabytes}.items():
            figures.setdefault(name, []).append(value)
        note(f"{song.stem}: " + ", ".join(f"{values[-1]:.2f}" for values in figures.values()))
    table(f"`band` on each of the {len(figures['Peak MB'])} songs, once and unfused.",
          ["Figure", "Least", "Median", "Most"],
          [[name, min(values), statistics.median(values), max(values)]
           for name, values in figures.items()])
