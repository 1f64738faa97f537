// The memory and the processor mode that the engine would give to a node.
#pragma once

#include <cstdint>
#include <cstring>
#include <vector>

namespace luthier::harness {

/// Zeroed bytes, aligned to 64, between margins that show a stray write.
class GuardedMemory {
public:
    /// In every byte of a float it makes a NaN that no arithmetic gives.
    static constexpr unsigned char unwritten = 0xFF;

    explicit GuardedMemory(std::size_t size) : size_(size), lines_(size / sizeof(Line) + 3) {
        std::memset(lines_.data(), unwritten, lines_.size() * sizeof(Line));
        std::memset(bytes(), 0, size);
    }

    [[nodiscard]] std::size_t size() const { return size_; }
    unsigned char* bytes() { return reinterpret_cast<unsigned char*>(&lines_[1]); }
    float* floats() { return reinterpret_cast<float*>(&lines_[1]); }

    /// Marks what lies just before and after a part.
    void fence(std::size_t first, std::size_t count) {
        std::memset(bytes() + first - sizeof(Line), unwritten, count + 2 * sizeof(Line));
    }
    bool is_fenced(std::size_t first, std::size_t count) {
        static const std::vector<unsigned char> marks(sizeof(Line), unwritten);
        return std::memcmp(bytes() + first - sizeof(Line), marks.data(), sizeof(Line)) == 0 &&
               std::memcmp(bytes() + first + count, marks.data(), sizeof(Line)) == 0;
    }

private:
    struct alignas(64) Line {
        unsigned char bytes[64];
    };
    std::size_t size_;
    std::vector<Line> lines_;
};

/// While it lives, denormals are flushed to zero.
class AudioMode {
public:
    AudioMode() : before_(read()) { write(before_ | flush); }
    ~AudioMode() { write(before_); }
    AudioMode(const AudioMode&) = delete;
    AudioMode& operator=(const AudioMode&) = delete;

private:
#if defined(__x86_64__)
    static constexpr std::uint64_t flush = 0x8040;
    static std::uint64_t read() {
        return __builtin_ia32_stmxcsr();
    }
    static void write(std::uint64_t mode) {
        __builtin_ia32_ldmxcsr(static_cast<unsigned>(mode));
    }
#elif defined(__aarch64__)
    static constexpr std::uint64_t flush = 1U << 24U;
    static std::uint64_t read() {
        std::uint64_t mode = 0;
        asm volatile("mrs %0, fpcr" : "=r"(mode));
        return mode;
    }
    static void write(std::uint64_t mode) {
        asm volatile("msr fpcr, %0" : : "r"(mode));
    }
#else
    static constexpr std::uint64_t flush = 0;
    static std::uint64_t read() {
        return 0;
    }
    static void write(std::uint64_t /*mode*/) {}
#endif
    std::uint64_t before_;
};

} // namespace luthier::harness
