#include "host/export/bundle/index.hpp"

#include "graph/hash.hpp"
#include "graph/limits.hpp"
#include "graph/text/text_file.hpp"
#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <charconv>

namespace luthier::bundle {
namespace {

/// In the order of Port::Kind.
constexpr std::array<const char*, 5> port_kinds{"midi", "input", "output", "control", "latency"};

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

std::string port_lines(const Ports& ports) {
    std::string text;
    for (const Port& port : ports)
        text += index_line(
            {"port", port_kinds.at(static_cast<std::size_t>(port.kind)), port.name, port.values});
    return text;
}

/// False if the fields mean nothing.
bool read_index_line(const std::vector<std::string>& fields, Index& index) {
    const auto is = [&](const char* key, std::size_t count) {
        return fields[0] == key && fields.size() == count + 1;
    };
    const auto number = [&](std::size_t field) {
        return std::clamp(parse_number(fields[field]).value_or(0), 0.0, 1e9);
    };
    const auto kind = is("port", 3) ? std::ranges::find(port_kinds, fields[1]) - port_kinds.begin()
                                    : std::ssize(port_kinds);
    if (is("uri", 1)) {
        index.uri = fields[1];
    } else if (is("version", 2)) {
        index.minor_version = static_cast<int>(number(1));
        index.micro_version = static_cast<int>(number(2));
    } else if (kind < std::ssize(port_kinds)) {
        index.ports.push_back({static_cast<Port::Kind>(kind), fields[2], fields[3]});
    } else if (is("patch", 1)) {
        index.patch = fields[1];
    } else if (is("value", 2)) {
        index.values.emplace_back(fields[1], fields[2]);
    } else if (is("file", 2)) {
        index.files.emplace_back(fields[1], fields[2]);
    } else if (is("use", 3)) {
        index.uses.push_back({fields[1], fields[2], fields[3]});
    } else if (is("sound", 4) && number(3) >= 1) {
        index.sounds.push_back({fields[1], fields[2], number(3), fields[4]});
    } else if (is("channel", 3) && number(2) >= 1000 && number(2) <= 768'000) {
        index.channels.push_back({fields[1], number(2), fields[3]});
    } else {
        return false;
    }
    return true;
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

std::string format_index(const Index& index) {
    std::string text = index_line({"uri", index.uri}) +
                       index_line({"version", std::to_string(index.minor_version),
                                   std::to_string(index.micro_version)}) +
                       port_lines(index.ports) + index_line({"patch", index.patch});
    for (const auto& [name, value] : index.values)
        text += index_line({"value", name, value});
    for (const auto& [name, path] : index.files)
        text += index_line({"file", name, path});
    for (const Index::Use& use : index.uses)
        text += index_line({"use", use.from, use.name, use.path});
    for (const Index::Sound& sound : index.sounds)
        text += index_line(
            {"sound", sound.source, sound.clip, fmt::format("{}", sound.rate), sound.path});
    for (const Index::Channel& channel : index.channels)
        text +=
            index_line({"channel", channel.source, fmt::format("{}", channel.rate), channel.path});
    return text;
}

Index read_index(const std::filesystem::path& bundle) {
    Index index;
    for (const std::string& line :
         split(read_text(bundle / index_name, 4 * limits::patch_bytes), '\n')) {
        std::vector<std::string> fields = split(line, ' ');
        for (std::string& field : fields)
            field = percent_decoded(field);
        if (!line.empty() && !read_index_line(fields, index))
            throw Error(fmt::format("{} is damaged; export the patch again",
                                    (bundle / index_name).string()));
    }
    return index;
}

std::string port_stamp(const Index& index) {
    return fmt::format("{:016x}",
                       stir(stir(index.minor_version, index.uri), port_lines(index.ports)));
}

} // namespace luthier::bundle
