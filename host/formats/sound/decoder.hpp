// What SoundReader reads through: libmpg123 for MP3, and libsndfile for all else.
#pragma once

#include "host/formats/sound/file_bytes.hpp"

#include <memory>

namespace luthier {

constexpr const char* cut_short_warning = "ends early, as if cut short; what is there was read";
constexpr const char* unfinished_warning =
    "holds more sound than its header says, as if unfinished; all of it was read";

/// Its errors give only the cause, to which SoundReader adds the file.
class Decoder {
public:
    Decoder() = default;
    virtual ~Decoder() = default;
    Decoder(const Decoder&) = delete;
    Decoder& operator=(const Decoder&) = delete;

    /// Returns the frames read, fewer only at the end.
    virtual std::size_t read(std::span<float> interleaved) = 0;
    virtual void rewind() = 0;

    int rate = 0, channels = 0;
    std::int64_t frames = 0; ///< that are really there
    std::string warning;     ///< to follow the file's name
};

std::unique_ptr<Decoder> open_mpeg(const FileBytes& bytes);
/// `path` serves the old formats that have no header, and are known by their extension.
std::unique_ptr<Decoder> open_with_sndfile(FileBytes bytes, const std::filesystem::path& path);

} // namespace luthier
