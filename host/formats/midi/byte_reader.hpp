#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace luthier {

/// A MIDI file's bytes, and what there is to say about them.
class MidiSource {
public:
    MidiSource(std::string_view bytes, std::string name) : bytes_(bytes), name_(std::move(name)) {}

    [[nodiscard]] std::string_view bytes() const { return bytes_; }
    [[noreturn]] void fail(std::size_t offset, std::string_view cause) const;
    /// Only the first warning with each text is kept.
    void warn(std::size_t offset, std::string_view cause);
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    std::string_view bytes_;
    std::string name_;
    std::map<std::string, std::size_t, std::less<>> warnings_;
};

/// Reads a range of a file, and fails rather than leave it.
class ByteReader {
public:
    ByteReader(MidiSource& source, std::size_t begin, std::size_t end)
        : source_(&source), offset_(begin), end_(end) {}

    [[nodiscard]] MidiSource& source() const { return *source_; }
    [[nodiscard]] std::size_t offset() const { return offset_; }
    [[nodiscard]] std::size_t left() const { return end_ - offset_; }
    [[nodiscard]] std::string_view rest() const { return source_->bytes().substr(offset_, left()); }

    std::string_view take(std::size_t count);
    /// The next `count` bytes, or as many as there are, as a range of their own.
    ByteReader take_range(std::size_t count);
    std::uint8_t byte() { return static_cast<std::uint8_t>(take(1).front()); }
    std::uint32_t big_endian(std::size_t width);
    std::uint32_t little_endian(std::size_t width);
    /// Seven bits a byte, in at most four bytes.
    std::uint32_t variable_length();

private:
    MidiSource* source_;
    std::size_t offset_, end_;
};

} // namespace luthier
