#include "host/export/packing/pack.hpp"

#include "host/export/bundle/load.hpp"
#include "host/export/packing/decode_sounds.hpp"

#include <fmt/core.h>
#include <link.h>

#include <map>
#include <set>

namespace luthier::bundle {
namespace {
namespace fs = std::filesystem;

/// Copies each file or folder once, into a numbered folder, under its own name.
class FileCopier {
public:
    FileCopier(const OutputFolder& output, fs::path target)
        : output_(output), target_(std::move(target)) {}

    /// Returns its path in the bundle.
    std::string add(const fs::path& path) {
        const fs::path real = canonical(path);
        if (const auto known = copies_.find(real); known != copies_.end())
            return known->second;
        if (std::ranges::mismatch(target_, real).in1 == target_.end())
            throw Error(
                fmt::format("{} is inside the bundle that would replace it", path.string()));
        const fs::path name = (is_directory(real) ? real : path).filename();
        const fs::path copy = fs::path("files") / std::to_string(copies_.size()) / name;
        if (is_directory(real)) {
            for (const fs::directory_entry& entry : fs::directory_iterator(real))
                if (entry.is_regular_file() && !entry.path().filename().string().starts_with('.'))
                    output_.copy(entry, copy / entry.path().filename());
        } else {
            output_.copy(real, copy);
        }
        return copies_[real] = copy;
    }

private:
    const OutputFolder& output_;
    fs::path target_;
    std::map<fs::path, std::string> copies_;
};

/// Every build of every plugin in use, so that the bundle runs on other processors too.
void copy_plugins(const Graph& graph, const OutputFolder& output) {
    std::set<fs::path> stems;
    std::map<std::string, fs::path> files;
    for (const Node& node : graph.nodes) {
        if (const fs::path& first =
                files.try_emplace(node.type->name, node.type->file).first->second;
            first != node.type->file)
            throw Error(fmt::format("a bundle cannot hold two nodes called '{}', from {} and {}; "
                                    "rename yours",
                                    node.type->name, first.string(), node.type->file.string()));
        const fs::path stem = fs::path(node.type->file).replace_extension();
        const bool is_wide = stem.extension() == ".avx2" || stem.extension() == ".avx512";
        stems.insert(is_wide ? fs::path(stem).replace_extension() : stem);
    }
    std::set<std::string> names;
    for (const fs::path& stem : stems) {
        std::string name = stem.filename();
        while (!names.insert(name).second)
            name += '_';
        for (const char* suffix : {".so", ".avx2.so", ".avx512.so"})
            if (fs::exists(stem.string() + suffix))
                output.copy(stem.string() + suffix, fs::path("nodes") / (name + suffix));
    }
}

/// The engine's two libraries beyond those of C and C++, as this program has loaded them. Debian
/// has neither in a form that can be linked into a plugin.
void copy_libraries(const OutputFolder& output) {
    std::vector<fs::path> loaded;
    dl_iterate_phdr(
        [](dl_phdr_info* library, std::size_t /*size*/, void* list) {
            static_cast<std::vector<fs::path>*>(list)->emplace_back(library->dlpi_name);
            return 0;
        },
        &loaded);
    for (const fs::path& library : loaded)
        if (const std::string name = library.filename();
            name.starts_with("libfmt.so") || name.starts_with("libyaml-cpp.so"))
            output.copy(library, fs::path("lib") / name);
}

} // namespace

Index pack(const Graph& graph, const Index::Values& settings, const OutputFolder& output,
           const fs::path& target) {
    Index index;
    FileCopier files(output, target);
    index.patch = files.add(graph.file);
    std::set<std::string> for_nodes;
    for (const FileUse& use : graph.uses) {
        if (!use.from.empty())
            index.uses.push_back({files.add(use.from), use.name, files.add(use.path)});
        if (!use.is_part)
            for_nodes.insert(files.add(use.path));
    }
    for (const auto& [name_given, value] : settings) {
        const Parameter& parameter = graph.parameters.at(graph.find_parameter(name_given));
        if (parameter.is_file)
            index.files.emplace_back(parameter.name, files.add(parameter.file));
        else
            index.values.emplace_back(parameter.name, value);
    }
    for (const std::string& source : for_nodes)
        decode_sounds(source, output, index);
    copy_plugins(graph, output);
    copy_libraries(output);
    return index;
}

void finish(const fs::path& bundle, double rate) {
    const Index index = read_index(bundle);
    const FuseMode mode = fuse_mode_from_environment();
    const EngineOptions options = engine_options(bundle);
    for (const Simd simd : {Simd::Avx512, Simd::Avx2, Simd::Baseline}) {
        if (simd > best_simd())
            continue;
        const Engine engine(load(bundle, index, rate, simd), options);
        if (mode == FuseMode::Off)
            return;
        try {
            engine.pack_fused_code(options.packed_code);
        } catch (const Error& error) {
            if (mode != FuseMode::Auto)
                throw;
            fmt::print(stderr, "luthier: the plugin will sound the same but run unfused: {}\n",
                       error.what());
            return;
        }
    }
}

} // namespace luthier::bundle
