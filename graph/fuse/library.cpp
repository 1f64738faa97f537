#include "graph/fuse/library.hpp"

#include "graph/fuse/compiler.hpp"
#include "graph/fuse/source.hpp"
#include "graph/hash.hpp"
#include "graph/system/system.hpp"
#include "graph/text/text_file.hpp"

#include <fmt/core.h>

#include <cstring>

namespace luthier {
namespace {

constexpr std::size_t most_library_bytes = 32 << 20;
constexpr std::size_t digest_size = 32;

} // namespace

std::string digest(std::string_view text) {
    std::uint64_t first = text.size();
    std::uint64_t second = ~first;
    for (std::size_t at = 0; at < text.size(); at += sizeof first) {
        std::uint64_t word = 0;
        std::memcpy(&word, &text[at], std::min(sizeof word, text.size() - at));
        first = stir(first, word);
        second = stir(second, ~word);
    }
    return fmt::format("{:016x}{:016x}", first, second);
}

FusedLibrary open_built_library(const std::filesystem::path& file) {
    FusedLibrary library;
    try {
        library.handle = open_shared_library(file);
    } catch (const Error& error) {
        throw Error(fmt::format("what the compiler made cannot be loaded: {}", error.what()));
    }
    library.code = static_cast<const FusedCode*>(find_symbol(library.handle.get(), fused_symbol));
    if (library.code == nullptr)
        throw Error("what the compiler made is not the fused code");
    return library;
}

void seal_library(const std::filesystem::path& file, const std::string& name,
                  const std::vector<bool>& gains) {
    std::string verdicts;
    for (const bool gain : gains)
        verdicts += gain ? '+' : '-';
    append_to_file(file, verdicts + digest(name + read_bytes(file, most_library_bytes) + verdicts));
}

std::optional<FusedLibrary> open_sealed_library(const std::filesystem::path& file,
                                                std::size_t segments) {
    if (std::error_code ignored; !std::filesystem::is_regular_file(file, ignored))
        return std::nullopt;
    try {
        const std::string bytes = read_bytes(file, most_library_bytes);
        const std::size_t end = bytes.size() - digest_size;
        if (bytes.size() < digest_size + segments ||
            digest(file.filename().string() + bytes.substr(0, end)) != bytes.substr(end))
            return std::nullopt;
        FusedLibrary library = open_built_library(file);
        for (const char verdict : bytes.substr(end - segments, segments))
            library.gains.push_back(verdict == '+');
        return library;
    } catch (const Error&) {
        return std::nullopt;
    }
}

} // namespace luthier
