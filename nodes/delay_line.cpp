// A delay of a whole number of samples:
//
//     out[n] = in[n - floor(length)]
//
// Every voice has a ring of its own, and frames pass to and from the rings as transposed squares.
// That is about twice as fast as gathering from one interleaved ring.
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct DelayLine {
    static constexpr const char* type = "delay_line";
    static constexpr const char* doc =
        "Delays by a whole number of samples. It closes loops, which then run in steps as long as "
        "the delay. Follow it with a fractional_interpolator to tune a loop; a length that is a "
        "signal is read between samples, on a straight line.";

    static constexpr double longest = 1 << 26;
    enum { In, Length, MaxLength };
    static constexpr Port inputs[] = {
        signal("in", "Signal to delay").required().delayed(),
        modulated("length", "Delay; rounded down unless it is a signal")
            .in("samples")
            .range(1, longest)
            .preset(1)
            .required(),
        setting(
            "max_length",
            "Memory to keep; 0 means the most that length can be, or one second if that is unknown")
            .in("samples")
            .range(0, longest),
    };
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "Delayed signal")};

    static constexpr int tile = lanes<Vector>;

    /// The allowance keeps a length such as 0.29 * 100 from losing a sample to rounding.
    static int whole(double samples) { return static_cast<int>(samples + 1e-7); }

    struct Settings {
        explicit Settings(Setup& setup) : swept(setup[Length].is_signal != 0) {
            const double known = setup[Length].highest;
            const double asked = setup[MaxLength].value;
            guessed = asked == 0 && known >= longest;
            most = max(whole(asked > 0 ? asked : guessed ? setup.rate : known), 1);
            if (most < whole(setup[Length].lowest) && !guessed)
                setup.refuse(MaxLength, "max_length is less than length");
            most += swept && asked == 0 ? 1 : 0;
            least = min(whole(setup[Length].lowest), most);
            while (size < most + setup.max_frames + 2 * tile)
                size *= 2;
            setup.reserve(static_cast<std::size_t>(stride()) * lanes<Sample>);
            setup.set_longest_lookahead(swept ? least : min(most, whole(known)));
        }
        /// A ring's first tile is repeated after its end. The next tile takes what spills over.
        [[nodiscard]] std::ptrdiff_t stride() const { return size + 3 * tile; }

        bool swept, guessed;
        int least, most, size = 64;
    };

    int length[lanes<Sample>];
    int position;

    void reset(const Reset& lane, const Settings& ring) {
        __builtin_memset(lane.memory + lane.lane * ring.stride(), 0, ring.stride() * sizeof(float));
    }

    void update(const Update& controls, const Settings& ring) {
        const int wanted = ring.swept ? ring.least : whole(controls[Length]);
        if (ring.swept && ring.guessed)
            controls.warn("length has no known bound, so it is held to one second; set max_length");
        if (wanted > ring.most)
            controls.warn("length is clamped to max_length; raise max_length");
        length[controls.lane] = min(wanted, ring.most);
    }

    [[nodiscard]] int tail(const Lane& lane, const Settings& ring) const {
        return ring.swept ? ring.most : length[lane.lane];
    }

    [[nodiscard]] int lookahead(const Block<Sample>& block) const {
        int shortest = static_cast<int>(longest);
        for (int k = 0; k < lanes<Sample>; ++k)
            shortest = min(shortest, block.is_active(k) ? length[k] : shortest);
        return shortest;
    }

    void produce(const Block<Sample>& block, const Settings& ring) const {
        read(block, ring, position);
    }

    void process(const Block<Sample>& block, const Settings& ring) {
        const int start = position;
        consume(block, ring);
        read(block, ring, start);
    }

    void consume(const Block<Sample>& block, const Settings& ring) {
        const Input<Sample> in = block.input(In);
        const std::ptrdiff_t stride = ring.stride();
        for (int n = 0; n < block.frames;) {
            // Whole tiles are written. What lies beyond the frames is overwritten before it is
            // read.
            const int count = min(min(tile, block.frames - n), ring.size - position);
            Vector rows[lanes<Sample>]{};
            if constexpr (lanes < Sample >> 1) {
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
            float* to = block.memory + position;
#pragma GCC unroll 16
            for (int k = 0; k < lanes<Sample>; ++k)
                store(to + k * stride, rows[k]);
            if (position < tile)
#pragma GCC unroll 16
                for (int k = 0; k < lanes<Sample>; ++k)
                    store(to + k * stride + ring.size, rows[k]);
            position = (position + count) & (ring.size - 1);
            n += count;
        }
    }

    void read(const Block<Sample>& block, const Settings& ring, int start) const {
        if (ring.swept)
            return read_swept(block, ring, start);
        Sample* out = block.output(Out);
        const std::ptrdiff_t stride = ring.stride();
        const int mask = ring.size - 1;
        for (int n = 0; n < block.frames; n += tile) {
            Vector rows[lanes<Sample>];
#pragma GCC unroll 16
            for (int k = 0; k < lanes<Sample>; ++k)
                rows[k] =
                    load<Vector>(block.memory + k * stride + ((start + n - length[k]) & mask));
            const int count = block.frames - n;
            if constexpr (lanes < Sample >> 1) {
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

    static void read_swept(const Block<Sample>& block, const Settings& ring, int start) {
        for (int n = 0; n < block.frames; ++n) {
            const Sample delay = clamp(block.input(Length)[n], ring.least, ring.most);
            Sample sample{};
            for (int k = 0; k < lanes<Sample>; ++k) {
                const float* line = block.memory + k * ring.stride();
                const int back = max(static_cast<int>(get_lane(delay, k)), ring.least);
                const float newer = line[(start + n - back) & (ring.size - 1)];
                const float older = line[(start + n - back - 1) & (ring.size - 1)];
                set_lane(sample, k,
                         newer + (older - newer) * (get_lane(delay, k) - static_cast<float>(back)));
            }
            block.output(Out)[n] = sample;
        }
    }
};

} // namespace

LUTHIER_NODE(DelayLine)
