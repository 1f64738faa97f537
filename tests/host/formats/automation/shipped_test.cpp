#include "host/formats/automation/control_file.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/play.hpp"
#include "tests/support/sandbox.hpp"

#include <fmt/core.h>

namespace luthier {
namespace {

TEST_CASE("control: in every shipped patch, a row at time 0 sounds as --set does", "[slow]") {
    int automated = 0;
    for (const auto& entry : std::filesystem::directory_iterator(test::source_dir() / "patches")) {
        if (entry.path().extension() != ".yaml")
            continue;
        const std::string patch = entry.path().string();
        CAPTURE(patch);
        test::Take by_file{.seconds = 0.05, .load = {.read_clips = read_clips}};
        test::Take by_option = by_file;
        const std::vector<Parameter> parameters = test::load(patch, by_file.load)->parameters;
        std::string header = "time";
        std::string row = "0";
        for (const Parameter& parameter : parameters)
            if (!parameter.fixed) {
                const double value =
                    parameter.allowed(parameter.value == 0 ? 1 : 0.9 * parameter.value);
                header += "," + parameter.name;
                row += fmt::format(",{}", value);
                by_option.set(parameter.name, value);
            }
        if (header == "time")
            continue;
        by_file.events =
            read_control_text(fmt::format("{}\n{}", header, row), "c.csv", parameters, 48000, 30)
                .events;
        const bool same = test::play(patch, by_file.note(57)).channels ==
                          test::play(patch, by_option.note(57)).channels;
        CHECK(same);
        ++automated;
    }
    CHECK(automated > 1);
}

} // namespace
} // namespace luthier
