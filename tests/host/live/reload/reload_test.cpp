#include "host/live/reload/reloader.hpp"

#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

#include <cmath>
#include <thread>

namespace {
using namespace luthier;
using namespace luthier::test;
using Samples = std::vector<float>;
namespace fs = std::filesystem;

constexpr int fade_frames = 960;

std::unique_ptr<Ensemble> ensemble_of(const std::string& patch, int voices = 0) {
    auto ensemble = std::make_unique<Ensemble>();
    ensemble->add(std::make_unique<Engine>(load(patch, {.voices = voices})), ChannelSet().set());
    return ensemble;
}

std::string constant_patch(const std::string& out) {
    return "format: 1\nout: " + out + "\n";
}

/// One channel, in blocks of 100 frames. The events belong to the first block.
Samples hear(HandOver& patches, int frames, std::vector<LiveEvent> events = {}) {
    Samples samples(frames);
    for (int done = 0; done < frames; done += 100, events.clear()) {
        float* out = &samples[done];
        patches.process({}, {&out, 1}, std::min(100, frames - done), events);
    }
    return samples;
}

/// Notes of ever-changing pitch and length, with the pedal now and then.
std::vector<LiveEvent> song_at(std::int64_t frame) {
    const auto beat = static_cast<int>(frame / 100);
    return {{Event::midi(frame + 7, beat % 3 == 0 ? 0x90 : 0x80, 50 + beat * 7 % 22, 90)},
            {Event::midi(frame + 50, 0xB0, beat % 2 == 0 ? 64 : 74, beat % 128)}};
}

/// A reloader on main.yaml, with all that it has said.
struct Editing : Sandbox {
    std::string said;
    Reloader reloader;

    explicit Editing(const std::string& patch, const std::string& part = "")
        : reloader(
              [this, path = (write("part.yaml", part), write("main.yaml", patch))] {
                  return ensemble_of(path.string());
              },
              {}, [this](const std::string& text) { said += text + "\n"; }) {
        level();
        said.clear();
    }

    /// What the patch gives once any save has been taken over.
    float level(int steps = 4) {
        for (int step = 0; step < steps; ++step) {
            std::this_thread::sleep_for(std::chrono::milliseconds(step < 4 ? 6 : 0));
            reloader.step();
            hear(reloader.hand_over(), fade_frames);
        }
        return hear(reloader.hand_over(), 1).front();
    }
};

TEST_CASE("a swap fades from the old sound to the new in 20 ms, with no step") {
    HandOver patches(ensemble_of(constant_patch("1")));
    hear(patches, 333);
    patches.offer(ensemble_of(constant_patch("-1")));
    CHECK_FALSE(patches.finish_swap());
    const Samples heard = hear(patches, fade_frames + 1);
    CHECK(heard.front() == 1);
    CHECK(heard[fade_frames / 2] == Approx(0).margin(1e-6));
    CHECK(heard.back() == -1);
    float steepest = 0;
    for (std::size_t n = 1; n < heard.size(); ++n)
        steepest = std::max(steepest, std::abs(heard[n] - heard[n - 1]));
    CHECK(steepest < 2 * 1.51 / fade_frames);
    CHECK(patches.finish_swap());
}

TEST_CASE("a ringing string rings on through an edit") {
    const auto patch = [](const std::string& more) {
        return R"(format: 1
voice:
  nodes:
    burst: {type: envelope, points: [[0, 0], [0.001, 1], [0.002, 0]]}
    string: {type: parts/waveguide.yaml, in: burst, freq: note.freq}
)" + more + "\nout: voice\n";
    };
    HandOver edited(ensemble_of(patch("  out: string")));
    HandOver untouched(ensemble_of(patch("  out: string")));
    for (HandOver* patches : {&edited, &untouched})
        hear(*patches, 5000, {{Event::midi(0, 0x90, 57, 100)}});
    edited.offer(ensemble_of(patch("    added: {type: unit_delay, in: string}\n  out: added / 2")));
    hear(edited, fade_frames + 1);
    hear(untouched, fade_frames);
    const Samples expected = hear(untouched, 2000);
    CHECK(std::ranges::max(expected) > 0.1);
    const Samples heard = hear(edited, 2000);
    float worst = 0;
    for (std::size_t n = 0; n < heard.size(); ++n)
        worst = std::max(worst, std::abs(heard[n] - expected[n] / 2));
    CHECK(worst < 1e-30); // only denormals may differ
}

TEST_CASE("a parameter is found by name in both patches of a swap, and keeps its value") {
    const std::string name = "b";
    const std::string b = "b: {default: 0, smooth: 0}";
    HandOver patches(ensemble_of("format: 1\nparams: {" + b + "}\nout: b\n"));
    const std::string longer = "format: 1\nparams: {a: 0, " + b + "}\nout: b + 100 * a\n";
    patches.offer(ensemble_of(longer));
    CHECK(hear(patches, fade_frames, {{Event::parameter(0, 0, 3), &name}}) ==
          Samples(fade_frames, 3));
    REQUIRE(patches.finish_swap());
    patches.offer(ensemble_of(longer));
    CHECK(hear(patches, 2000).back() == 3);
}

TEST_CASE("an edit may change the number of channels") {
    HandOver patches(ensemble_of(constant_patch("input[1]")));
    const auto last_frame = [&] {
        const Samples input(200, 0.25F);
        const float* in = input.data();
        Samples samples(400);
        const std::array out{&samples[0], &samples[200]};
        for (int block = 0; block < 6; ++block)
            patches.process({&in, 1}, out, 200, {});
        return Samples{samples[199], samples[399]};
    };
    CHECK(last_frame() == Samples{0.25, 0.25});
    patches.offer(ensemble_of(constant_patch("[1, 2, 3, 6, 5]")));
    CHECK(last_frame() == Samples{3, 4});
}

TEST_CASE("two hundred swaps under a running audio thread change no sample and free all") {
    constexpr int swaps = 200;
    const std::shared_ptr<const Graph> graph = load("pluck", {.voices = 4});
    const auto fresh = [&] {
        auto ensemble = std::make_unique<Ensemble>();
        ensemble->add(std::make_unique<Engine>(graph), ChannelSet().set());
        return ensemble;
    };
    HandOver patches(fresh());
    const auto holders = graph.use_count();
    std::vector<Samples> blocks;
    {
        const std::jthread audio([&](const std::stop_token& stop) {
            for (std::int64_t frame = 0; !stop.stop_requested(); frame += 100) {
                blocks.push_back(hear(patches, 100, song_at(frame)));
                std::this_thread::sleep_for(std::chrono::microseconds(20));
            }
        });
        for (int swap = 0; swap < swaps; ++swap) {
            patches.offer(fresh());
            while (!patches.finish_swap()) {
                patches.newest().take_notices();
                std::this_thread::sleep_for(std::chrono::microseconds(200));
            }
        }
    }
    CHECK(graph.use_count() == holders);

    HandOver untouched(fresh());
    REQUIRE(blocks.size() * 100 >= swaps * fade_frames);
    std::size_t same = 0;
    while (same < blocks.size() &&
           blocks[same] == hear(untouched, 100, song_at(static_cast<std::int64_t>(same) * 100)))
        ++same;
    CHECK(same == blocks.size());
    CHECK(std::ranges::max(blocks.back()) != 0);
}

TEST_CASE("a save is heard whether it is made in place, by rename or through a link") {
    Editing editing("format: 1\nnodes: {p: {type: part.yaml}}\nout: p\n", constant_patch("1"));
    CHECK(editing.level() == 1);
    CHECK(editing.said.empty());

    editing.write("part.yaml", constant_patch("2"));
    CHECK(editing.level() == 2);
    CHECK(editing.said == "Reloaded\n");

    fs::rename(editing.write("new", constant_patch("3")), editing / "part.yaml");
    CHECK(editing.level() == 3);

    fs::rename(editing / "part.yaml", editing / "backup");
    editing.reloader.step();
    fs::create_symlink(editing.write("far/real.yaml", constant_patch("4")), editing / "part.yaml");
    CHECK(editing.level() == 4);

    const auto before = fs::last_write_time(editing / "far/real.yaml");
    fs::last_write_time(editing.write("far/real.yaml", constant_patch("5")), before);
    CHECK(editing.level() == 5);

    editing.write("main.yaml", constant_patch("6"));
    CHECK(editing.level() == 6);
    CHECK(editing.said.find("error") == std::string::npos);

    editing.said.clear();
    editing.write("part.yaml", constant_patch("7"));
    CHECK(editing.level() == 6);
    CHECK(editing.said.empty());
}

TEST_CASE("a broken edit is told once, and the old patch plays on until it is mended") {
    Editing editing(constant_patch("1"));
    editing.write("main.yaml", constant_patch("nothing"));
    CHECK(editing.level() == 1);
    CHECK_CONTAINS(editing.said, "main.yaml:2:6: ");
    CHECK_CONTAINS(editing.said, "plays on");
    editing.said.clear();
    CHECK(editing.level(90) == 1);
    CHECK(editing.said.empty());

    fs::remove(editing / "main.yaml");
    CHECK(editing.level() == 1);
    CHECK_CONTAINS(editing.said, "main.yaml");

    editing.write("main.yaml", "format: 1\nnodes: {p: {type: later.yaml}}\nout: p\n");
    CHECK(editing.level() == 1);
    editing.write("later.yaml", constant_patch("2"));
    CHECK(editing.level(45) == 2);
}

TEST_CASE("saves from one thread reach a patch that another is playing") {
    Editing editing(constant_patch("0"));
    std::atomic<float> level{0};
    const std::jthread audio([&](const std::stop_token& stop) {
        for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::microseconds(100)))
            level = hear(editing.reloader.hand_over(), 200).back();
    });
    const std::jthread reloading([&](const std::stop_token& stop) {
        for (; !stop.stop_requested(); std::this_thread::sleep_for(std::chrono::milliseconds(1)))
            editing.reloader.step();
    });
    for (int edit = 1; edit <= 10; ++edit) {
        fs::rename(editing.write(
                       "new", fmt::format("format: 1\nparams: {{p{0}: {0}}}\nout: p{0}\n", edit)),
                   editing / "main.yaml");
        for (int wait = 0; wait < 30000 && level != static_cast<float>(edit); ++wait)
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        REQUIRE(level == static_cast<float>(edit));
        CHECK(editing.reloader.parameters(1).at(0).name == fmt::format("p{}", edit));
    }
}

} // namespace
