#include "host/export/lv2/export.hpp"

#include "graph/engine/engine.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "host/base/cli/command.hpp"
#include "host/base/files/installation.hpp"
#include "host/export/bundle/load.hpp"
#include "host/export/lv2/binary_name.hpp"
#include "host/export/lv2/turtle.hpp"
#include "host/export/packing/pack.hpp"

#include <fmt/core.h>

namespace luthier::lv2 {
namespace {
namespace fs = std::filesystem;

std::string checked_uri(const std::string& uri) {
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
    if (exists(path) &&
        !(is_directory(path) && (is_empty(path) || exists(path / bundle::index_name))))
        throw Error(
            fmt::format("{} exists, and is not a bundle that Luthier exported", path.string()));
    return path;
}

/// Nothing if there is no bundle yet, or too little is left of it.
std::optional<bundle::Index> earlier_export(const fs::path& target) {
    try {
        bundle::Index index = bundle::read_index(target);
        if (index.ports.empty())
            index.ports = ports_in_turtle(read_text(target / "plugin.ttl", 1U << 26U));
        return index;
    } catch (const Error&) {
        return std::nullopt;
    }
}

/// Gives `index` its ports and versions. LV2 takes odd numbers for unstable versions. A new bundle
/// counts its ports, so that of two copies a host prefers the one that has gained some.
void follow_on(bundle::Index& index, const Graph& graph,
               const std::optional<bundle::Index>& earlier) {
    index.ports = bundle::ports_of(graph);
    index.minor_version = 2 * static_cast<int>(index.ports.size());
    if (!earlier || earlier->uri != index.uri)
        return;
    index.ports = bundle::keep_places(earlier->ports, index.ports);
    if (index.ports == earlier->ports && earlier->minor_version > 0) {
        index.minor_version = earlier->minor_version;
        index.micro_version = earlier->micro_version + 2;
    } else {
        index.minor_version = std::max(index.minor_version, earlier->minor_version + 2);
    }
}

void warn_of_changes(const fs::path& target, const bundle::Index& earlier,
                     const bundle::Index& index) {
    std::vector<std::string> changes = bundle::differences(earlier.ports, index.ports);
    constexpr std::size_t most_shown = 12;
    if (const std::size_t count = changes.size(); count > most_shown) {
        changes.resize(most_shown);
        changes.back() = fmt::format("and {} more", count - most_shown + 1);
    }
    if (earlier.uri != index.uri)
        fmt::print(
            stderr,
            "luthier: warning: {} had the URI {}, which saved sessions will no longer find\n",
            target.string(), earlier.uri);
    else if (!changes.empty())
        fmt::print(stderr, "luthier: warning: the ports of {} have changed: {}\n", target.string(),
                   join(changes, ", "));
    if (port_stamp(earlier) != port_stamp(index))
        fmt::print(stderr, "A host that is open must be restarted, or read the bundle anew, before "
                           "it can add this plugin.\n");
}

} // namespace

void export_bundle(const Graph& graph, const ExportOptions& options) {
    const fs::path named = fs::path(options.folder + "/").parent_path();
    const std::string name = (named.extension() == ".lv2" ? named : graph.file).stem();
    const std::string uri =
        checked_uri(options.uri.value_or("urn:luthier:" + bundle::percent_encoded(name)));
    const fs::path target = bundle_path(options.folder, name);
    const std::optional<bundle::Index> earlier = earlier_export(target);

    const OutputFolder output(target);
    bundle::Index index = bundle::pack(graph, options.settings, output, target);
    index.uri = uri;
    follow_on(index, graph, earlier);
    output.copy(installation_prefix() / "lib/luthier/lv2/luthier_lv2.so", binary_name(index));
    output.write(bundle::index_name, format_index(index));
    output.write("manifest.ttl", manifest_turtle(index));
    output.write("plugin.ttl", plugin_turtle(index, graph));
    bundle::finish(output.path(), graph.rate);
    output.commit();
    fmt::print(stderr, "Wrote {} with the URI {}\n", target.string(), index.uri);
    if (earlier)
        warn_of_changes(target, *earlier, index);
}

} // namespace luthier::lv2
