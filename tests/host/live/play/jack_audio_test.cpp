// `luthier play` and its audio device, when all is well and when it is not.
#include "tests/host/live/play/studio.hpp"

#include "host/live/play/recorder.hpp"
#include "tests/support/catch.hpp"

#include <csignal>
#include <numbers>

namespace jack_audio_test {
using namespace luthier;
using namespace luthier::test;

/// Waits until the unfinished recording holds half a second more.
void await_recording(const Studio& studio) {
    const auto size = [&] {
        for (const auto& entry : std::filesystem::directory_iterator(studio / ""))
            if (entry.path().extension() == ".part")
                return entry.file_size();
        return std::uintmax_t{0};
    };
    const auto before = size();
    REQUIRE(eventually([&] { return size() > before + 24000 * 8; }));
}

/// The recording of one long A4 has lost no frame if it is a sine from end to end.
void check_unbroken(const Studio& studio, std::size_t fade_frames = 0) {
    const Channel tone = read_channels(studio / "take.wav")[0];
    REQUIRE(tone.size() >= 24000);
    const double twice_cosine = 2 * std::cos(2 * std::numbers::pi * 440 / 48000);
    double worst = 0;
    for (std::size_t n = 2; n + fade_frames < tone.size(); ++n)
        worst = std::max(worst, std::abs(tone[n] - twice_cosine * tone[n - 1] + tone[n - 2]));
    CHECK(worst < 1e-4);
    CHECK(loudest(tone) == Approx(0.5).epsilon(1e-3));
}

constexpr const char* long_note = "probe.yaml --note A4:127:0:600 --record take.wav";

TEST_CASE("with no device, play says what to do and points to render") {
    hide_sound_systems();
    Sandbox box;
    box.write("take.wav", "older");
    const Outcome play = box.shell("luthier play pluck --record take.wav");
    CHECK(play.status == 1);
    CHECK(play.err.starts_with("luthier: no audio output was found"));
    CHECK_CONTAINS(play.err, "luthier render");
    CHECK(box.read("take.wav") == "older");
    const Outcome devices = box.shell("luthier devices");
    CHECK(devices.status == 0);
    CHECK_CONTAINS(devices.out, "Audio (jack): none");
    for (const char* wrong : {"--api oss", "--buffer 0", "--osc 70000", "--osc example:9000",
                              "--format pcm16", "--seconds -1"})
        CHECK(box.shell(std::string("luthier play pluck ") + wrong).status == 2);
}

TEST_CASE("a recorder that falls behind keeps whole frames and owns up") {
    Sandbox box;
    Recorder recorder(box / "take.wav", "", 48000, 3, 0.01);
    std::vector<float> samples(3'000'000, 0.25F);
    std::fill_n(samples.begin(), 1'000'000, 0.5F);
    recorder.record(samples.data(), 1'000'000, 1'000'000);
    CHECK_CONTAINS(error_from([&] { recorder.finish(); }), "the disk was too slow");
    const Channel first = read_channels(box / "take.wav")[0];
    REQUIRE(first.size() >= 480);
    CHECK(std::ranges::count(first, 0.5F) == std::ssize(first));
}

TEST_CASE("what cannot be played or recorded is refused, and no file is harmed", "[slow]") {
    Studio studio;
    CHECK_CONTAINS(studio.shell("luthier devices --api jack").out, "system: 2 out, 2 in, 48000 Hz");
    const auto refusal = [&](const std::string& arguments) {
        const Outcome outcome = studio.shell("luthier play probe.yaml --seconds 0 " + arguments);
        CHECK(outcome.status != 0);
        return outcome.err;
    };
    CHECK_CONTAINS(refusal("--device flute"), "no audio output has 'flute'");
    CHECK_CONTAINS(refusal("--api alsa"), "tried: alsa");
    CHECK_CONTAINS(refusal("--record probe.yaml"), "also the input");
    CHECK_CONTAINS(refusal("--record nowhere/take.wav"), "folder does not exist");
    CHECK_CONTAINS(refusal("--loop"), "something to repeat");
    CHECK(studio.read("probe.yaml") == probe_patch);
}

TEST_CASE("audio input reaches the patch, also when an edit first reads it", "[slow]") {
    Studio studio;
    const Process metronome(studio, "jack_metro -n metro -b 240 -f 1000 -A 0.5 -D 100");
    studio.connect("metro:240_bpm", "system:playback_1");
    const auto play = studio.play("probe.yaml --device SYS --input-device metro");
    studio.write("probe.yaml", "format: 1\nout: [input, input / 2]\n");
    REQUIRE(eventually(
        [&] { return studio.connections("luthier:inport 0").find("metro") != std::string::npos; }));
    const std::vector<Channel> heard = studio.listen(1);
    CHECK(sine_freq(heard[0]) == Approx(1000).epsilon(1e-3));
    CHECK(loudest(heard[0]) == Approx(0.5).epsilon(0.01));
    CHECK(loudest(heard[1]) == Approx(0.25).epsilon(0.01));
    CHECK(play->output().find("reopening") == std::string::npos);
}

TEST_CASE("Ctrl-C, even twice, fades out and leaves a whole recording") {
    Studio studio;
    const auto play = studio.play(long_note);
    await_recording(studio);
    play->signal(SIGINT);
    std::this_thread::sleep_for(std::chrono::milliseconds(3));
    CHECK(play->interrupt() == 0);
    CHECK_CONTAINS(play->output(), "Wrote take.wav");
    check_unbroken(studio, 1024);
    CHECK(read_channels(studio / "take.wav")[1].back() == 0);
}

TEST_CASE("when the buffer size changes, play goes on with its connections", "[slow]") {
    Studio studio;
    const auto play = studio.play(long_note);
    const auto second = studio.play("probe.yaml");
    studio.connect("luthier:outport 0", "luthier-2:inport 1");
    CHECK(second->interrupt() == 0);
    studio.connect("luthier:outport 0", "system:playback_2");
    await_recording(studio);
    REQUIRE(studio.shell("jack_bufsize 2048").status == 0);
    play->expect("buffer 2048");
    CHECK_CONTAINS(studio.connections("luthier:outport 0"), "system:playback_2");
    CHECK(sine_freq(studio.listen(1)[0]) == Approx(440).epsilon(1e-4));
    CHECK(play->interrupt() == 0);
    check_unbroken(studio, 1024);
}

TEST_CASE("when the server ends or dies, play says so and saves the recording", "[slow]") {
    const int fate = GENERATE(SIGTERM, SIGKILL);
    INFO("signal " << fate);
    Studio studio;
    const auto play = studio.play(long_note);
    await_recording(studio);
    studio.server().signal(fate);
    CHECK(play->wait() == 1);
    CHECK_CONTAINS(play->output(), "JACK server has stopped");
    check_unbroken(studio);
}

// It has to sit out the watchdog, so only tests/desktop/run asks for it.
TEST_CASE("when the server freezes for good, play says so and saves the recording",
          "[.][patient]") {
    Studio studio;
    const auto play = studio.play(long_note);
    await_recording(studio);
    studio.server().signal(SIGSTOP);
    CHECK(play->wait() == 1);
    CHECK_CONTAINS(play->output(), "does not answer");
    check_unbroken(studio);
    studio.server().signal(SIGKILL); // woken, it would wait long for the client that has left
}

TEST_CASE("a server that waits for another client does not end the performance", "[slow]") {
    Studio studio;
    const auto play = studio.play(long_note);
    Process neighbour(studio, "jack_metro -n metro -b 60");
    studio.connect("metro:60_bpm", "system:playback_1");
    neighbour.signal(SIGSTOP);
    play->expect("stopped asking for sound");
    neighbour.signal(SIGCONT);
    play->expect("playing again");
    await_recording(studio);
    CHECK(play->interrupt() == 0);
    check_unbroken(studio, 1024);
}

TEST_CASE("when the server is restarted, at another rate, play goes on at its pitch",
          "[.][patient]") {
    Studio studio;
    studio.write("tone.yaml", "format: 1\nnodes: {a: {type: sine_table, freq: 440}}\nout: a / 2\n");
    const auto play = studio.play("tone.yaml --record take.wav");
    await_recording(studio);
    play->signal(SIGSTOP); // so that it does not matter how long the restart takes
    studio.server().signal(SIGKILL);
    studio.server().wait();
    studio.start_server(96000);
    play->signal(SIGCONT);
    play->expect("96000 Hz (resampled from 48000)");
    CHECK_CONTAINS(studio.connections("luthier:outport 1"), "system:playback_2");
    CHECK(sine_freq(studio.listen(1)[0]) == Approx(220).epsilon(1e-4)); // read as 48 kHz
    CHECK(play->interrupt() == 0);
    check_unbroken(studio, 1024);
}

// Not in CI: JACK 2 itself can deadlock under this, on a busy machine.
TEST_CASE("play starts while other clients come and go", "[.][churn]") {
    Studio studio;
    const Process others(studio, "sh -c 'while :; do timeout -s KILL 3 jack_lsp; done >/dev/null'");
    for (int start = 0; start < 25; ++start)
        REQUIRE(studio.play("probe.yaml --seconds 0.02")->wait() == 0);
}

TEST_CASE("a full disk ends the playing, and what was recorded is kept", "[slow]") {
    Studio studio;
    Process play(studio, std::string("prlimit --fsize=400000 luthier play ") + long_note);
    CHECK(play.wait() == 1);
    CHECK_CONTAINS(play.output(), "cannot write take.wav");
    check_unbroken(studio);
}

TEST_CASE("a patch that blows up stays within full scale, and the next note is normal", "[slow]") {
    Studio studio;
    studio.write("wild.yaml", R"(format: 1
voice:
  nodes:
    tone: {type: sine_table, freq: note.freq}
    loop: {type: delay_line, in: "tone + if(note.key < 60, 1.5, 0) * loop", length: 100}
  out: 0.5 * note.gate * loop
out: voice
)");
    const auto play = studio.play("wild.yaml --note C3:100:0:0.4 --note A4:100:0.5:0.4 "
                                  "--seconds 1 --record take.wav");
    CHECK(play->wait() == 0);
    CHECK_CONTAINS(play->output(), "voice.loop");
    CHECK_CONTAINS(play->output(), "clipped at full scale");
    const Channel heard = read_channels(studio / "take.wav")[0]; // refuses what is not finite
    REQUIRE(heard.size() == 48000);
    CHECK((loudest(heard) > 0.999F && loudest(heard) <= 1));
    const Channel next(heard.begin() + 24000, heard.end());
    CHECK(loudest(next) == Approx(0.5).epsilon(1e-3));
    CHECK(sine_freq(next) == Approx(440).epsilon(1e-4));
}

} // namespace jack_audio_test
