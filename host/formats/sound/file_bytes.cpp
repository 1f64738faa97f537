#include "host/formats/sound/file_bytes.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <memory>

namespace luthier {
namespace {

using OpenFile = std::shared_ptr<std::FILE>;

[[noreturn]] void refuse_unreadable(const std::filesystem::path& path) {
    throw Error(
        fmt::format("cannot read {}: {}", path.string(), std::generic_category().message(errno)));
}

OpenFile owned(std::FILE* file, const std::filesystem::path& path) {
    if (file == nullptr)
        refuse_unreadable(path);
    return {file, [](std::FILE* opened) { std::fclose(opened); }};
}

OpenFile copy_of_pipe(std::FILE* pipe, const std::filesystem::path& path,
                      bool (*accept)(std::string_view)) {
    OpenFile copy = owned(std::tmpfile(), path);
    std::string buffer(65536, 0);
    for (std::uint64_t total = 0; total < max_piped_bytes;) {
        const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), pipe);
        if (std::ferror(pipe) != 0 || std::fwrite(buffer.data(), 1, count, copy.get()) != count)
            refuse_unreadable(path);
        if (count == 0 || (total == 0 && !accept(std::string_view(buffer).substr(0, count))))
            break;
        total += count;
    }
    return copy;
}

} // namespace

std::size_t FileBytes::read(std::uint64_t offset, std::span<char> buffer) const {
    if (offset >= size_)
        return 0;
    const std::size_t count =
        source_(offset, buffer.first(std::min<std::uint64_t>(buffer.size(), size_ - offset)));
    for (const auto& [at, byte] : overlays_)
        if (at >= offset && at - offset < count)
            buffer[at - offset] = byte;
    return count;
}

std::string FileBytes::text(std::uint64_t offset, std::size_t length) const {
    std::string bytes(length, 0);
    bytes.resize(read(offset, bytes));
    return bytes;
}

std::uint64_t FileBytes::number(std::uint64_t offset, std::size_t width, bool big_endian) const {
    const std::string bytes = text(offset, width);
    std::uint64_t value = 0;
    for (std::size_t i = 0; i < width && bytes.size() == width; ++i)
        value = value << 8U | static_cast<unsigned char>(bytes[big_endian ? i : width - 1 - i]);
    return value;
}

void FileBytes::overlay(std::uint64_t offset, std::size_t width, bool big_endian,
                        std::uint64_t value) {
    for (std::size_t i = 0; i < width; ++i)
        overlays_.emplace_back(offset + (big_endian ? width - 1 - i : i),
                               static_cast<char>(value >> (8 * i)));
}

FileBytes FileBytes::slice(std::uint64_t begin, std::uint64_t end) const {
    end = std::min(end, size_);
    return {[whole = *this, begin](std::uint64_t offset, std::span<char> buffer) {
                return whole.read(begin + offset, buffer);
            },
            end - std::min(begin, end)};
}

std::int64_t ByteCursor::read(void* buffer, std::int64_t length) {
    const auto count = static_cast<std::int64_t>(
        bytes.read(position, {static_cast<char*>(buffer),
                              static_cast<std::size_t>(std::max<std::int64_t>(length, 0))}));
    position += count;
    return count;
}

std::int64_t ByteCursor::seek(std::int64_t offset, int whence) {
    const std::int64_t from = whence == SEEK_CUR   ? position
                              : whence == SEEK_END ? static_cast<std::int64_t>(bytes.size())
                                                   : 0;
    if (offset < -from || offset > INT64_MAX - from)
        return -1;
    return position = from + offset;
}

FileBytes open_file_bytes(const std::filesystem::path& path, bool (*accept)(std::string_view)) {
    std::error_code ignored;
    if (std::filesystem::is_directory(path, ignored))
        throw Error(fmt::format("cannot read {}: it is a folder", path.string()));
    OpenFile file = path == "-" ? copy_of_pipe(stdin, path, accept)
                                : owned(std::fopen(path.c_str(), "rb"), path);
    if (path != "-" && !std::filesystem::is_regular_file(path, ignored))
        file = copy_of_pipe(file.get(), path, accept);
    if (fseeko(file.get(), 0, SEEK_END) != 0)
        refuse_unreadable(path);
    const std::int64_t size = ftello(file.get());
    // Seeking would drop the stream's buffer, so it is done only where a read does not follow on.
    const auto position = std::make_shared<std::uint64_t>(size);
    return {[file, position](std::uint64_t offset, std::span<char> buffer) -> std::size_t {
                if (offset != *position &&
                    fseeko(file.get(), static_cast<off_t>(offset), SEEK_SET) != 0)
                    return 0;
                const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file.get());
                *position = offset + count;
                return count;
            },
            static_cast<std::uint64_t>(size)};
}

} // namespace luthier
