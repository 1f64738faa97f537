"""Builds what the benchmarks need and runs the chosen sections."""

import argparse
import contextlib
import io
import os
import pathlib
import re
import subprocess
import sys
import time
from collections.abc import Callable

import balance
import band
import convolution
import engine
import others
import parts
import songs
import speed
from tools import BENCH, RATE, ROOT, Failure, install, note, places, run


def figure(script: pathlib.Path) -> Callable[[], None]:
    def section() -> None:
        install("time")
        print(f"```text\n{run(script, places.build).out.strip()}\n```\n", flush=True)

    section.__doc__ = f"runs {script.relative_to(ROOT)}"
    return section


SECTIONS = {
    "faust": speed.against_faust, "others": others.others, "simd": speed.instruction_sets,
    "songs": songs.against_csound, "instruments": songs.against_release, "load": engine.load,
    "blocks": engine.blocks, "tail": engine.tail, "threads": songs.threads,
    "spellings": parts.spellings, "strings": parts.strings, "modes": parts.modes,
    "scale": engine.scale, "length": songs.length,
    "convolver": convolution.convolver,
    "band": band.against_fluidsynth, "band_songs": band.every_song,
    "balance": balance.against_fluidsynth,
    **{f"figures/{script.stem}": figure(script) for script in sorted(BENCH.glob("figures/*.sh"))},
}


def absolute(path: str) -> pathlib.Path:
    return pathlib.Path(path).absolute()


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(
        prog="tests/bench/run", formatter_class=argparse.RawDescriptionHelpFormatter,
        description="Prints benchmark figures as Markdown. Missing peers are installed with apt.",
        epilog="sections:\n" + "\n".join(f"  {name:20}{section.__doc__}"
                                         for name, section in SECTIONS.items()))
    parser.add_argument("sections", nargs="*", metavar="SECTION",
                        help="by default all; `figures` stands for every figures/NAME")
    parser.add_argument("--patch", action="append", choices=speed.ROWS,
                        help="time only this patch against the peers; repeatable")
    parser.add_argument("--build", type=absolute, metavar="FOLDER",
                        help="time this release build as it is; it needs the target bench_timer")
    parser.add_argument("--no-build", action="store_const", dest="build", const=places.build,
                        help="the same for the project's own build folder")
    parser.add_argument("--peers", type=absolute, metavar="FOLDER",
                        default=os.environ.get("LUTHIER_BENCH_PEERS") or places.peers,
                        help="where compiled peers are kept; by default LUTHIER_BENCH_PEERS, or "
                             "else build/bench")
    parser.add_argument("--released", type=absolute, metavar="PROGRAM",
                        help=f"a luthier of commit {songs.RELEASE}, which is otherwise built "
                             "among the peers")
    parser.add_argument("--write", action="store_true",
                        help="also put the results in their places in docs/performance.md")
    arguments = parser.parse_args()
    if arguments.write and arguments.patch:
        parser.error("--write needs every patch")
    built = [arguments.build / name for name in ("luthier", "bench_timer") if arguments.build]
    for program in [*built, arguments.released]:
        if program and not program.is_file():
            parser.error(f"there is no program {program}")
    wanted = arguments.sections or SECTIONS
    for name in wanted:
        if name not in SECTIONS and name != "figures":
            parser.error(f"there is no section '{name}'; choose from {', '.join(SECTIONS)}")
    arguments.sections = [name for name in SECTIONS if {name, name.split("/")[0]} & set(wanted)]
    return arguments


def build() -> None:
    for script, *arguments in (
            ["install-packages", "catch2"],
            ["build", "-DLUTHIER_TESTS=ON", "nodes/all", "host/all", "tests/bench/all"]):
        if subprocess.call([ROOT / "scripts" / script, *arguments]) != 0:
            sys.exit(1)


def processor() -> str:
    lines = pathlib.Path("/proc/cpuinfo").read_text().splitlines()
    names = [line.split(": ")[1] for line in lines if line.startswith("model name")]
    return f"{names[0]} ({len(names)} cores)" if names else "an unnamed processor"


def machine() -> str:
    compiler = run(*os.environ.get("CXX", "g++").split(), "--version").out.splitlines()[0]
    return (f"Measured on {processor()} with `{speed.supported()[0]}`, at {RATE // 1000} kHz.\n"
            f"The compiler is {compiler}.\n\n")


def write_to_manual(name: str, text: str) -> None:
    page = ROOT / "docs/performance.md"
    marks = re.compile(f"(<!-- {name} -->\n).*?(<!-- end -->)", re.DOTALL)
    content, found = marks.subn(lambda place: f"{place[1]}\n{text}{place[2]}",
                                page.read_text("utf-8"))
    if not found:
        raise Failure(f"{page} has no <!-- {name} --> and <!-- end --> to write between")
    page.write_text(content, "utf-8")


def main() -> int:
    arguments = parse_arguments()
    speed.ROWS[:] = arguments.patch or speed.ROWS
    if not arguments.build:
        build()
    places.build = arguments.build or places.build
    places.peers, places.released = arguments.peers, arguments.released
    places.peers.mkdir(parents=True, exist_ok=True)
    print(machine(), end="")
    if arguments.write:
        write_to_manual("machine", machine())
    failed = False
    for name in arguments.sections:
        print(f"### {name}\n", flush=True)
        start = time.monotonic()
        try:
            with contextlib.redirect_stdout(io.StringIO()) as text:
                SECTIONS[name]()
            print(text.getvalue(), end="", flush=True)
            if arguments.write:
                write_to_manual(name, text.getvalue())
        except (Failure, OSError) as failure:
            note(f"{name}: {failure}")
            failed = True
        note(f"{name} took {time.monotonic() - start:.0f} s")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
