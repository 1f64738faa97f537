#include "host/authoring/inspect/listing.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

constexpr std::size_t page_width = 100;

void print_wrapped(std::string line, std::string text) {
    const std::size_t indent = line.size();
    std::ranges::replace_if(
        text, [](char c) { return static_cast<unsigned char>(c) < ' '; }, ' ');
    for (const std::string& word : split(text, ' ')) {
        if (word.empty())
            continue;
        if (line.size() > indent && line.size() + 1 + word.size() > page_width) {
            fmt::print("{}\n", line);
            line.assign(indent, ' ');
        }
        line += (line.size() > indent ? " " : "") + word;
    }
    fmt::print("{}\n", line.substr(0, line.find_last_not_of(' ') + 1));
}

} // namespace

void print_listing(const std::string& title, const Listing& rows) {
    if (!title.empty() && !rows.empty())
        fmt::print("\n{}\n", title);
    std::size_t width = 0;
    for (const auto& row : rows)
        width = std::max(width, row.first.size());
    for (const auto& [name, text] : rows)
        print_wrapped(fmt::format("{}{:<{}}  ", title.empty() ? "" : "  ", name, width), text);
}

void print_paragraph(const std::string& text) {
    if (!text.empty())
        print_wrapped("", text);
}

std::string first_sentence(const std::string& text) {
    const std::size_t stop = text.find(". ");
    return stop == std::string::npos ? text : text.substr(0, stop + 1);
}

std::string range_text(double min, double max, const std::string& unit) {
    const std::string bounds = std::isfinite(min) && std::isfinite(max)
                                   ? fmt::format("{} to {}", min, max)
                               : std::isfinite(min) ? fmt::format("at least {}", min)
                               : std::isfinite(max) ? fmt::format("at most {}", max)
                                                    : "";
    return std::string(trim(bounds + " " + unit));
}

} // namespace luthier
