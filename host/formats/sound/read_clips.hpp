// The program's ClipReader: sound files for nodes.
#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {

constexpr std::size_t max_clips = 1024;
/// Of all clips together, each at the higher of its own rate and the wanted one.
constexpr std::int64_t max_clip_samples = 64'000'000;

/// A sound file, or a folder's sound files, as mono at `rate`. Throws Error.
std::vector<Clip> read_clips(const std::filesystem::path& path, double rate);

/// The program's ClipCounter. It gives 0 for a pipe, and for what read_clips() would refuse.
std::uint64_t count_clips(const std::filesystem::path& path, double rate);

/// The program's WholeSoundReader. All channels count against max_clip_samples.
WholeSound read_whole_sound(const std::filesystem::path& path);

/// The sound files that read_clips() would read, in its order.
std::vector<std::filesystem::path> clip_files(const std::filesystem::path& path);

} // namespace luthier
