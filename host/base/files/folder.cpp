#include "host/base/files/folder.hpp"

#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

/// The name in lower case, with every number padded to one width.
std::string name_order_key(const std::string& name) {
    std::string key;
    for (std::size_t i = 0; i < name.size();) {
        const std::size_t end = std::min(name.find_first_not_of("0123456789", i), name.size());
        const std::size_t length = std::max<std::size_t>(end - i, 1);
        key += fmt::format("{:0>{}}", name.substr(i, length), end > i ? 20 : 1);
        i += length;
    }
    return lower_case(key);
}

} // namespace

std::vector<std::filesystem::path> files_in_folder(const std::filesystem::path& folder,
                                                   const std::vector<std::string>& extensions) {
    std::vector<std::pair<std::string, std::string>> names;
    std::error_code failure;
    for (std::filesystem::directory_iterator entry(folder, failure), end; !failure && entry != end;
         entry.increment(failure)) {
        const std::string name = entry->path().filename().string();
        const std::string extension = lower_case(entry->path().extension().string());
        // A broken link is kept, so that reading it reports the loss.
        std::error_code ignored;
        if (!name.starts_with('.') &&
            (extensions.empty() || std::ranges::count(extensions, extension) > 0) &&
            (entry->is_regular_file(ignored) || !entry->exists(ignored)))
            names.emplace_back(name_order_key(name), name);
    }
    if (failure)
        throw Error(
            fmt::format("cannot read the folder {}: {}", folder.string(), failure.message()));
    std::ranges::sort(names);
    std::vector<std::filesystem::path> files;
    files.reserve(names.size());
    for (const auto& [key, name] : names)
        files.push_back(folder / name);
    return files;
}

void make_folder(const std::filesystem::path& folder) {
    std::error_code failure;
    std::filesystem::create_directories(folder, failure);
    if (failure)
        throw Error(
            fmt::format("cannot make the folder {}: {}", folder.string(), failure.message()));
}

} // namespace luthier
