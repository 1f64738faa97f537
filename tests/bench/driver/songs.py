"""Whole processes on the shipped instruments."""

import json
import pathlib
import struct
import tempfile

import others
from product import Patch, render, warm
from tools import (RATE, REPEATS, ROOT, WORK, Command, Failure, Run, beside, check_audible, install,
                   note, places, run, shown, table, times, write)

RELEASE = "87a0b33"
SONGS = pathlib.Path("/usr/share/games/openttd/baseset/openmsx")
SOUND_FONT = "/usr/share/sounds/sf2/TimGM6mb.sf2"
CHOSEN = ["tttheme2", "relax_song", "keep_on_rolling"]  # dense in bends and controllers
OUR_COLUMNS = ["Luthier", "No compiler", "Cold cache", "Peak MB"]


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


def released_program() -> pathlib.Path:
    if places.released:
        return places.released
    folder = places.peers / RELEASE
    if not (folder / "finished").exists():
        note(f"Building commit {RELEASE}, which takes a few minutes the first time")
        install("git")
        folder.mkdir(exist_ok=True)
        run("git", "-C", ROOT, "archive", "-o", WORK / "release.tar", RELEASE)
        run("tar", "-xf", WORK / "release.tar", "-C", folder)
        run("cmake", "-S", folder, "-B", folder / "build", "-G", "Ninja")
        run("ninja", "-C", folder / "build", "nodes/all", "host/all")
        (folder / "finished").touch()
    return folder / "build/luthier"


def race(patch: Patch, options: Command, peers: list[Command]) -> list[object]:
    """The cells of OUR_COLUMNS, then one for each peer. All take turns."""
    command = render(patch, *options, "--json")
    cached: list[Run] = []
    bare: list[Run] = []
    cold: list[Run] = []
    theirs: list[list[float]] = [[] for _ in peers]
    for _ in range(REPEATS):
        cached.append(run(*command, environment=warm(patch)))
        bare.append(run(*command, environment={"XDG_CACHE_HOME": tempfile.mkdtemp(dir=WORK),
                                               "CXX": "/nonexistent"}))
        cold.append(run(*command, environment={"XDG_CACHE_HOME": tempfile.mkdtemp(dir=WORK)}))
        check_audible(WORK / "out.wav")
        for peer, laps in zip(peers, theirs):
            laps.append(run(*peer).cpu)
            check_audible(WORK / "out.wav")
    if any(json.loads(done.out)["fused"] for done in bare):
        raise Failure(f"{patch.name} was fused without a compiler")
    ours = min(done.cpu for done in cached)
    fused = all(json.loads(done.out)["fused"] for done in cached)
    return [shown(ours) + ("" if fused else ", unfused"), min(done.cpu for done in bare),
            min(done.wall for done in cold), max(done.megabytes for done in cached + bare + cold),
            *(beside(min(laps), ours) for laps in theirs)]


def against_csound() -> None:
    """real songs on `pluck`, beside Csound and FluidSynth"""
    install("csound", "fluidsynth", "timgm6mb-soundfont", "openttd-openmsx")
    rows = []
    for name in CHOSEN:
        song = SONGS / f"{name}.mid"
        peers = [others.csound_command(orchestra, "f 0 3600\n", "-T", "-F", song)
                 for orchestra in ("bare_pluck.orc", "full_pluck.orc")]
        peers.append(["fluidsynth", "-niq", "-R", 0, "-C", 0, "-r", RATE, "-O", "float",
                      "-F", WORK / "out.wav", SOUND_FONT, song])
        rows.append([name, *race(Patch("pluck"), [song, "--channels", "all", "--block", 128],
                                 peers)])
    table("Seconds for a whole song on `pluck`, and in brackets Luthier's lead.",
          ["Song", *OUR_COLUMNS, "Csound, bare", "Csound, same features", "FluidSynth"], rows)


def against_release() -> None:
    """a real song on other instruments, beside the released program"""
    install("openttd-openmsx")
    options: Command = [SONGS / f"{CHOSEN[-1]}.mid", "--block", 128]
    rows = [[f"`{patch.name}`",
             *race(patch, options, [render(patch, *options, program=released_program())])]
            for patch in map(Patch, ("guitar", "fm_electric_piano", "piano"))]
    table(f"Seconds for {CHOSEN[-1]} without its drums, and in brackets the lead over the release.",
          ["Instrument", *OUR_COLUMNS, f"Commit {RELEASE}"], rows)


def threads() -> None:
    """two threads on `piano`"""
    patch, song = Patch("piano"), dense_song(20)
    walls: dict[int, list[float]] = {1: [], 2: []}
    for _ in range(REPEATS):
        for count, laps in walls.items():
            command = render(patch, song, "--seconds", 20, threads=count)
            laps.append(run(*command, environment=warm(patch)).wall)
    one, two = min(walls[1]), min(walls[2])
    table("Seconds on the clock for 20 s of `piano`, at 20 pedalled notes a second.",
          ["One thread", "Two threads", "Ratio"], [[one, two, times(one / two)]])


def length() -> None:
    """time and peak memory against a song's length"""
    patch = Patch("pluck")
    rows = []
    for seconds in (100, 1000):
        done = run(*render(patch, dense_song(seconds), "--format", "pcm16"),
                   environment=warm(patch))
        rows.append([seconds, done.cpu * 1e3 / seconds, done.megabytes])
    table("`pluck` at 20 pedalled notes a second.",
          ["Song, s", "Processor ms per second", "Peak MB"], rows)
