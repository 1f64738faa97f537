// Output is written beside its target and renamed, so a failed job destroys nothing.
#pragma once

#include <filesystem>
#include <string_view>
#include <vector>

namespace luthier {

class OutputFile {
public:
    /// Makes the temporary file. Throws Error. A device or pipe is written to directly.
    explicit OutputFile(std::filesystem::path target);
    /// Removes the temporary file unless it was committed.
    ~OutputFile();
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;

    [[nodiscard]] const std::filesystem::path& target() const { return target_; }
    /// Where to write.
    [[nodiscard]] const std::filesystem::path& path() const { return temporary_; }
    /// Puts the file in its target's place, or in another. Throws Error.
    void commit(const std::filesystem::path& instead = {});

private:
    std::filesystem::path target_, resolved_, temporary_;
    bool pending_ = false;
};

void write_file(const std::filesystem::path& target, std::string_view bytes);

/// Throws Error if `output` is one of `inputs`, under any name.
void refuse_overwriting(const std::filesystem::path& output,
                        const std::vector<std::filesystem::path>& inputs);

} // namespace luthier
