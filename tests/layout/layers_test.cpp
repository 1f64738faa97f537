// The tree's layers, as docs/architecture.md lists them.
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

#include <algorithm>

namespace luthier::test {
namespace {
namespace fs = std::filesystem;

const std::vector<std::string> layers{
    "graph/include", "graph/text",    "graph/system",   "graph/patch",  "graph/plugins",
    "graph/kernels", "graph/flatten", "graph/schedule", "graph/voices", "graph/plan",
    "graph/fuse",    "graph/engine",  "graph/api",      "host/base",    "host/formats",
    "host/playback", "host/live",     "host/measure",   "host/cloth",   "host/authoring",
    "host/export"};

/// The place in `layers` of a path's first two folders; -1 for a file above them, such as
/// graph/limits.hpp, which is for all.
std::ptrdiff_t layer_of(const std::string& path) {
    const std::vector<std::string> folders = split(path, '/');
    if (folders.size() < 3)
        return -1;
    const auto found = std::ranges::find(layers, folders[0] + "/" + folders[1]);
    INFO(path << " is in no known layer");
    REQUIRE(found != layers.end());
    return found - layers.begin();
}

TEST_CASE("each stage of graph/ and each group of host/ includes only earlier ones") {
    int includes = 0;
    for (const char* top : {"graph", "host"})
        for (const fs::path& file : fs::recursive_directory_iterator(source_dir() / top)) {
            const std::string name = file.lexically_relative(source_dir());
            if ((file.extension() != ".cpp" && file.extension() != ".hpp") ||
                name == "host/main.cpp")
                continue;
            for (const std::string& line : split(read_text(file, 1U << 20U), '\n'))
                if (line.starts_with("#include \"graph/") || line.starts_with("#include \"host/")) {
                    INFO(name << ": " << line);
                    CHECK(layer_of(split(line, '"')[1]) <= layer_of(name));
                    ++includes;
                }
        }
    CHECK(includes > 500);
}

} // namespace
} // namespace luthier::test
