#include "host/base/files/output_file.hpp"

#include "graph/text/error.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdio>

namespace luthier {
namespace fs = std::filesystem;
namespace {

[[noreturn]] void cannot_write(const fs::path& path, int code) {
    throw Error(fmt::format("cannot write {}: {}", path.string(),
                            code == ENOENT ? "its folder does not exist"
                                           : std::generic_category().message(code)));
}

} // namespace

OutputFile::OutputFile(fs::path target) : target_(std::move(target)), resolved_(target_) {
    if (target_.empty())
        throw Error("the output file's name is empty");
    std::error_code ignored;
    const fs::file_status status = fs::status(target_, ignored);
    if (fs::is_directory(status) || !target_.has_filename())
        cannot_write(target_, EISDIR);
    if (fs::is_other(status)) {
        temporary_ = target_;
        return;
    }
    if (fs::exists(status)) {
        if (access(target_.c_str(), W_OK) != 0)
            cannot_write(target_, errno);
        resolved_ = fs::canonical(target_); // a link stays a link
    }
    static std::atomic<int> serial{0};
    int descriptor = -1;
    do {
        temporary_ =
            resolved_.parent_path() / fmt::format(".luthier-{}-{}.part", getpid(), ++serial);
        descriptor = open(temporary_.c_str(), O_WRONLY | O_CREAT | O_EXCL, 0666);
    } while (descriptor < 0 && errno == EEXIST);
    if (descriptor < 0)
        cannot_write(target_, errno);
    close(descriptor);
    pending_ = true;
    if (fs::exists(status))
        fs::permissions(temporary_, status.permissions() | fs::perms::owner_write, ignored);
}

OutputFile::~OutputFile() {
    std::error_code ignored;
    if (pending_)
        fs::remove(temporary_, ignored);
}

void OutputFile::commit(const fs::path& instead) {
    if (pending_ &&
        std::rename(temporary_.c_str(), (instead.empty() ? resolved_ : instead).c_str()) != 0)
        cannot_write(target_, errno);
    pending_ = false;
}

void write_file(const fs::path& target, std::string_view bytes) {
    OutputFile output(target);
    std::FILE* file = std::fopen(output.path().c_str(), "wb");
    if (file == nullptr)
        cannot_write(target, errno);
    const bool written =
        bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size();
    if (std::fclose(file) != 0 || !written)
        cannot_write(target, errno);
    output.commit();
}

void refuse_overwriting(const fs::path& output, const std::vector<fs::path>& inputs) {
    std::error_code missing;
    for (const fs::path& input : inputs)
        if (fs::equivalent(output, input, missing))
            throw Error(fmt::format("the output {} is also the input {}; choose another name",
                                    output.string(), input.string()));
}

} // namespace luthier
