#include "graph/text/diagnostics.hpp"

#include "graph/text/words.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace luthier {
namespace {

constexpr std::size_t most_messages = 100;

bool starts_character(char byte) {
    return (static_cast<unsigned char>(byte) & 0xC0U) != 0x80U;
}

std::size_t characters(std::string_view text) {
    return std::ranges::count_if(text, starts_character);
}

/// Control characters would act on the user's terminal.
std::string printable(std::string text) {
    for (char& c : text)
        if (c != '\n' && (static_cast<unsigned char>(c) < ' ' || c == '\x7f'))
            c = ' ';
    return text;
}

} // namespace

int Place::line() const {
    if (source == nullptr)
        return 0;
    return static_cast<int>(
               std::ranges::count(std::string_view(source->text).substr(0, offset), '\n')) +
           1;
}

std::string Place::show(const std::string& kind, const std::string& message) const {
    if (source == nullptr)
        return printable(fmt::format("{}: {}", kind, message));
    const std::string_view text = source->text;
    std::size_t at = std::min(offset, text.size());
    if (at == text.size() && text.ends_with('\n'))
        --at;
    const std::size_t start = text.substr(0, at).rfind('\n') + 1; // npos + 1 is 0
    const std::size_t end = std::min(text.find('\n', at), text.size());
    const auto line = std::ranges::count(text.substr(0, start), '\n') + 1;

    constexpr std::size_t context = 100; // bytes shown on each side
    std::size_t first = at - std::min(at - start, context);
    std::size_t last = std::min(end, at + context);
    while (first < at && !starts_character(text[first]))
        ++first;
    while (last < end && !starts_character(text[last]))
        ++last;
    return printable(fmt::format("{}:{}:{}: {}: {}\n  {}\n  {:>{}}", source->path.string(), line,
                                 characters(text.substr(start, at - start)) + 1, kind, message,
                                 text.substr(first, last - first), '^',
                                 characters(text.substr(first, at - first)) + 1));
}

bool Diagnostics::Entry::operator<(const Entry& other) const {
    const auto key = [](const Entry& entry) {
        const Source* source = entry.place.source;
        return std::tuple(source != nullptr ? std::string_view(source->path.native()) : "",
                          entry.place.offset, std::string_view(entry.message));
    };
    return key(*this) < key(other);
}

void Diagnostics::error(Place place, const std::string& message) {
    if (muted)
        return;
    errors_.insert({place, message});
    // Repeats count too, or a faulty part that is used very often would take long to refuse.
    if (errors_.size() >= most_messages || ++reports_ >= 50 * most_messages)
        raise("\nThere may be more errors; mend these first.");
}

void Diagnostics::warning(Place place, const std::string& message) {
    if (!muted && warnings_.size() < most_messages)
        warnings_.insert({place, message});
}

void Diagnostics::fatal(Place place, const std::string& message) {
    errors_.insert({place, message});
    raise("");
}

bool Diagnostics::has_error_at(Place place) const {
    return std::ranges::any_of(errors_, [&](const Entry& entry) {
        return entry.place.source == place.source && entry.place.offset == place.offset;
    });
}

void Diagnostics::throw_if_failed() const {
    if (failed())
        raise("");
}

void Diagnostics::raise(const std::string& ending) const {
    std::vector<std::string> messages;
    std::set<std::filesystem::path> files;
    for (const Entry& entry : errors_) {
        messages.push_back(entry.place.show("error", entry.message));
        if (entry.place.source != nullptr)
            files.insert(entry.place.source->path);
    }
    throw PatchError(join(messages, "\n") + ending, {files.begin(), files.end()});
}

std::vector<std::string> Diagnostics::warnings() const {
    std::vector<std::string> messages;
    messages.reserve(warnings_.size());
    for (const Entry& entry : warnings_)
        messages.push_back(entry.place.show("warning", entry.message));
    return messages;
}

} // namespace luthier
