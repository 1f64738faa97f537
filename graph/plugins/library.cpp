#include "graph/plugins/library.hpp"

#include "graph/plugins/first_release.hpp"
#include "graph/system/system.hpp"
#include "graph/text/error.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace luthier {
namespace fs = std::filesystem;
namespace {

std::vector<fs::path> sorted_entries(const fs::path& folder) {
    std::vector<fs::path> entries;
    std::error_code failed;
    for (fs::directory_iterator at(folder, failed), end; !failed && at != end; at.increment(failed))
        entries.push_back(at->path());
    std::ranges::sort(entries);
    return entries;
}

bool is_patch_file(const fs::path& path) {
    const std::string extension = lower_case(path.extension().string());
    return extension == ".yaml" || extension == ".yml";
}

void list_patches(const fs::path& folder, const std::string& prefix, int depth,
                  std::map<std::string, fs::path>& patches) {
    std::error_code ignored;
    for (const fs::path& entry : sorted_entries(folder))
        if (is_patch_file(entry))
            patches.emplace(prefix + entry.stem().string(), entry);
        else if (depth > 0 && fs::is_directory(entry, ignored))
            list_patches(entry, prefix + entry.filename().string() + "/", depth - 1, patches);
}

} // namespace

std::vector<fs::path> search_folders(const fs::path& prefix) {
    std::vector<fs::path> folders{prefix / "lib/luthier", prefix / "share/luthier/patches",
                                  prefix / "share/luthier"};
    if (const char* path = std::getenv("LUTHIER_PATH"))
        for (const std::string& folder : split(path, ':'))
            if (!folder.empty())
                folders.emplace_back(folder);
    return folders;
}

std::vector<fs::path> search_folders() {
    const fs::path folder = program_file().parent_path();
    std::error_code ignored;
    return search_folders(fs::is_directory(folder / "lib/luthier", ignored) ? folder
                                                                            : folder.parent_path());
}

Library::Library(std::vector<fs::path> folders, Simd simd) : simd_(simd) {
    if (std::error_code ignored;
        folders.size() > 1 && folders[1].string().ends_with("share/luthier/patches"))
        stock_folders_ = {fs::weakly_canonical(folders[0], ignored),
                          fs::weakly_canonical(folders[1], ignored)};
    for (fs::path& folder : folders) {
        std::error_code missing;
        const auto same = [&](const fs::path& known) {
            return fs::equivalent(known, folder, missing);
        };
        if (std::ranges::any_of(folders_, same))
            continue;
        load_folder(folder);
        folders_.push_back(std::move(folder));
    }
}

void Library::load_folder(const fs::path& folder) {
    std::map<fs::path, std::map<Simd, fs::path>> plugins;
    for (const fs::path& file : sorted_entries(folder)) {
        if (file.extension() != ".so")
            continue;
        const fs::path stem = file.stem();
        const Simd needed = stem.extension() == ".avx512" ? Simd::Avx512
                            : stem.extension() == ".avx2" ? Simd::Avx2
                                                          : Simd::Baseline;
        if (needed <= simd_)
            plugins[needed == Simd::Baseline ? stem : stem.stem()][needed] = file;
    }
    for (const auto& [name, builds] : plugins)
        try {
            for (const auto& type : load_plugin(builds.rbegin()->second))
                if (const auto [known, added] = types_.emplace(type->name, type);
                    !added && yields(known->second->file, type->name) && !is_stock(type->file))
                    yielded_[type->name] = std::exchange(known->second, type);
                else if (!added)
                    warnings_.push_back(
                        fmt::format("{}: skipped the node '{}', which {} has already",
                                    type->file.string(), type->name, known->second->file.string()));
        } catch (const Error& error) {
            warnings_.emplace_back(error.what());
        }
}

bool Library::is_stock(const fs::path& file) const {
    std::error_code ignored;
    const fs::path folder = fs::weakly_canonical(file.parent_path(), ignored);
    return std::ranges::any_of(stock_folders_, [&](const fs::path& stock) {
        return std::ranges::mismatch(stock, folder).in1 == stock.end();
    });
}

bool Library::yields(const fs::path& file, const std::string& name) const {
    return !is_in_first_release(name) && is_stock(file);
}

std::shared_ptr<const NodeType> Library::type(const std::string& name, const fs::path& user) const {
    if (const auto stock = yielded_.find(name); stock != yielded_.end() && is_stock(user))
        return stock->second;
    const auto found = types_.find(name);
    return found != types_.end() ? found->second : nullptr;
}

std::optional<fs::path> Library::find(const std::string& name, const fs::path& user) const {
    std::optional<fs::path> found;
    std::error_code ignored;
    for (const fs::path& folder : folders_)
        if (fs::exists(folder / name, ignored) &&
            (!found || (yields(*found, name) && !is_stock(user))))
            found = folder / name;
    return found;
}

std::map<std::string, fs::path> Library::patches() const {
    std::map<std::string, fs::path> found;
    for (const fs::path& folder : folders_)
        if (std::ranges::find(folders_, folder / "patches") == folders_.end())
            list_patches(folder, "", 2, found);
    return found;
}

fs::path Library::find_patch(const std::string& name) const {
    std::error_code ignored;
    const auto is_file = [&](const fs::path& path) {
        return fs::exists(path, ignored) && !fs::is_directory(path, ignored);
    };
    if (is_file(name))
        return name;
    std::optional<fs::path> newer; // it counts only if the user has none
    for (const std::string& file : {name + ".yaml", name + ".yml", name})
        if (const auto found = find(file); found && is_file(*found)) {
            if (!yields(*found, file))
                return *found;
            newer = newer.value_or(*found);
        }
    for (const char* extension : {".yaml", ".yml", ".YAML", ".YML"})
        if (is_file(name + extension))
            return name + extension;
    if (newer)
        return *newer;
    if (fs::is_directory(name, ignored))
        throw Error(fmt::format("{} is a folder, not a patch", name));
    std::vector<std::string> names;
    for (const auto& [known, path] : patches()) {
        if (known == name) // with its extension in capitals
            return path;
        names.push_back(known);
    }
    const std::string hint = is_patch_file(name) ? "" : suggestion(name, names);
    throw Error(fmt::format("there is no file or installed patch '{}'{}", name,
                            hint.empty() ? "; 'luthier patches' lists what is installed" : hint));
}

} // namespace luthier
