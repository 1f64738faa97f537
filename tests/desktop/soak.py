"""Plays a looping song under PipeWire for many minutes, while the patch is saved and other streams,
sinks and buffer sizes come and go. Fails if memory grows, a note sticks or the playing ends."""

import array
import collections
import pathlib
import random
import re
import struct
import sys
import time

from desktop import Process
from servers import PipeWire

RATE = 48000
ROUND = 2 * RATE  # frames of the song
ALLOWED_GROWTH = 2048  # KiB
# The right channel counts the keys that are down.
PATCH = """format: 1
voice:
  count: 16
  nodes:
    tone: {type: sine_table, freq: note.freq}
  out: [note.gate * tone / 16, note.gate / 16]
nodes:
  echo: {type: delay_line, in: "voice[0] + echo / 4", length: %d}
out: ["voice[0] + echo / 4", "voice[1]"]
"""


def song() -> bytes:
    """Two seconds: overlapping notes, then half a second's rest. A tick is a millisecond."""
    events = sorted((100 * i + held, bytes([0x90, 48 + 7 * i % 24, velocity]))
                    for i in range(12) for held, velocity in ((0, 100), (350, 0)))
    track, now = b"", 0
    for tick, message in [*events, (2000, b"\xff\x2f\x00")]:
        track += bytes([0x80 | (tick - now) >> 7, (tick - now) & 0x7F]) + message
        now = tick
    return struct.pack(">4sIHHH4sI", b"MThd", 6, 0, 1, 500, b"MTrk", len(track)) + track


def holdings(play: Process) -> tuple[int, int]:
    """Resident KiB, and open files."""
    folder = pathlib.Path(f"/proc/{play.popen.pid}")
    found = re.search(r"VmRSS:\s*(\d+)", (folder / "status").read_text())
    assert found and play.popen.poll() is None, f"it has ended:\n{play.output()[-2000:]}"
    return int(found[1]), len(list((folder / "fd").iterdir()))


def count_rounds(recording: pathlib.Path) -> tuple[int, int]:
    """The song's rounds, and those in which other keys were down than in the first."""
    with recording.open("rb") as file:
        file.seek(file.read(200).index(b"data") + 8)
        first: "array.array[int] | None" = None
        rounds = wrong = 0
        while len(data := file.read(4 * ROUND)) == 4 * ROUND:
            keys = array.array("h", data)[1::2]
            first = first or keys
            assert max(first) > 0 and not any(first[ROUND * 3 // 4:]), "the song is not as written"
            rounds += 1
            wrong += keys != first
    return rounds, wrong


def disturb(server: PipeWire, dice: random.Random, others: list[Process]) -> str:
    kind = dice.choice(["saves"] * 4 + ["streams"] * 4 + ["buffer sizes", "sinks"])
    if kind == "saves":
        server.write("soak.yaml", PATCH % dice.randrange(1000, 20000))
    elif kind == "streams" and len(others) > dice.randrange(3):
        others.pop(0).stop()
    elif kind == "streams":
        others.append(server.other_stream(dice.choice([10, 20, 50, 200])))
    elif kind == "buffer sizes":
        server.force("quantum", dice.choice([0, 256, 512, 1024, 2048]))
    elif "phones" in server.modules:
        server.remove("phones")
    else:
        server.add_sink("phones")
        server.set_default("phones")
    return kind


def soak(server: PipeWire, minutes: float) -> bool:
    server.start_servers()
    server.add_sink("speakers")
    server.write("soak.yaml", PATCH % 1000)
    (server.folder / "song.mid").write_bytes(song())
    play = server.play("jack", "soak.yaml", "song.mid", "--loop",
                       "--record", "take.wav", "--format", "pcm16")
    dice = random.Random(1)
    others: list[Process] = []
    done: collections.Counter[str] = collections.Counter()
    held = []
    end = time.monotonic() + 60 * minutes
    while time.monotonic() < end:
        done[disturb(server, dice, others)] += 1
        time.sleep(0.5)
        held.append(holdings(play))
    server.await_sound("phones" if "phones" in server.modules else "speakers",
                       lambda heard: max(heard) > 0.01, [1, 1])
    status = play.interrupt()

    # The least of a stretch leaves out an engine that is on its way in or out.
    tenth = len(held) // 10
    early, late = held[2 * tenth:3 * tenth], held[-tenth:]
    memory, files = ([min(each[i] for each in part) for part in (early, late)] for i in (0, 1))
    rounds, wrong = count_rounds(server.folder / "take.wav")
    print("Changes:", ", ".join(f"{count} of {kind}" for kind, count in sorted(done.items())))
    print(f"{play.output().count('Reloaded')} reloads, and exit status {status}")
    print(play.output().splitlines()[-1])
    print(f"Resident: {memory[0]} KiB in the third tenth, {memory[1]} KiB in the last")
    print(f"Open files: {files[0]}, then {files[1]}")
    print(f"Rounds of the song: {rounds}, of which {wrong} had a stuck or missing note")
    return (status == 0 and rounds > 0 and wrong == 0 and files[1] <= files[0]
            and memory[1] <= memory[0] + ALLOWED_GROWTH)


def main() -> int:
    server = PipeWire()
    try:
        return 0 if soak(server, float(sys.argv[1])) else 1
    finally:
        server.close()


if __name__ == "__main__":
    sys.exit(main())
