// `luthier export`
#include "graph/engine/engine.hpp"
#include "host/base/cli/command.hpp"
#include "host/base/files/installation.hpp"
#include "host/base/files/output_folder.hpp"
#include "host/export/lv2/bundle.hpp"
#include "host/export/lv2/turtle.hpp"
#include "host/formats/sound/read_clips.hpp"
#include "host/playback/options/patch_loader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace luthier::lv2 {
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
    for (const Node& node : graph.nodes) {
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

std::string uri_of(const Arguments& arguments, const std::string& name) {
    std::string uri = arguments.text("--uri", "urn:luthier:" + percent_encoded(name));
    const std::size_t scheme =
        uri.find_first_not_of("abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ");
    const auto forbidden = [](char c) {
        return c <= ' ' || c > '~' || std::string_view("<>\"{}|^`\\").find(c) != std::string::npos;
    };
    if (scheme == 0 || scheme >= uri.size() - 1 || uri[scheme] != ':' ||
        std::ranges::any_of(uri, forbidden))
        throw UsageError(
            fmt::format("--uri needs an ASCII URI such as urn:me:bell, not '{}'", uri));
    return uri;
}

/// DIR itself if it is named like a bundle; otherwise NAME.lv2 in it.
fs::path bundle_path(const std::string& folder, const std::string& name) {
    fs::path path = weakly_canonical(fs::absolute(folder.empty() ? "." : folder));
    if (!path.has_filename())
        path = path.parent_path();
    if (path.extension() != ".lv2")
        path /= name + ".lv2";
    if (exists(path) && !(is_directory(path) && (is_empty(path) || exists(path / index_name))))
        throw Error(
            fmt::format("{} exists, and is not a bundle that Luthier exported", path.string()));
    return path;
}

int run_export(const Arguments& arguments) {
    LoadOptions options;
    options.read_clips = read_clips;
    options.set = read_settings(arguments);
    const Library library = open_library();
    const std::shared_ptr<const Graph> graph =
        load_patch(library.find_patch(arguments.text("PATCH")), library, options);
    for (const std::string& warning : graph->warnings)
        fmt::print(stderr, "{}\n", warning);
    static_cast<void>(Engine(graph)); // a node may still refuse its inputs

    const fs::path named = fs::path(arguments.text("--lv2") + "/").parent_path();
    const std::string name = (named.extension() == ".lv2" ? named : graph->file).stem();
    BundleIndex index;
    index.uri = uri_of(arguments, name);
    const fs::path target = bundle_path(arguments.text("--lv2"), name);
    const OutputFolder output(target);
    FileCopier files(output, target);
    index.patch = files.add(graph->file);
    for (const FileUse& use : graph->uses)
        if (!use.from.empty())
            index.uses.push_back({files.add(use.from), use.name, files.add(use.path)});
    for (const auto& [name_given, value] : options.set) {
        const Parameter& parameter = graph->parameters.at(graph->find_parameter(name_given));
        if (parameter.is_file)
            index.files.emplace_back(parameter.name, files.add(parameter.file));
        else
            index.values.emplace_back(parameter.name, value);
    }

    copy_plugins(*graph, output);
    output.copy(installation_prefix() / "lib/luthier/lv2" / module_name, module_name);
    output.write(index_name, format_index(index));
    output.write("manifest.ttl", manifest_turtle(index.uri));
    output.write("plugin.ttl", plugin_turtle(index.uri, *graph));
    load_bundle(output.path(), options.rate); // whatever is missing shows now, not in a host
    output.commit();
    fmt::print(stderr, "Wrote {} with the URI {}\n", target.string(), index.uri);
    return 0;
}

Command describe_export() {
    return {"export",
            "Make an LV2 plugin of a patch, for a DAW",
            {{"PATCH", "", "A patch file, or an installed patch's name", true},
             {"--lv2", "DIR", "The folder to put NAME.lv2 in, or the bundle's own path", true},
             {"--set", "NAME=VALUE", "A port's default, or a fixed parameter's value", false, true},
             {"--uri", "URI", "The plugin's identity in hosts; default urn:luthier:NAME"}},
            run_export,
            "luthier export pluck --lv2 ~/.lv2"};
}

const Registration export_registration{describe_export};

} // namespace
} // namespace luthier::lv2
