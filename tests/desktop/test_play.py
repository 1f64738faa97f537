"""`luthier play` under PipeWire's JACK, PipeWire's PulseAudio, and PulseAudio itself."""

import os
import re
import signal
import statistics
import unittest
from collections.abc import Sequence

from desktop import LUTHIER, Process, eventually
from servers import PipeWire, PulseAudio, SoundServer

STARTS = int(os.environ.get("LUTHIER_STARTS", "15"))
LEVELS = "format: 1\nout: [0.25, 0.125]\n"
TONE = "format: 1\nnodes: {tone: {type: sine_table, freq: 440}}\nout: tone / 2\n"
# If it heard its own output, it would soon be at full scale.
LOUDER = "format: 1\nout: 0.125 + 2 * input\n"


def pitch(samples: Sequence[float]) -> float:
    rises = [n - b / (b - a) for n, (a, b) in enumerate(zip(samples, samples[1:])) if a < 0 <= b]
    periods = [b - a for a, b in zip(rises, rises[1:])]
    return 48000 / statistics.median(periods) if periods else 0


class Common:
    """Holds the shared cases where unittest does not run them by themselves."""

    class Cases(unittest.TestCase):
        api = "pulse"
        server: SoundServer

        def make_server(self) -> SoundServer:
            return PipeWire()

        def setUp(self) -> None:
            self.server = self.make_server()
            self.addCleanup(self.server.close)
            self.server.start_servers()
            self.server.add_sink("speakers")
            self.server.set_default("speakers")
            for name, patch in (("levels", LEVELS), ("tone", TONE), ("louder", LOUDER)):
                self.server.write(f"{name}.yaml", patch)

        def play(self, *arguments: str) -> Process:
            return self.server.play(self.api, *arguments)

        def finish(self, play: Process) -> None:
            self.assertEqual(play.interrupt(), 0, play.output())

        def test_two_copies_both_sound(self) -> None:
            self.server.other_stream()
            copies = [self.play("levels.yaml"), self.play("levels.yaml")]
            self.server.await_levels("speakers", 0.5, 0.25)
            self.finish(copies[0])
            self.server.await_levels("speakers", 0.25, 0.125)
            self.finish(copies[1])

        def test_copies_that_start_at_once_all_sound(self) -> None:
            for _ in range(3):
                self.server.start(*self.server.command(self.api, "levels.yaml"))
            self.server.await_levels("speakers", 0.75, 0.375)

        def test_it_follows_the_default_sink(self) -> None:
            server = self.server
            server.start("parec", "-d", "speakers.monitor", "/dev/null")  # a program's input
            server.add_sink("phones", "Phones [USB] 2.0+", ["mono"])
            server.set_default("speakers")
            play = self.play("levels.yaml")
            server.await_levels("speakers", 0.25, 0.125)
            server.set_default("phones")
            play.expect("Audio: Phones [USB] 2.0+")
            server.await_sound("phones", lambda heard: statistics.median(heard) > 0.18,
                               [1], ["mono"])
            server.await_levels("speakers", 0, 0)
            server.remove("phones")
            server.await_levels("speakers", 0.25, 0.125)
            play.expect("Audio: speakers", 2)
            self.finish(play)

        def test_it_keeps_to_a_named_sink(self) -> None:
            server = self.server
            surround = ["front-center", "lfe", "front-left", "front-right",
                        "rear-left", "rear-right"]
            server.add_sink("hdmi", "Screen (HDMI)", surround)
            server.set_default("speakers")
            play = self.play("levels.yaml", "--device", "screen (hdmi)")
            self.await_front("hdmi", surround)
            server.await_levels("speakers", 0, 0)
            server.remove("hdmi")
            play.expect("'Screen (HDMI)' has gone")
            server.add_sink("hdmi", "Screen (HDMI)", surround)
            self.await_front("hdmi", surround)
            self.finish(play)

        def await_front(self, sink: str, channels: list[str]) -> None:
            def front() -> list[float]:
                return [statistics.median(c) for c in self.server.listen(sink, channels)[2:4]]

            eventually(lambda: front() == [0.25, 0.125], lambda: f"the front plays {front()}")

        def test_it_never_takes_a_monitor_unasked(self) -> None:
            server = self.server
            play = self.play("louder.yaml")
            self.assertIn("there is no audio input", play.output())
            server.await_levels("speakers", 0.125, 0.125)
            server.add_microphone("mic")
            play.expect("input from mic")
            server.remove("mic")
            play.expect("there is no audio input", 2)
            server.await_levels("speakers", 0.125, 0.125)
            self.finish(play)

            asked = self.play("louder.yaml", "--input-device", "monitor of speakers")
            self.assertIn("may feed back", asked.output())
            server.await_levels("speakers", 1, 1)

        def test_a_sink_may_go_and_another_come(self) -> None:
            play = self.play("levels.yaml")
            self.server.remove("speakers")
            play.expect("there is no audio output")
            self.server.add_sink("later")
            self.server.await_levels("later", 0.25, 0.125)
            self.finish(play)

        def test_without_a_sink_there_is_a_message(self) -> None:
            self.server.remove("speakers")
            eventually(lambda: "speakers" not in self.server.names("sinks"), lambda: "it stays")
            self.server.run("pw-jack", LUTHIER, "devices")
            result = self.server.attempt(
                *self.server.command(self.api, "levels.yaml", "--seconds", "0"))
            self.assertIn("no audio output", result.stderr)
            self.assertEqual(result.returncode, 0 if "Dummy Output" in result.stderr else 1)

        def test_it_outlasts_a_pause_and_a_restart_of_the_server(self) -> None:
            server = self.server
            play = self.play("levels.yaml")
            server.servers[0].signal(signal.SIGSTOP)
            play.expect("stopped asking for sound")
            server.servers[0].signal(signal.SIGCONT)
            play.expect("playing again")
            play.signal(signal.SIGSTOP)  # so that it does not matter how long the restart takes
            server.stop_servers()
            server.start_servers()
            play.signal(signal.SIGCONT)
            server.add_sink("speakers")
            server.await_levels("speakers", 0.25, 0.125)
            server.stop_servers()
            self.assertEqual(play.wait(), 1)
            self.assertIn("server has stopped", play.output())

        def test_a_refused_priority_is_told_once(self) -> None:
            limited = ["prlimit", "--rtprio=0"]
            if os.getuid() == 0:
                limited += ["setpriv", "--bounding-set=-sys_nice"]
            said = self.server.attempt(
                *limited, *self.server.command(self.api, "levels.yaml", "--seconds", "1.5")).stderr
            self.assertEqual(said.count("no real-time priority"), 1, said)
            self.assertIn("rtprio 95", said)

    class PipeWireCases(Cases):
        server: PipeWire

        def test_it_starts_while_other_streams_do(self) -> None:
            for start in range(STARTS):
                other = self.server.other_stream(5 + start % 4 * 15)
                play = self.server.start(
                    *self.server.command(self.api, "levels.yaml", "--seconds", "0.1"))
                passing = self.server.start("parec", "-d", "speakers.monitor", "/dev/null")
                self.assertEqual(play.wait(), 0, play.output())
                self.assertIn("Audio: speakers", play.output())
                self.assertIn("Played 0.1 s", play.output())
                other.stop()
                passing.stop()

        def test_it_plays_across_changes_of_buffer_size_and_rate(self) -> None:
            self.server.other_stream()
            play = self.play("tone.yaml")
            self.server.await_sound("speakers", pitch, [440, 440])
            for setting, value in (("quantum", 2048), ("quantum", 512),
                                   ("rate", 44100), ("rate", 96000)):
                self.server.force(setting, value)
                if self.api == "jack":
                    play.expect(f"{value} Hz (resampled" if setting == "rate"
                                else f"buffer {value},")
                self.server.await_sound("speakers", pitch, [440, 440])
            self.finish(play)
            self.assertNotIn("lost", play.output())


def latency_shown(play: Process) -> float:
    found = re.search(r"latency ([0-9.]+) ms", play.output())
    assert found, play.output()
    return float(found[1])


class PipeWireJack(Common.PipeWireCases):
    api = "jack"

    def test_it_starts_at_the_size_and_rate_that_are_set(self) -> None:
        self.server.force("rate", 44100)
        self.server.force("quantum", 2048)
        self.server.other_stream()
        play = self.play("tone.yaml")
        play.expect("44100 Hz, buffer 2048, latency 46.4 ms")
        self.server.await_sound("speakers", pitch, [440, 440])

    def test_a_connection_that_the_user_takes_away_stays_away(self) -> None:
        self.play("levels.yaml")
        self.server.run("pw-link", "-d", "luthier:outport 0", "speakers:playback_FL")
        self.server.other_stream()
        self.server.await_levels("speakers", 0, 0.125)
        self.assertEqual({link for link in self.server.links() if "luthier" in link[0]},
                         {("luthier:outport 1", "speakers:playback_FR")})

    def test_midi_arrives_from_another_program(self) -> None:
        self.server.write("gate.yaml",
                          "format: 1\nvoice: {out: note.gate * note.key / 128}\nout: voice\n")
        play = self.play("gate.yaml", "--midi", "seq")
        self.server.start("pw-jack", "jack_midiseq", "seq", "24000", "0", "64", "23000")
        play.expect("MIDI: connected seq:out")
        self.server.await_levels("speakers", 0.5, 0.5)


class PipeWirePulse(Common.PipeWireCases):
    def test_the_latency_is_the_servers(self) -> None:
        play = self.play("levels.yaml")
        found = re.search(r'tlength = "(\d+)"', self.server.run("pactl", "list", "sink-inputs"))
        assert found
        self.assertAlmostEqual(latency_shown(play), int(found[1]) / 8 / 48, delta=0.1)

    def test_a_microphone_may_have_the_description_of_a_sink(self) -> None:
        self.server.add_microphone("card")
        self.server.add_sink("card_output", "card")
        self.play("louder.yaml", "--device", "card")
        self.server.await_levels("card_output", 0.125, 0.125)
        self.assertEqual({source for source, reader in self.server.links() if "luthier" in reader},
                         {"card:capture_MONO"})

    def test_a_sink_needs_no_description(self) -> None:
        self.server.run("pw-cli", "create-node", "adapter",
                        "{ factory.name=support.null-audio-sink node.name=bare object.linger=true "
                        "media.class=Audio/Sink audio.position=[FL FR] }")
        self.server.set_default("bare")
        self.play("levels.yaml")
        self.server.await_levels("bare", 0.25, 0.125)


class Pulse(Common.Cases):
    def make_server(self) -> SoundServer:
        return PulseAudio()

    def test_the_latency_is_the_servers(self) -> None:
        play = self.play("levels.yaml")

        def reported() -> float:
            streams = self.server.run("pactl", "list", "sink-inputs")
            found = re.search(r"Buffer Latency: (\d+)", streams)
            return int(found[1]) / 1000 if found else 0

        eventually(lambda: abs(reported() - latency_shown(play)) < 0.1,
                   lambda: f"the server reports {reported()} ms:\n{play.output()}")

    def test_alsa_plays_through_it_and_takes_no_monitor(self) -> None:
        self.server.write("alsa.conf", "pcm.default { type pulse }\nctl.default { type pulse }\n")
        self.server.env["ALSA_CONFIG_PATH"] = str(self.server.folder / "alsa.conf")
        play = self.server.play("alsa", "louder.yaml")
        self.assertIn("there is no audio input", play.output())
        self.server.await_levels("speakers", 0.125, 0.125)
        self.server.stop_servers()
        self.assertEqual(play.wait(), 1, play.output())
        self.assertIn("the audio device", play.output())
