#pragma once

#include <cstdint>
#include <string_view>

namespace luthier {

/// Stirs `more` into a hash, with the SplitMix64 finaliser. The same on every machine.
constexpr std::uint64_t stir(std::uint64_t hash, std::uint64_t more) {
    std::uint64_t x = (hash ^ (hash >> 29U)) * 0xD1342543DE82EF95U + more + 0x9E3779B97F4A7C15U;
    x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
    x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
    return x ^ (x >> 31U);
}

constexpr std::uint64_t stir(std::uint64_t hash, std::string_view text) {
    for (const char c : text)
        hash = stir(hash, static_cast<unsigned char>(c));
    return stir(hash, text.size());
}

} // namespace luthier
