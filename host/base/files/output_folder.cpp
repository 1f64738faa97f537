#include "host/base/files/output_folder.hpp"

#include "graph/text/error.hpp"
#include "host/base/files/output_file.hpp"

#include <fmt/core.h>

#include <cstdlib>

namespace luthier {

OutputFolder::OutputFolder(const std::filesystem::path& target) : target_(target) {
    std::error_code failure;
    const std::filesystem::path resolved = weakly_canonical(absolute(target), failure);
    require(failure);
    target_ = resolved;
    create_directories(target_.parent_path(), failure);
    require(failure);
    std::string pattern = target_.parent_path() / ".luthier-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr)
        require({errno, std::generic_category()});
    temporary_ = pattern;
}

OutputFolder::~OutputFolder() {
    std::error_code ignored;
    remove_all(temporary_, ignored);
}

void OutputFolder::require(const std::error_code& failure) const {
    if (failure)
        throw Error(fmt::format("cannot write {}: {}", target_.string(), failure.message()));
}

std::filesystem::path OutputFolder::prepare(const std::filesystem::path& name) const {
    std::error_code failure;
    create_directories((path() / name).parent_path(), failure);
    require(failure);
    return path() / name;
}

void OutputFolder::write(const std::filesystem::path& name, std::string_view bytes) const {
    write_file(prepare(name), bytes);
}

void OutputFolder::copy(const std::filesystem::path& from,
                        const std::filesystem::path& name) const {
    std::error_code failure;
    copy_file(from, prepare(name), failure);
    if (failure)
        throw Error(fmt::format("cannot copy {} into {}: {}", from.string(), target_.string(),
                                failure.message()));
}

void OutputFolder::commit() const {
    const std::filesystem::path old = temporary_ / "old";
    std::error_code failure, ignored;
    if (is_directory(target_) && !is_empty(target_))
        rename(target_, old, failure);
    require(failure);
    rename(path(), target_, failure);
    if (failure)
        rename(old, target_, ignored);
    require(failure);
}

} // namespace luthier
