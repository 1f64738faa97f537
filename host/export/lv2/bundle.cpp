#include "host/export/lv2/bundle.hpp"

#include "graph/limits.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"
#include "host/formats/sound/read_clips.hpp"

#include <fmt/core.h>

#include <charconv>

namespace luthier::lv2 {
namespace {

std::string percent_decoded(std::string_view text) {
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        auto byte = static_cast<unsigned char>(text[i]);
        if (byte == '%' && i + 2 < text.size()) {
            std::from_chars(&text[i + 1], &text[i + 2] + 1, byte, 16);
            i += 2;
        }
        bytes += static_cast<char>(byte);
    }
    return bytes;
}

std::string index_line(std::vector<std::string> fields) {
    for (std::string& field : fields)
        field = percent_encoded(field);
    return join(fields, " ") + '\n';
}

} // namespace

std::string percent_encoded(std::string_view text) {
    constexpr std::string_view unreserved =
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-._~/";
    std::string encoded;
    for (const char c : text)
        encoded += unreserved.find(c) != std::string_view::npos
                       ? std::string(1, c)
                       : fmt::format("%{:02X}", static_cast<unsigned char>(c));
    return encoded;
}

std::string format_index(const BundleIndex& index) {
    std::string text = index_line({"uri", index.uri}) + index_line({"patch", index.patch});
    for (const auto& [name, value] : index.values)
        text += index_line({"value", name, value});
    for (const auto& [name, path] : index.files)
        text += index_line({"file", name, path});
    for (const BundleIndex::Use& use : index.uses)
        text += index_line({"use", use.from, use.name, use.path});
    return text;
}

BundleIndex read_index(const std::filesystem::path& bundle) {
    BundleIndex index;
    const std::string text = read_text(bundle / index_name, 4 * limits::patch_bytes);
    for (const std::string& line : split(trim(text), '\n')) {
        std::vector<std::string> fields = split(line, ' ');
        for (std::string& field : fields)
            field = percent_decoded(field);
        const auto is = [&](const char* key, std::size_t count) {
            return fields[0] == key && fields.size() == count + 1;
        };
        if (is("uri", 1))
            index.uri = fields[1];
        else if (is("patch", 1))
            index.patch = fields[1];
        else if (is("value", 2))
            index.values.emplace_back(fields[1], fields[2]);
        else if (is("file", 2))
            index.files.emplace_back(fields[1], fields[2]);
        else if (is("use", 3))
            index.uses.push_back({fields[1], fields[2], fields[3]});
        else
            throw Error(fmt::format("{} is damaged; export the patch again",
                                    (bundle / index_name).string()));
    }
    return index;
}

std::shared_ptr<const Graph> load_bundle(const std::filesystem::path& bundle, double rate) {
    if (!(rate >= limits::min_rate && rate <= limits::max_rate))
        throw Error(fmt::format("the rate must be from {} to {} Hz, not {}", limits::min_rate,
                                limits::max_rate, rate));
    const BundleIndex index = read_index(bundle);
    LoadOptions options;
    options.rate = rate;
    options.read_clips = read_clips;
    options.set = index.values;
    for (const auto& [name, path] : index.files)
        options.set.emplace_back(name, bundle / path);
    options.locate = [&](const std::filesystem::path& from,
                         const std::string& name) -> std::optional<std::filesystem::path> {
        std::error_code ignored;
        for (const BundleIndex::Use& use : index.uses)
            if (use.name == name && equivalent(bundle / use.from, from, ignored))
                return bundle / use.path;
        return std::nullopt;
    };
    return load_patch(bundle / index.patch, Library({bundle / "nodes"}), options);
}

PortLayout::PortLayout(const Graph& graph)
    : first_output(first_input + graph.input_channels),
      first_control(first_output + graph.output_channels()) {
    for (std::size_t i = 0; i < graph.parameters.size(); ++i)
        if (!graph.parameters[i].fixed)
            controls.push_back(static_cast<int>(i));
}

} // namespace luthier::lv2
