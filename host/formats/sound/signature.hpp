// What a file's first bytes say it is, whatever its name.
#pragma once

#include "host/formats/sound/file_bytes.hpp"

#include <optional>

namespace luthier {

/// The file without the ID3 tags that some programs put before any kind of sound.
FileBytes without_leading_tags(const FileBytes& bytes);

/// Whether it begins with a frame of MP3, or of MPEG's layers 1 and 2.
bool begins_with_mpeg(std::string_view head);
/// Whether it begins as the common formats that can be read do.
bool begins_like_sound(std::string_view head);

/// "MP4 (AAC or ALAC sound, or a video)" and the like, for a format that only ffmpeg reads.
std::optional<std::string> foreign_format(const FileBytes& bytes);
/// The extensions that files of such formats have.
const std::vector<std::string>& foreign_extensions();

/// A shell command that makes a WAV file of it, under a name that is free.
std::string conversion_command(const std::filesystem::path& path);

} // namespace luthier
