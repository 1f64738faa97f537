#pragma once

#include <cstddef>
#include <memory_resource>
#include <span>
#include <vector>

namespace luthier {

/// Zeroed bytes, aligned for any vector. Zeroing also maps the pages before sound starts.
class AlignedBytes {
public:
    explicit AlignedBytes(std::size_t size = 0)
        : lines_((size + sizeof(Line) - 1) / sizeof(Line)) {}

    template <class T = std::byte>
    [[nodiscard]] T* at(std::size_t offset = 0) {
        return reinterpret_cast<T*>(reinterpret_cast<std::byte*>(lines_.data()) + offset);
    }
    [[nodiscard]] const std::byte* data() const {
        return reinterpret_cast<const std::byte*>(lines_.data());
    }

private:
    struct alignas(64) Line {
        std::byte bytes[64];
    };
    std::vector<Line> lines_;
};

/// Plain objects that stay where they are, close together, until the arena goes.
class Arena {
public:
    template <class T>
    std::span<T> make(std::size_t count) {
        static_assert(std::is_trivially_destructible_v<T>);
        T* first = std::pmr::polymorphic_allocator<T>(&resource_).allocate(count);
        std::uninitialized_value_construct_n(first, count);
        return {first, count};
    }
    template <class T>
    std::span<T> copy(const std::vector<T>& items) {
        const std::span<T> made = make<T>(items.size());
        std::copy(items.begin(), items.end(), made.begin());
        return made;
    }
    template <class T>
    T* keep(const T& item) {
        return &(make<T>(1).front() = item);
    }

private:
    std::pmr::monotonic_buffer_resource resource_;
};

} // namespace luthier
