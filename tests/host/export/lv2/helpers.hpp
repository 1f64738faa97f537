#pragma once

#include "host/formats/sound/sound_file.hpp"
#include "luthier/harness/measure.hpp"
#include "tests/host/export/lv2/lilv_host.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {

using Channels = HostedPlugin::Channels;

/// Returns what it wrote to standard error.
inline std::string must_run(const Sandbox& box, const std::string& command) {
    const Outcome run = box.shell(command);
    INFO(command << '\n' << run.err);
    REQUIRE(run.status == 0);
    return run.err;
}

inline Channels rendered(const Sandbox& box, const std::string& arguments) {
    must_run(box, "luthier render " + arguments + " -o render.wav");
    SoundReader reader(box / "render.wav");
    std::vector<float> interleaved(reader.frames() * reader.channels());
    reader.read(interleaved);
    REQUIRE(harness::peak(interleaved) > 0.001);
    Channels channels(reader.channels());
    for (std::size_t i = 0; i < interleaved.size(); ++i)
        channels[i % channels.size()].push_back(interleaved[i]);
    return channels;
}

inline void check_same(const Channels& actual, const Channels& expected) {
    REQUIRE(actual.size() == expected.size());
    for (std::size_t c = 0; c < actual.size(); ++c)
        CHECK(harness::distance(actual[c], expected[c]) == 0);
}

} // namespace luthier::test
