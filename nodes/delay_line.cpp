// A delay of a whole number of samples:
//
//     out[n] = in[n - floor(length)]
//
// A length that is a signal, or that is gliding to a new value, is read between samples.
//
// A reset only notes the time, so that a new note costs the same however long the line is. What
// the ring holds from before that time is read as silence.
#include "common/glide.hpp"
#include "delay_line/interpolation.hpp"
#include "delay_line/ring.hpp"

namespace {
using namespace luthier::sdk;
using namespace delay_line;
using smoothing::Glide;

template <class Sample>
struct DelayLine {
    static constexpr const char* type = "delay_line";
    static constexpr const char* doc =
        "Delays by a whole number of samples. It closes loops, which then run in steps as long as "
        "the delay. Follow it with a fractional_interpolator to tune a loop; a length that is a "
        "signal is read between samples, on a straight line. A length that is a control jumps, "
        "and so clicks, unless `smooth` is given.";

    static constexpr double longest = 1 << 26;
    enum { In, Length, MaxLength, Smooth };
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
        smoothing::smooth_input("Time in which it glides nine tenths of the way to a new length, "
                                "bending the pitch like a tape echo; 0 jumps"),
    };
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "Delayed signal")};

    /// The allowance keeps a length such as 0.29 * 100 from losing a sample to rounding.
    static int whole(double samples) { return static_cast<int>(samples + 1e-7); }

    struct Settings {
        explicit Settings(Setup& setup)
            : swept(setup[Length].is_signal != 0), glides(smoothing::is_wanted(setup[Smooth])) {
            if (swept && glides)
                setup.refuse(Smooth, "a length that is a signal cannot be smoothed here");
            const double known = setup[Length].highest;
            const double asked = setup[MaxLength].value;
            guessed = asked == 0 && known >= longest;
            most = max(whole(asked > 0 ? asked : guessed ? setup.rate : known), 1);
            if (most < whole(setup[Length].lowest) && !guessed)
                setup.refuse(MaxLength, "max_length is less than length");
            most += swept && asked == 0 ? 1 : 0;
            least = min(whole(setup[Length].lowest), most);
            size = Ring<Sample>::size_for(most + setup.max_frames);
            setup.reserve_history(Ring<Sample>::floats_for(size));
            setup.set_longest_lookahead(swept ? least : min(most, whole(known)));
        }

        bool swept, glides, guessed;
        int least, most; ///< bounds on the length
        int size;        ///< of the ring
    };

    Glide<Sample> glide;
    int length[lanes<Sample>];
    int shortest[lanes<Sample>];      ///< the least length on the way of a lane's glide
    std::int64_t born[lanes<Sample>]; ///< the time of a lane's reset
    std::int64_t now;                 ///< the time of the next frame to come in
    std::int64_t turned;              ///< the time at which the ring last began anew
    std::int64_t filled; ///< from this time on, no lane's length reaches back past its reset

    void reset(const Reset& lane) {
        born[lane.lane] = now;
        glide.reset(lane);
    }

    void update(const Update& controls, const Settings& line) {
        const int k = controls.lane;
        const int wanted = line.swept ? line.least : whole(controls[Length]);
        if (line.swept && line.guessed)
            controls.warn("length has no known bound, so it is held to one second; set max_length");
        if (wanted > line.most)
            controls.warn("length is clamped to max_length; raise max_length");
        const int before = std::exchange(length[k], min(wanted, line.most));
        filled = max(filled, born[k] + (line.swept ? line.most + 1 : length[k]));
        if (line.glides && glide.aim(controls, {static_cast<float>(length[k] - before)},
                                     controls[Smooth] * controls.rate, 1e-3F)) {
            const float lowest = min(controls.get(glide.ahead[0]), controls.get(glide.offset[0]));
            shortest[k] = max(length[k] + static_cast<int>(std::floor(min(lowest, 0.0F))), 1);
        }
    }

    [[nodiscard]] bool is_gliding(int k) const { return get_lane(glide.left, k) > 0; }

    [[nodiscard]] int tail(const Lane& lane, const Settings& line) const {
        return line.swept || is_gliding(lane.lane) ? line.most : length[lane.lane];
    }

    [[nodiscard]] int lookahead(const Block<Sample>& block, const Settings& line) const {
        int frames = static_cast<int>(longest);
        for (int k = 0; k < lanes<Sample>; ++k)
            frames = min(frames, block.is_active(k) ? length[k] : frames);
        if (line.glides && glide.moves())
            for (int k = 0; k < lanes<Sample>; ++k)
                if (block.is_active(k) && is_gliding(k)) // the cubic reads one sample nearer
                    frames = min(frames, max(shortest[k] - 1, 1));
        return frames;
    }

    void produce(const Block<Sample>& block, const Settings& line) const {
        const Ring<Sample> ring{block.memory, line.size, turned};
        Sample* out = block.output(Out);
        if (line.swept && now < filled)
            return read_swept<true>(ring, block.input(Length), out, block.frames, line);
        if (line.swept)
            return read_swept<false>(ring, block.input(Length), out, block.frames, line);
        ring.read(now, length, out, block.frames);
        if (now < filled) [[unlikely]]
            silence_before_reset(out, block.frames);
        if (line.glides && glide.moves()) [[unlikely]]
            read_gliding(ring, out, block.frames);
    }

    void consume(const Block<Sample>& block, const Settings& line) {
        Ring<Sample>{block.memory, line.size, turned}.write(now, block.input(In), block.frames);
        advance(block.frames, line);
    }

    void process(const Block<Sample>& block, const Settings& line) {
        Ring<Sample>{block.memory, line.size, turned}.write(now, block.input(In), block.frames);
        produce(block, line);
        advance(block.frames, line);
    }

    void advance(int frames, const Settings& line) {
        now += frames;
        turned += now - turned >= line.size ? line.size : 0;
        if (!line.glides)
            return;
        if (glide.moves()) [[unlikely]]
            advance_glide(frames);
        glide.passed(frames);
    }

    [[gnu::noinline]] void advance_glide(int frames) {
        for (int n = 0; n < frames; ++n)
            glide.next();
    }

    [[gnu::noinline]] void silence_before_reset(Sample* out, int frames) const {
        for (int k = 0; k < lanes<Sample>; ++k) {
            const std::int64_t silent = min<std::int64_t>(born[k] + length[k] - now, frames);
            for (int n = 0; n < silent; ++n)
                set_lane(out[n], k, 0);
        }
    }

    /// `Young` says that a lane's length may reach back past its reset.
    template <bool Young>
    void read_swept(Ring<Sample> ring, Input<Sample> lengths, Sample* out, int frames,
                    const Settings& line) const {
        const auto past = [&](int k, std::int64_t time) {
            return Young && time < born[k] ? 0 : *ring.at(k, time);
        };
        for (int n = 0; n < frames; ++n) {
            const Sample delay = clamp(lengths[n], line.least, line.most);
            Sample sample{};
            for (int k = 0; k < lanes<Sample>; ++k) {
                const int back = max(static_cast<int>(get_lane(delay, k)), line.least);
                set_lane(sample, k,
                         straight(past(k, now + n - back), past(k, now + n - back - 1),
                                  get_lane(delay, k) - static_cast<float>(back)));
            }
            out[n] = sample;
        }
    }

    /// Reads anew those lanes that are still on their way to their length.
    [[gnu::noinline]] void read_gliding(Ring<Sample> ring, Sample* out, int frames) const {
        constexpr int run = 32;
        Glide<Sample> course = glide;
        for (int first = 0; first < frames; first += run) {
            const int count = min(run, frames - first);
            Sample fractions[run];
            Int<Sample> wholes[run];
            for (int n = 0; n < count; ++n) {
                const Sample offset = course.next()[0];
                const Sample down = round_down(offset);
                wholes[n] = convert<Int<Sample>>(down);
                fractions[n] = offset - down;
            }
            for (int k = 0; k < lanes<Sample>; ++k)
                for (int n = 0; n < min(count, get_lane(glide.left, k) - first); ++n)
                    set_lane(out[first + n], k,
                             between(ring, k, now + first + n, length[k] + get_lane(wholes[n], k),
                                     get_lane(fractions[n], k)));
        }
    }

    /// A lane's input `back` + `fraction` samples before `time`.
    [[nodiscard]] float between(Ring<Sample> ring, int k, std::int64_t time, int back,
                                float fraction) const {
        if (back < shortest[k]) [[unlikely]] { // by rounding
            back = shortest[k];
            fraction = 0;
        }
        const std::int64_t oldest = time - back - 2;
        auto taps = load<Taps>(ring.at(k, oldest));
        if (oldest < born[k]) [[unlikely]]
            for (int i = 0; i < 4; ++i)
                taps[i] = oldest + i < born[k] ? 0 : taps[i];
        // At a length under 2, the cubic's newest sample would not have come in yet.
        return back < 2 ? straight(taps[2], taps[1], fraction) : cubic(taps, fraction);
    }
};

} // namespace

LUTHIER_NODE(DelayLine)
