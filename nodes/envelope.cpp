// Segments from level to level. Within one, as x runs from 0 to 1,
//
//     out = start + (target - start) * bend(x),   bend(x) = x  or  (1 - e^(-c x)) / (1 - e^(-c))
//
// Segments end between frames and the next one takes the remainder, so timing errors never add up.
// Each is played in pieces that are polynomials in time (envelope/piece.hpp). The loop serves all
// lanes until the first of their pieces ends; scalar code then moves that lane on.
#include "envelope/piece.hpp"

#include <array>

namespace {
using namespace luthier::sdk;
using namespace envelope;

template <class Sample>
struct Envelope {
    static constexpr const char* type = "envelope";
    static constexpr Fusing fusing = Fusing::ByRun;
    static constexpr const char* doc =
        "ADSR or breakpoint envelope. A rising gate starts it from its present level. A falling "
        "gate fades it to exactly 0 in `release`. With `points` and no `release`, it goes on to "
        "the points after sustain_point instead, or without a sustain_point plays to its end.";

    static constexpr double day = 86400;
    static constexpr Port inputs[] = {
        modulated("gate", "Held while above 0").preset(1),
        control("attack", "Time to rise to 1").in("s").range(0, day).preset(0.005),
        control("decay", "Time from 1 to sustain").in("s").range(0, day).preset(0.1),
        control("sustain", "Level while the gate is held").range(-1e9, 1e9).preset(1),
        control("release", "Time to fade to 0").in("s").range(0, day).preset(0.05),
        list("points", "[[seconds from the start, level], ...], in place of attack, decay and "
                       "sustain; equal times make a jump")
            .live(),
        control("sustain_point", "The point, from 0, at which a held gate waits; -1 for none")
            .range(-1, 1e9)
            .preset(-1),
        control("loop_point", "An earlier point, to which sustain_point jumps back; -1 for none")
            .range(-1, 1e9)
            .preset(-1),
        control("stretch", "Multiplies all times").range(0, 1e9).preset(1),
        setting("curve",
                "0 gives straight lines; above it segments start fast and end slowly, "
                "and 7 is like a decay of 60 dB. Levels are within 1e-5 of a segment's height")
            .range(-20, 20),
    };
    static constexpr Port outputs[] = {signal("out", "The level")};

    using Settings = Outline;
    static constexpr int longest_run = 128;
    static constexpr std::uint32_t long_tail = 1U << 30;

    /// 0, 1, 2...: adding these to a time is cheaper than counting, where each frame waits for the
    /// last.
    static constexpr auto counts = [] {
        std::array<float, longest_run> numbers{};
        for (int n = 0; n < longest_run; ++n)
            numbers[n] = static_cast<float>(n);
        return numbers;
    }();

    Sample terms[Piece::degree + 1];
    Sample elapsed, due; ///< frames since a lane's piece began, and how many it has
    Int<Sample> open;    ///< 1 while the gate is held
    int clear;           ///< no lane is due for this many frames
    Course courses[lanes<Sample>];

    void reset(const Reset& lane, const Outline& outline) {
        courses[lane.lane] = {};
        schedule(lane.lane, outline.of_lane(lane.lane, lane.memory));
    }

    void update(const Update& controls, const Outline& shared) {
        const int k = controls.lane;
        if (shared.live)
            shared.take_points(controls);
        const Outline outline = shared.of_lane(k, controls.memory);
        courses[k].take(controls, outline);
        // Rescheduling rounds differently, so it must not follow from a mere repeat.
        Course changed = courses[k];
        changed.done += get_lane(elapsed, k);
        if (changed.measure(outline) || !changed.moves() || changed.frames_left() <= 0) {
            changed.catch_up(outline);
            courses[k] = changed;
            schedule(k, outline);
        }
        if (!outline.swept)
            move_on(k, controls[Gate] > 0, outline);
    }

    /// A voice lives while its envelope is on the way to its end, even if something else silences
    /// it for a time. It also outlasts a silence in the envelope itself that sound follows.
    [[nodiscard]] std::uint32_t tail(const Lane& lane, const Outline& shared) const {
        const Outline outline = shared.of_lane(lane.lane, lane.memory);
        const Course& course = courses[lane.lane];
        const double height = std::abs(level(lane.lane));
        if (height > 1e-5 && course.ends_in_silence(outline))
            return long_tail;
        const bool sound_ahead = course.stage == Course::Stage::Moving &&
                                 (course.index <= outline.last_audible || course.loops(outline));
        if (!sound_ahead || height > 1e-3)
            return 0;
        const double whole = course.point(course.last, outline).time * course.pace;
        return static_cast<std::uint32_t>(min<double>(std::ceil(whole), long_tail));
    }

    void process(const Block<Sample>& block, const Outline& outline) {
        const auto gate = block.input(Gate);
        if (gate.steady() && block.frames <= min(clear, longest_run)) [[likely]]
            run(block.output(0), block.frames, outline);
        else
            run_in_parts(gate, block.output(0), block.frames, outline, block.memory);
    }

    [[nodiscard]] Sample curved(Sample t) const {
        Sample sum = terms[Piece::degree];
        for (int i = Piece::degree; i-- > 0;)
            sum = mul_add(sum, t, terms[i]);
        return sum;
    }

    void run(Sample* __restrict out, int frames, const Outline& outline) {
        if (outline.curve == 0)
            for (int n = 0; n < frames; ++n)
                out[n] = mul_add(terms[1], elapsed + counts[n], terms[0]);
        else
            for (int n = 0; n < frames; ++n)
                out[n] = curved(elapsed + counts[n]);
        elapsed += static_cast<float>(frames);
        clear -= frames;
    }

    [[gnu::noinline]] void run_in_parts(Input<Sample> gate, Sample* __restrict out, int frames,
                                        const Outline& outline, const float* memory) {
        for (int n = 0; n < frames;) {
            const int most = min(min(frames - n, clear), longest_run);
            const int count = outline.swept ? until_flip(gate, n, min(most, 64)) : most;
            if (count == 0)
                attend(gate[n], outline, memory);
            else
                run(out + n, count, outline);
            n += count;
        }
    }

    [[nodiscard]] double level(int k) const { return get_lane(curved(elapsed), k); }

    /// How many of `count` frames from `from` pass before the first lane's gate rises or falls.
    [[nodiscard]] int until_flip(Input<Sample> gate, int from, int count) const {
        auto first = splat<Int<Sample>>(count);
        for (int n = 0; n < count; ++n)
            first = min(first, (gate[from + n] > 0.0F) == (open != 0) ? splat<Int<Sample>>(count)
                                                                      : splat<Int<Sample>>(n));
        return least(first);
    }

    static int least(Int<Sample> numbers) {
        int fewest = Piece::longest;
        for (int k = 0; k < lanes<Sample>; ++k)
            fewest = min(fewest, get_lane(numbers, k));
        return fewest;
    }

    [[gnu::noinline]] void attend(Sample gate, const Outline& outline, const float* memory) {
        for (int k = 0; k < lanes<Sample>; ++k)
            if (outline.swept || get_lane(elapsed, k) == get_lane(due, k))
                move_on(k, outline.swept ? get_lane(gate, k) > 0 : courses[k].open,
                        outline.of_lane(k, memory));
        clear = least(convert<Int<Sample>>(due - elapsed));
    }

    /// Deals with the end of a lane's piece and with a change of its gate, if there is either.
    void move_on(int k, bool held, const Outline& outline) {
        Course& course = courses[k];
        if (get_lane(elapsed, k) == get_lane(due, k)) {
            course.done += get_lane(elapsed, k);
            course.catch_up(outline);
            schedule(k, outline);
        }
        if (held != course.open) {
            course.done += get_lane(elapsed, k);
            course.flip_gate(level(k), outline);
            course.catch_up(outline);
            schedule(k, outline);
        }
    }

    /// Hands a lane's next piece to the loop.
    void schedule(int k, const Outline& outline) {
        const Piece piece = next_piece(courses[k], outline);
        for (int i = 0; i <= Piece::degree; ++i)
            set_lane(terms[i], k, piece.terms[i]);
        set_lane(open, k, courses[k].open);
        set_lane(elapsed, k, 0);
        set_lane(due, k, piece.frames);
        clear = min(clear, piece.frames);
    }
};

} // namespace

LUTHIER_NODE(Envelope)
