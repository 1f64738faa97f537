// Where the samples of a WAV, RF64, W64, AIFF or CAF file really end. A recorder that dies leaves a
// length of 0 or a stale one, a writer into a pipe leaves a huge one, and a broken copy ends early.
#pragma once

#include "host/formats/sound/file_bytes.hpp"

#include <optional>

namespace luthier {

struct SampleChunk {
    std::uint64_t begin = 0, end = 0; ///< of its content, in the file
    bool holds_mpeg = false;
    /// Whether its length has too few bits for it, as in a WAV file beyond 4 GiB.
    bool overflows = false;
    /// What is wrong with the file, to follow its name. Empty for a sound one, and for one that was
    /// written into a pipe.
    std::string warning;
};

/// Lays the true lengths over the header where it has others. Nothing for another kind of file.
std::optional<SampleChunk> mend_sample_chunk(FileBytes& bytes);

} // namespace luthier
