#include "tests/graph/engine/busy_take.hpp"
#include "tests/support/catch.hpp"

#include <cfenv>

namespace luthier::test {

TEST_CASE("output is the same at every block size and thread count") {
    const std::string patch = GENERATE(std::string("pluck"), everything_patch);
    Take take = busy_take(0.3);
    take.load.voices = 20;
    const Played reference = play(patch, take);
    REQUIRE(reference.counts.stolen > 0);
    REQUIRE(reference.notices.empty());
    for (const int block : {1, 7, 64, 4096}) {
        take.block = block;
        take.engine.threads = block > 7 ? 3 : 1;
        CAPTURE(block);
        CHECK(play(patch, take).channels == reference.channels);
    }
}

TEST_CASE("a second thread really runs groups, and changes no sample at that thread count") {
    Take take{.seconds = 0.1, .engine = {.threads = 2}};
    for (int key = 30; key < 94; ++key)
        take.note(key);
    take.load.voices = 64;
    Engine shared(load(everything_patch, take.load), take.engine);
    Engine alone(load(everything_patch, take.load));
    // A busy system may keep the worker from its turn for a while.
    for (int round = 0; round < 200 && shared.counts().shared_groups == 0; ++round)
        REQUIRE(play(shared, take).channels == play(alone, take).channels);
    CHECK(shared.counts().shared_groups > 0);
    CHECK(alone.counts().shared_groups == 0);
}

TEST_CASE("the seed decides all noise, and voices differ from each other") {
    const std::string patch =
        "format: 1\nvoice: {nodes: {n: {type: noise}}, out: n * (note.key - 61)}\nout: voice";
    Take take = Take{.seconds = 0.01}.note(60).note(62);
    const Played first = play(patch, take);
    CHECK(first.first() != std::vector<float>(480));
    CHECK(first.first() == play(patch, take).first());
    take.engine.seed = 2;
    CHECK(first.first() != play(patch, take).first());
}

TEST_CASE("processing flushes denormals and leaves the caller's mode alone") {
    std::fesetround(FE_UPWARD);
    const Played played =
        play("format: 1\nout: input * 1e-30", {.seconds = 0.001, .input = {1e-10F}});
    const int mode = std::fegetround();
    std::fesetround(FE_TONEAREST);
    CHECK(played.first()[0] == 0);
    CHECK(mode == FE_UPWARD);
    volatile float tiny = 1e-30F;
    CHECK(tiny * 1e-10F > 0);
}

} // namespace luthier::test
