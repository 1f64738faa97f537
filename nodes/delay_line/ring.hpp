// The memory of a delay line: the recent past of every lane, addressed by time in frames.
//
// A block holds frames of lanes, but each lane is read at a delay of its own. So every lane has its
// own ring, and frames pass to and from the rings as transposed squares of `tile` frames. That is
// about twice as fast as gathering from one interleaved ring.
//
//     one lane:   | `size` samples | the first tile again | two tiles that take what spills over |
//
// Because the first tile is repeated, a tile can be read from any time without wrapping.
#pragma once

#include <luthier/node.hpp>

namespace delay_line {
inline namespace LUTHIER_ISA {
using luthier::sdk::Input, luthier::sdk::Int, luthier::sdk::lanes, luthier::sdk::Vector;
using luthier::sdk::load, luthier::sdk::min, luthier::sdk::store, luthier::sdk::transpose;

template <class Sample>
struct Ring {
    static constexpr int tile = lanes<Vector>;
    static constexpr bool wide = lanes<Sample> != 1;

    float* memory;
    int size;           ///< a multiple of `tile`
    std::int64_t start; ///< the latest time that was kept at place 0

    /// The size that keeps `frames` frames.
    static int size_for(int frames) { return (frames / 64 + 2) * 64; }
    /// How much memory all lanes take.
    static std::size_t floats_for(int size) {
        return Ring{nullptr, size, 0}.stride() * lanes<Sample>;
    }

    /// A lane's sample at `time`, followed by those of the next tile - 1 frames.
    [[nodiscard]] float* at(int lane, std::int64_t time) const {
        return memory + lane * stride() + wrapped(static_cast<int>(time - start));
    }

    /// Keeps in[n] as the frame at time + n.
    void write(std::int64_t time, Input<Sample> in, int frames) const {
        for (int n = 0; n < frames;) {
            // Whole tiles are written. What lies beyond the frames is overwritten before it is
            // read.
            const auto position = wrapped(static_cast<int>(time + n - start));
            const int count = min(min(tile, frames - n), size - position);
            Vector rows[lanes<Sample>]{};
            if constexpr (wide) {
#pragma GCC unroll 16
                for (int i = 0; i < tile; ++i)
                    rows[i] = in[n + min(i, count - 1)];
                transpose(rows);
            } else if (count == tile && !in.steady()) {
                rows[0] = load<Vector>(in.samples + n);
            } else {
                for (int i = 0; i < count; ++i)
                    rows[0][i] = in[n + i];
            }
            store_rows(memory + position, rows);
            if (position < tile)
                store_rows(memory + position + size, rows);
            n += count;
        }
    }

    /// Lane k of out[n] becomes that lane's sample at time + n - delays[k].
    void read(std::int64_t time, const int* delays, Sample* out, int frames) const {
        Int<Sample> back;
        __builtin_memcpy(&back, delays, sizeof back);
        for (int n = 0; n < frames; n += tile) {
            const Int<Sample> from = wrapped(static_cast<int>(time + n - start) - back);
            std::uint32_t places[lanes<Sample>];
            __builtin_memcpy(places, &from, sizeof places);
            if constexpr (wide) // reading them back is cheaper than taking a vector apart
                asm("" : "+m"(places));
            Vector rows[lanes<Sample>];
#pragma GCC unroll 16
            for (int k = 0; k < lanes<Sample>; ++k)
                rows[k] = load<Vector>(memory + k * stride() + places[k]);
            const int count = frames - n;
            if constexpr (wide) {
                transpose(rows);
#pragma GCC unroll 16
                for (int i = 0; i < tile; ++i)
                    if (i < count)
                        out[n + i] = rows[i];
            } else if (count >= tile) {
                store(out + n, rows[0]);
            } else {
                for (int i = 0; i < count; ++i)
                    out[n + i] = rows[0][i];
            }
        }
    }

private:
    /// For a place that is less than one turn outside the ring.
    template <class Place>
    [[nodiscard]] Place wrapped(Place place) const {
        return place < 0 ? place + size : place >= size ? place - size : place;
    }

    [[nodiscard]] std::ptrdiff_t stride() const {
        return size + 3 * tile;
    }

    void store_rows(float* to, const Vector* rows) const {
#pragma GCC unroll 16
        for (int k = 0; k < lanes<Sample>; ++k)
            store(to + k * stride(), rows[k]);
    }
};

} // namespace LUTHIER_ISA
} // namespace delay_line
