// Sizes beyond which input is refused. docs/limits.md lists them for users.
#pragma once

#include <cstddef>
#include <cstdint>

namespace luthier::limits {

constexpr std::size_t patch_bytes = 4 << 20; ///< one file, and a patch with all its parts
constexpr std::size_t yaml_depth = 64;
constexpr std::size_t yaml_values = 300'000; ///< after aliases are expanded
constexpr std::size_t yaml_text = 16 << 20;  ///< bytes, likewise
constexpr std::size_t expression_terms = 100'000;
constexpr int expression_depth = 200;
constexpr std::size_t name_length = 128;
constexpr int name_chain = 500; ///< names defined by names, not yet worked out
constexpr std::size_t part_depth = 32;
constexpr std::size_t each_variables = 4;
constexpr std::size_t nodes = 50'000;    ///< nodes and parts, once flattened
constexpr std::size_t terms = 1'000'000; ///< names and terms of expressions, likewise
constexpr std::size_t parameters = 4096;
constexpr int voices = 4096;
constexpr int channels = 64;
constexpr std::uint64_t memory = 1ULL << 30U;      ///< bytes for all nodes of all voices
constexpr std::uint64_t shared_memory = 384 << 20; ///< bytes of their tables and sounds
constexpr double min_rate = 8000, max_rate = 384'000;
constexpr double min_speed = 1.0 / 64, max_speed = 64;
constexpr double min_freq = 4, max_freq = 100'000; ///< of a note, in Hz
constexpr double tail = 3600;                      ///< seconds that a patch may declare
constexpr double glide = 60;                       ///< seconds
constexpr double max_key = 160;
constexpr float signal = 1e9F;   ///< anything larger is a fault
constexpr float silence = 1e-5F; ///< anything larger keeps a voice or a render going

constexpr bool allows_rate(double rate) {
    return rate >= min_rate && rate <= max_rate;
}

} // namespace luthier::limits
