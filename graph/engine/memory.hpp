#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <memory>
#include <memory_resource>
#include <span>
#include <vector>

namespace luthier {

/// Zeroed bytes, aligned for any vector.
class AlignedBytes {
public:
    /// With `mapped`, every page is there before sound starts. Otherwise one takes memory only once
    /// it is used.
    explicit AlignedBytes(std::size_t size = 0, bool mapped = true)
        : block_(static_cast<std::byte*>(std::calloc(size + alignment, 1))) {
        if (block_ == nullptr)
            throw std::bad_alloc();
        volatile std::byte* bytes = block_.get();
        constexpr std::size_t page = 4096;
        for (std::size_t at = 0; mapped && at < size + alignment + page; at += page)
            bytes[std::min(at, size + alignment - 1)] = std::byte{};
    }

    template <class T = std::byte>
    [[nodiscard]] T* at(std::size_t offset = 0) {
        return reinterpret_cast<T*>(first() + offset);
    }
    [[nodiscard]] const std::byte* data() const { return first(); }

private:
    static constexpr std::size_t alignment = 64;
    struct Free {
        void operator()(std::byte* block) const { std::free(block); }
    };

    [[nodiscard]] std::byte* first() const {
        return block_.get() + -reinterpret_cast<std::uintptr_t>(block_.get()) % alignment;
    }

    std::unique_ptr<std::byte, Free> block_;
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
