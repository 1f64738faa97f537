"""SuperCollider's nearest built-ins. The score is written directly, which spares installing the
language and its web browser."""

import struct

from tools import KEYS, RATE, WORK, Command, freq_of, write

CONTROL, AUDIO = 1, 2

Output = tuple[int, int]
Input = Output | float


def pascal(text: str) -> bytes:
    return bytes([len(text)]) + text.encode()


class SynthDef:
    """A unit generator's output is (its index, 0); a constant is a plain number."""

    def __init__(self) -> None:
        self.constants: list[float] = []
        self.units: list[bytes] = []

    def unit(self, name: str, *inputs: Input, rate: int = AUDIO, outputs: int = 1,
             operator: int = 0) -> Output:
        data = pascal(name) + struct.pack(">biih", rate, len(inputs), outputs, operator)
        for source in inputs:
            if not isinstance(source, tuple):
                self.constants.append(source)
                source = (-1, len(self.constants) - 1)
            data += struct.pack(">ii", *source)
        self.units.append(data + bytes([rate] * outputs))
        return (len(self.units) - 1, 0)

    def product(self, a: Input, b: Input) -> Output:
        return self.unit("BinaryOpUGen", a, b, operator=2)

    def file(self, name: str) -> bytes:
        count = len(self.constants)
        return (b"SCgf" + struct.pack(">ih", 2, 1) + pascal(name) +
                struct.pack(f">i{count}fiii", count, *self.constants, 0, 0, len(self.units)) +
                b"".join(self.units) + struct.pack(">h", 0))


def waveguide(synth: SynthDef, freq: float) -> Output:
    return synth.unit("Pluck", synth.unit("WhiteNoise"), 1, 1 / freq, 1 / freq, 20, 0.1)


def fm(synth: SynthDef, freq: float) -> Output:
    modulator = synth.unit("SinOsc", freq, 0)
    carriers = []
    for ratio, index, decay in ((1, 1.5, 60), (2, 0.8, 40), (3, 2.5, 20)):
        carrier = synth.unit("SinOsc", ratio * freq, synth.product(modulator, index))
        carriers.append(synth.product(carrier, synth.unit("Line", 1, 0, decay, 0, rate=CONTROL)))
    return synth.unit("Sum3", *carriers)


def feedback(synth: SynthDef, freq: float) -> Output:
    return synth.unit("SinOscFB", freq, 0.9)


VOICES = {"waveguide": waveguide, "fm": fm, "feedback": feedback}


def sized(data: bytes) -> bytes:
    return struct.pack(">i", len(data)) + data


def osc(value: int | str | bytes) -> bytes:
    if isinstance(value, int):
        return struct.pack(">i", value)
    data = value.encode() + b"\0" if isinstance(value, str) else sized(value)
    return data + bytes(-len(data) % 4)


def bundle(seconds: int, address: str, *arguments: int | str | bytes) -> bytes:
    types = "," + "".join({int: "i", str: "s", bytes: "b"}[type(value)] for value in arguments)
    message = b"".join(osc(value) for value in (address, types, *arguments))
    return sized(b"#bundle\0" + struct.pack(">II", seconds, 0) + sized(message))


def command(row: str, seconds: int) -> Command:
    score = b""
    for key in KEYS:
        synth = SynthDef()
        synth.unit("Out", 0, VOICES[row](synth, freq_of(key)), outputs=0)
        score += bundle(0, "/d_recv", synth.file(f"key{key}"))
        score += bundle(0, "/s_new", f"key{key}", 1000 + key, 0, 0)
    score += bundle(seconds, "/c_set", 0, 0)
    return ["scsynth", "-N", write("score.osc", score), "_", WORK / "out.wav", RATE, "WAV",
            "float", "-i", 0, "-o", 1, "-z", 128, "-D", 0]
