#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace luthier::fuzz {
namespace {

/// "accepted" or "refused". Anything else that happens fails the test.
std::string verdict_on(void (*feed)(std::string_view), const std::filesystem::path& file) {
    const std::string bytes = read_bytes(file, 1 << 20);
    try {
        feed(bytes);
    } catch (const Error& refusal) {
        UNSCOPED_INFO(refusal.what());
        return "refused";
    }
    return "accepted";
}

TEST_CASE("the fuzzers' seeds are accepted, apart from those named bad_*") {
    for (const auto& [name, feed] : targets)
        for (const auto& entry :
             std::filesystem::directory_iterator(test::source_dir() / "tests/fuzz/seeds" / name)) {
            INFO(entry.path());
            const bool bad = entry.path().filename().string().starts_with("bad_");
            const std::string verdict = verdict_on(feed, entry.path());
            CHECK(verdict == (bad ? "refused" : "accepted"));
        }
}

} // namespace
} // namespace luthier::fuzz
