"""PipeWire and PulseAudio on a private desktop, with null sinks in place of sound cards."""

import array
import json
import signal
import statistics
import subprocess
from collections.abc import Callable, Sequence

from desktop import LUTHIER, Desktop, Process, eventually

STEREO = ("front-left", "front-right")
Channels = list[Sequence[float]]


class SoundServer(Desktop):
    """What the two have in common, through PulseAudio's own tools."""

    def __init__(self) -> None:
        super().__init__()
        self.servers: list[Process] = []
        self.modules: dict[str, str] = {}

    def start_servers(self) -> None:
        raise NotImplementedError

    def stop_servers(self) -> None:
        for server in reversed(self.servers):
            server.signal(signal.SIGKILL)
            server.wait()
        self.servers.clear()

    def await_success(self, *command: str) -> None:
        eventually(lambda: self.attempt(*command).returncode == 0,
                   lambda: f"{command} fails:\n" + "\n".join(s.output() for s in self.servers))

    def names(self, kind: str) -> list[str]:
        lines = self.run("pactl", "list", "short", kind).splitlines()
        return [line.split("\t")[1] for line in lines]

    def add_sink(self, name: str, description: str = "", channels: Sequence[str] = STEREO) -> None:
        self.modules[name] = self.run(
            "pactl", "load-module", "module-null-sink", f"sink_name={name}", "rate=48000",
            "format=float32le", f"channels={len(channels)}", f"channel_map={','.join(channels)}",
            f"sink_properties='device.description=\"{description or name}\"'").strip()
        eventually(lambda: name in self.names("sinks"), lambda: f"there is no sink {name}")

    def add_microphone(self, name: str) -> None:
        raise NotImplementedError

    def remove(self, name: str) -> None:
        self.run("pactl", "unload-module", self.modules.pop(name))

    def set_default(self, sink: str) -> None:
        def is_default() -> bool:
            self.attempt("pactl", "set-default-sink", sink)
            return self.run("pactl", "get-default-sink").strip() == sink

        eventually(is_default, lambda: f"{sink} does not become the default")

    def command(self, api: str, *arguments: str) -> list[str]:
        return ["pw-jack"] * (api == "jack") + [LUTHIER, "play", "--api", api, *arguments]

    def play(self, api: str, *arguments: str) -> Process:
        process = self.start(*self.command(api, *arguments))
        process.expect("Playing")
        return process

    def other_stream(self, milliseconds: int = 20) -> Process:
        return self.start("pacat", f"--latency-msec={milliseconds}", "/dev/zero")

    def listen(self, sink: str, channels: Sequence[str] = STEREO, frames: int = 9600) -> Channels:
        """What a sink plays now."""
        command = ["timeout", "20", "parec", "-d", f"{sink}.monitor", "--format=float32le",
                   "--rate=48000", f"--channels={len(channels)}",
                   f"--channel-map={','.join(channels)}", "--latency-msec=50"]
        with subprocess.Popen(command, env=self.env, stdout=subprocess.PIPE,
                              stderr=subprocess.DEVNULL) as recorder:
            assert recorder.stdout is not None
            size = 4 * len(channels) * frames
            samples = array.array("f", recorder.stdout.read(size).ljust(size, b"\0"))
            recorder.terminate()
        return [samples[c::len(channels)] for c in range(len(channels))]

    def await_sound(self, sink: str, measure: Callable[[Sequence[float]], float],
                    wanted: Sequence[float], channels: Sequence[str] = STEREO) -> None:
        """Waits until each channel measures as wanted, within half a percent."""
        heard: list[float] = []

        def fits() -> bool:
            heard[:] = map(measure, self.listen(sink, channels))
            return all(abs(a - b) <= 0.005 * abs(b) + 1e-6
                       for a, b in zip(heard, wanted, strict=True))

        eventually(fits, lambda: f"{sink} plays {heard}, not {wanted}")

    def await_levels(self, sink: str, *wanted: float, channels: Sequence[str] = STEREO) -> None:
        """For constant signals. The median is not moved by a dropout."""
        self.await_sound(sink, statistics.median, wanted, channels)


class PulseAudio(SoundServer):
    def start_servers(self) -> None:
        socket = self.env["PULSE_SERVER"].removeprefix("unix:")
        self.servers.append(self.start(
            "pulseaudio", "-n", "--daemonize=no", "--exit-idle-time=-1", "--use-pid-file=no",
            "--disable-shm", "-L", f"module-native-protocol-unix socket={socket} auth-anonymous=1"))
        self.await_success("pactl", "info")

    def add_microphone(self, name: str) -> None:
        self.modules[name] = self.run("pactl", "load-module", "module-null-source",
                                      f"source_name={name}", f"description={name}").strip()


class PipeWire(SoundServer):
    def __init__(self) -> None:
        super().__init__()
        self.write(".config/wireplumber/main.lua.d/89-no-hardware.lua", "".join(
            f"function {kind}_monitor.enable() end\n" for kind in ("alsa", "v4l2", "libcamera")))
        self.write(".config/wireplumber/bluetooth.lua.d/90-enable-all.lua", "")
        self.start("dbus-daemon", "--session", "--nofork",
                   f"--address={self.env['DBUS_SESSION_BUS_ADDRESS']}")
        eventually((self.folder / "bus").exists, lambda: "D-Bus does not start")

    def start_servers(self) -> None:
        self.servers.append(self.start("pipewire"))
        self.await_success("pw-cli", "info", "0")
        self.servers += [self.start("wireplumber"), self.start("pipewire-pulse")]
        self.await_success("pactl", "info")
        eventually(lambda: "metadata.name = \"default\"" in self.run("pw-cli", "ls", "Metadata"),
                   lambda: "WirePlumber does not start")

    def add_microphone(self, name: str) -> None:
        self.modules[name] = self.run(
            "pactl", "load-module", "module-null-sink", "media.class=Audio/Source/Virtual",
            f"sink_name={name}", "channel_map=mono",
            f"sink_properties=device.description={name}").strip()

    def force(self, setting: str, value: int) -> None:
        self.run("pw-metadata", "-n", "settings", "0", f"clock.force-{setting}", str(value))

    def links(self) -> set[tuple[str, str]]:
        """From "node:port" to "node:port"."""
        # Objects that change during the dump follow in further lists.
        objects, _ = json.JSONDecoder().raw_decode(self.run("pw-dump"))
        info = {each["id"]: each["info"] for each in objects if each.get("info")}

        def end(link: dict[str, int], side: str) -> str:
            node, port = (info.get(link[f"{side}-{part}-id"], {}).get("props", {})
                          for part in ("node", "port"))
            return f"{node.get('node.name')}:{port.get('port.name')}"

        return {(end(link, "output"), end(link, "input"))
                for link in info.values() if "output-port-id" in link}
