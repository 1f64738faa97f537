#include "tests/support/sandbox.hpp"

#include "graph/text/error.hpp"
#include "graph/text/text_file.hpp"

#include <fmt/core.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>

namespace luthier::test {
namespace fs = std::filesystem;

namespace {

/// Tests start no compiler, and use no cache, unless they ask for one.
const int fusion_is_off = setenv("LUTHIER_FUSE", "off", 0);

} // namespace

fs::path source_dir() {
    return LUTHIER_SOURCE_DIR;
}

fs::path build_dir() {
    return LUTHIER_BUILD_DIR;
}

void skip(const std::string& needed) {
    fmt::print("SKIPPED: a test needs {}\n", needed);
}

std::optional<fs::path> test_data(const std::string& name) {
    const char* root = std::getenv("LUTHIER_TEST_DATA");
    if (root != nullptr && fs::exists(fs::path(root) / name))
        return fs::absolute(fs::path(root) / name);
    skip(name + " in LUTHIER_TEST_DATA");
    return std::nullopt;
}

Sandbox::Sandbox() {
    std::string pattern = (fs::temp_directory_path() / "luthier-test-XXXXXX").string();
    if (mkdtemp(pattern.data()) == nullptr)
        throw Error("cannot make a temporary folder");
    root_ = fs::path(pattern) / "work";
    fs::create_directory(root_);
}

Sandbox::~Sandbox() {
    std::error_code ignored;
    fs::remove_all(root_.parent_path(), ignored);
}

fs::path Sandbox::write(const std::string& name, const std::string& bytes) {
    fs::path path = root_ / name;
    fs::create_directories(path.parent_path());
    std::ofstream(path, std::ios::binary) << bytes;
    return path;
}

std::string Sandbox::read(const std::string& name) const {
    return read_bytes(root_ / name, std::size_t{1} << 30U);
}

Outcome Sandbox::shell(const std::string& command) const {
    const std::string line =
        fmt::format("cd '{}' && export PATH='{}':\"$PATH\" && ({}\n) </dev/null >../out 2>../err",
                    root_.string(), build_dir().string(), command);
    const int status = std::system(line.c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read("../out"),
            read("../err")};
}

} // namespace luthier::test
