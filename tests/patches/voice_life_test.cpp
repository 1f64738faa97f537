#include "host/measure/signal/analysis.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"

namespace luthier::test::voice_life {

TEST_CASE("a voice that a tremolo silences for a time lives until its envelope ends") {
    Engine engine(load(R"(format: 1
voice:
  nodes:
    chop: {type: sine_table, freq: 2}
    level: {type: envelope, gate: note.gate, release: 1.1}
    tone: {type: sine_table, freq: note.freq}
  out: level * tone * (chop > 0)
out: voice)"));
    const Played played = play(engine, Take{.seconds = 1.3}.note(60, 100, 0, 0.1));
    CHECK(peak(excerpt(played.first(), 48000, 1)) == Approx(0.2 / 1.1).epsilon(0.02));
    CHECK(played.counts.voices == 0);
}

TEST_CASE("no modulator keeps an FM voice alive after its release") {
    const std::string patch = GENERATE(as<std::string>{}, "fm_bell", "fm_electric_piano");
    Take take = Take{.seconds = 0.25}.note(60, 100, 0, 0.05).set("release", 0.1);
    CHECK(play(patch, take).counts.voices == 0);
}

} // namespace luthier::test::voice_life
