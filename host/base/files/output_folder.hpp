// A folder that is filled beside its target and then renamed, so a failed job leaves nothing.
#pragma once

#include <filesystem>
#include <string_view>

namespace luthier {

/// Every failure throws Error.
class OutputFolder {
public:
    /// Makes the temporary folder, and the target's parents.
    explicit OutputFolder(const std::filesystem::path& target);
    ~OutputFolder();
    OutputFolder(const OutputFolder&) = delete;
    OutputFolder& operator=(const OutputFolder&) = delete;

    /// Where the contents are until commit().
    [[nodiscard]] std::filesystem::path path() const { return temporary_ / "new"; }
    void write(const std::filesystem::path& name, std::string_view bytes) const;
    void copy(const std::filesystem::path& from, const std::filesystem::path& name) const;
    /// Replaces the target and all that is in it.
    void commit() const;

private:
    [[nodiscard]] std::filesystem::path prepare(const std::filesystem::path& name) const;
    void require(const std::error_code& failure) const;

    std::filesystem::path target_, temporary_;
};

} // namespace luthier
