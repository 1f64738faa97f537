"""Whole processes on the shipped instruments."""

import json
import pathlib
import struct

import others
from tools import (CACHE, KEYS, RATE, REPEATS, Command, check_audible, install, least_cpu, render,
                   run, table, times, write)

SONGS = pathlib.Path("/usr/share/games/openttd/baseset/openmsx")
SOUND_FONT = "/usr/share/sounds/sf2/TimGM6mb.sf2"
CHOSEN = ["tttheme2", "relax_song", "keep_on_rolling"]  # dense in bends and controllers


def dense_song(seconds: int) -> pathlib.Path:
    """Twenty notes a second over five octaves, with the pedal lifted every four seconds."""
    track = bytearray()
    for step in range(seconds * 20):
        key = 33 + step * 17 % 60
        if step % 80 == 0:
            track += bytes([0, 0xB0, 64, 0, 0, 0xB0, 64, 127])
        track += bytes([0, 0x90, key, 50 + step * 7 % 60, 50, 0x80, key, 0])
    track += bytes([0, 0xB0, 64, 0, 0, 0xFF, 0x2F, 0])
    return write(f"dense{seconds}.mid", b"MThd" + struct.pack(">IHHH", 6, 0, 1, 500) +
                 b"MTrk" + struct.pack(">I", len(track)) + track)


def peer_cpu(command: Command) -> float:
    seconds = least_cpu(*command)
    check_audible(CACHE / "out.wav")
    return seconds


def pluck() -> None:
    """`pluck` with 64 notes held, against Csound's opcode"""
    install("csound")
    seconds = 60
    notes = [word for key in KEYS for word in ("--note", f"{key}:100:0:{seconds}")]
    ours = least_cpu(*render("pluck", *notes, "--seconds", seconds, "--no-sleep"))
    theirs = peer_cpu(others.csound("builtin", seconds))
    table(f"Processor seconds for {seconds} s of 64 held notes, as whole processes.",
          ["Luthier `pluck`", "Csound `pluck`", "Ratio"], [[ours, theirs, times(theirs / ours, 2)]])


def songs() -> None:
    """real songs on `pluck`, beside Csound and FluidSynth"""
    install("csound", "fluidsynth", "timgm6mb-soundfont", "openttd-openmsx")
    rows = []
    for name in CHOSEN:
        song = SONGS / f"{name}.mid"
        command = render("pluck", song, "--channels", ",".join(map(str, range(1, 17))), "--json")
        report = json.loads(run(*command).out)
        ours = least_cpu(*command)
        csound = peer_cpu(others.csound_command("f 0 3600\n", "-T", "-F", song))
        fluid = peer_cpu(["fluidsynth", "-niq", "-R", 0, "-C", 0, "-r", RATE, "-O", "float",
                          "-F", CACHE / "out.wav", SOUND_FONT, song])
        rows.append([name, float(report["seconds"]), report["notes"], ours,
                     *(f"{peer:.3g} ({times(peer / ours)})" for peer in (csound, fluid))])
    table("Processor seconds for a whole song, and in brackets Luthier's lead.",
          ["Song", "Seconds", "Notes", "Luthier `pluck`", "Csound `pluck`", "FluidSynth"], rows)


def threads() -> None:
    """two threads on `piano`"""
    song = dense_song(20)
    walls: dict[int, list[float]] = {1: [], 2: []}
    for _ in range(REPEATS):
        for count, laps in walls.items():
            laps.append(run(*render("piano", song, "--seconds", 20, threads=count)).wall)
    one, two = min(walls[1]), min(walls[2])
    table("Seconds on the clock for 20 s of `piano`, at 20 pedalled notes a second.",
          ["One thread", "Two threads", "Ratio"], [[one, two, times(one / two, 1.7)]])


def length() -> None:
    """time and peak memory against a song's length"""
    install("time")
    rows = []
    for seconds in (20, 200, 2000):
        command = render("pluck", dense_song(seconds), "--voices", 64, "--format", "pcm16")
        done = run("/usr/bin/time", "-f", "%M", *command)
        megabytes = int(done.err.split()[-1]) * 1024 / 1e6
        rows.append([seconds, done.cpu, done.cpu * 1e3 / seconds, megabytes])
    (CACHE / "out.wav").unlink()
    table("`pluck` with 64 voices, at 20 pedalled notes a second.",
          ["Song, s", "Processor, s", "ms per second", "Peak memory, MB"], rows)
