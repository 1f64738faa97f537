// Folders, files and processes for tests.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace luthier::test {

std::filesystem::path source_dir();
std::filesystem::path build_dir();

/// Makes ctest show this run as skipped, for want of `needed`. The case should then return.
void skip(const std::string& needed);

/// A file or folder below LUTHIER_TEST_DATA. Without one, it calls skip(). Tag the case [data], or
/// the rest of its program shows as skipped with it.
std::optional<std::filesystem::path> test_data(const std::string& name);

struct Outcome {
    int status = 0; ///< 128 + the signal if one ended the process
    std::string out, err;
};

/// A temporary folder, removed with all that is in it.
class Sandbox {
public:
    Sandbox();
    ~Sandbox();
    Sandbox(const Sandbox&) = delete;
    Sandbox& operator=(const Sandbox&) = delete;

    std::filesystem::path operator/(const std::string& name) const { return root_ / name; }
    /// Makes the file and its folders, and returns its path.
    std::filesystem::path write(const std::string& name, const std::string& bytes);
    [[nodiscard]] std::string read(const std::string& name) const;

    /// Runs a shell command in this folder, with the built `luthier` on the PATH.
    [[nodiscard]] Outcome shell(const std::string& command) const;

private:
    std::filesystem::path root_;
};

} // namespace luthier::test
