// The one place where users' files become bytes or text.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace luthier {

/// A whole file. Throws Error if it is missing, a folder, or longer than `limit` bytes.
std::string read_bytes(const std::filesystem::path& path, std::size_t limit);

/// UTF-8 with LF line ends and no byte-order mark, from UTF-8, UTF-16 or UTF-32 with any line ends.
/// Other bytes are read as Windows-1252: they can only stand in comments and descriptions, since
/// all our formats spell names and numbers in ASCII. Throws Error, naming `name`, if not text.
std::string decode_text(std::string_view bytes, const std::string& name);

std::string read_text(const std::filesystem::path& path, std::size_t limit);

} // namespace luthier
