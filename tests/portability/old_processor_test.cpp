// Runs the built program on emulated processors, which trap instructions that they lack.
#if defined(__x86_64__)

#include "host/formats/sound/sound_file.hpp"
#include "luthier/harness/measure.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::test {
namespace {

TEST_CASE("the same build plays on processors without AVX-512 and without AVX", "[slow]") {
    const auto [processor, simd] =
        GENERATE(table<std::string, std::string>({{"Opteron_G1", "baseline"},  // SSE2 and no more
                                                  {"SandyBridge", "baseline"}, // AVX without AVX2
                                                  {"Haswell", "avx2"}}));
    const std::string patch = GENERATE("pluck", "piano");
    CAPTURE(processor, patch);
    const Sandbox box;
    if (box.shell("command -v qemu-x86_64").status != 0) {
        skip("the package qemu-user");
        return;
    }
    const std::string render =
        " render " + patch + " --note 60 --note 67 --seconds 0.05 --json -o ";
    const Outcome emulated = box.shell("qemu-x86_64 -cpu " + processor +
                                       " \"$(command -v luthier)\"" + render + "old.wav");
    INFO(emulated.err);
    REQUIRE(emulated.status == 0);
    CHECK_CONTAINS(emulated.out, '"' + simd + '"');

    REQUIRE(box.shell("luthier" + render + "new.wav").status == 0);
    const std::vector<float> wanted = read_mono(box / "new.wav", 1).samples;
    CHECK(harness::distance(read_mono(box / "old.wav", 1).samples, wanted) <
          1e-3 * harness::peak(wanted));
}

} // namespace
} // namespace luthier::test

#endif
