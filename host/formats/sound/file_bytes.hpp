// A sound file's bytes at any offset, as they are or with a corrected header laid over them.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <vector>

namespace luthier {

/// A pipe is read this far.
constexpr std::uint64_t max_piped_bytes = std::uint64_t{2} << 30U;

class FileBytes {
public:
    /// Fills as much of the buffer as it can from that offset, and returns how much.
    using Source = std::function<std::size_t(std::uint64_t, std::span<char>)>;

    FileBytes(Source source, std::uint64_t size) : source_(std::move(source)), size_(size) {}

    [[nodiscard]] std::uint64_t size() const { return size_; }
    /// Returns how many bytes there were.
    [[nodiscard]] std::size_t read(std::uint64_t offset, std::span<char> buffer) const;
    /// Shorter at the end of the file.
    [[nodiscard]] std::string text(std::uint64_t offset, std::size_t length) const;
    /// Of `width` bytes; 0 beyond the end.
    [[nodiscard]] std::uint64_t number(std::uint64_t offset, std::size_t width,
                                       bool big_endian) const;

    /// Later reads see this number there. The file itself is never changed.
    void overlay(std::uint64_t offset, std::size_t width, bool big_endian, std::uint64_t value);
    /// The bytes from `begin` up to `end`, as a file of their own.
    [[nodiscard]] FileBytes slice(std::uint64_t begin, std::uint64_t end) const;

private:
    Source source_;
    std::uint64_t size_;
    std::vector<std::pair<std::uint64_t, char>> overlays_;
};

/// A position in the bytes, for the libraries that read and seek through callbacks.
struct ByteCursor {
    FileBytes bytes;
    std::int64_t position = 0;

    std::int64_t read(void* buffer, std::int64_t length);
    /// As lseek().
    std::int64_t seek(std::int64_t offset, int whence);
};

/// A pipe, or "-" for standard input, is first copied to a nameless temporary file, if its first
/// bytes pass `accept`. Throws Error.
FileBytes open_file_bytes(const std::filesystem::path& path, bool (*accept)(std::string_view head));

} // namespace luthier
