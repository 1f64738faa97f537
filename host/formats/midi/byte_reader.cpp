#include "host/formats/midi/byte_reader.hpp"

#include "graph/text/error.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {

void MidiSource::fail(std::size_t offset, std::string_view cause) const {
    throw Error(fmt::format("{}: byte {}: {}", name_, offset, cause));
}

void MidiSource::warn(std::size_t offset, std::string_view cause) {
    if (!warnings_.contains(cause))
        warnings_.emplace(cause, offset);
}

std::vector<std::string> MidiSource::warnings() const {
    std::vector<std::string> lines;
    lines.reserve(warnings_.size());
    for (const auto& [cause, offset] : warnings_)
        lines.push_back(fmt::format("{}: byte {}: warning: {}", name_, offset, cause));
    return lines;
}

std::string_view ByteReader::take(std::size_t count) {
    if (count > left())
        source_->fail(end_, end_ == source_->bytes().size()
                                ? "the file is cut short"
                                : "the chunk ends in the middle of an event or number");
    offset_ += count;
    return source_->bytes().substr(offset_ - count, count);
}

ByteReader ByteReader::take_range(std::size_t count) {
    const std::size_t begin = offset_;
    offset_ += std::min(count, left());
    return {*source_, begin, offset_};
}

std::uint32_t ByteReader::big_endian(std::size_t width) {
    std::uint32_t number = 0;
    for (std::size_t i = 0; i < width; ++i)
        number = number << 8U | byte();
    return number;
}

std::uint32_t ByteReader::little_endian(std::size_t width) {
    std::uint32_t number = 0;
    for (std::size_t i = 0; i < width; ++i)
        number |= std::uint32_t{byte()} << (8 * i);
    return number;
}

std::uint32_t ByteReader::variable_length() {
    const std::size_t start = offset_;
    std::uint32_t number = 0;
    for (int i = 0; i < 4; ++i) {
        const std::uint8_t next = byte();
        number = number << 7U | (next & 0x7FU);
        if (next < 0x80)
            return number;
    }
    source_->fail(start, "a time or length runs past four bytes");
}

} // namespace luthier
