// Segments from level to level. Within one, as x runs from 0 to 1,
//
//     out = start + (target - start) * bend(x),   bend(x) = x  or  (1 - e^(-c x)) / (1 - e^(-c))
//
// Segments end between frames and the next one takes the remainder, so timing errors never add up.
// The loop serves all lanes until the first of their segments ends; scalar code then moves it on.
#include "envelope/course.hpp"

namespace {
using namespace luthier::sdk;
using namespace envelope;

template <class Sample>
struct Envelope {
    static constexpr const char* type = "envelope";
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
                       "sustain; equal times make a jump"),
        control("sustain_point", "The point, from 0, at which a held gate waits; -1 for none")
            .range(-1, 1e9)
            .preset(-1),
        control("loop_point", "An earlier point, to which sustain_point jumps back; -1 for none")
            .range(-1, 1e9)
            .preset(-1),
        control("stretch", "Multiplies all times").range(0, 1e9).preset(1),
        setting("curve", "0 gives straight lines; above it segments start fast and end slowly, "
                         "and 7 is like a decay of 60 dB")
            .range(-20, 20),
    };
    static constexpr Port outputs[] = {signal("out", "The level")};

    using Settings = Outline;
    static constexpr int longest_run = 1 << 30;

    Sample start, span, first_x, step;
    Int<Sample> elapsed, due; ///< frames since a lane was scheduled, and when it next must be
    Int<Sample> open;         ///< 1 while the gate is held
    int clear;                ///< no lane is due for this many frames
    Course courses[lanes<Sample>];

    void reset(const Reset& lane) {
        courses[lane.lane] = {};
        schedule(lane.lane);
    }

    void update(const Update& controls, const Outline& outline) {
        const int k = controls.lane;
        courses[k].take(controls, outline);
        // Rescheduling rounds differently, so it must not follow from a mere repeat.
        Course changed = courses[k];
        changed.done += get_lane(elapsed, k);
        if (changed.measure(outline) || !changed.moves() || changed.frames_left() <= 0) {
            changed.catch_up(outline);
            courses[k] = changed;
            schedule(k);
        }
        if (!outline.swept)
            move_on(k, controls[Gate] > 0, outline);
    }

    [[nodiscard]] std::uint32_t tail(const Lane& lane, const Outline& outline) const {
        const Course& course = courses[lane.lane];
        const bool sound_ahead = course.stage == Course::Stage::Moving &&
                                 (course.index <= outline.last_audible || course.loops(outline));
        if (!sound_ahead || std::abs(level(lane.lane, outline)) > 1e-3)
            return 0;
        const double whole = course.point(course.last, outline).time * course.pace;
        return static_cast<std::uint32_t>(min<double>(std::ceil(whole), longest_run));
    }

    void process(const Block<Sample>& block, const Outline& outline) {
        const auto gate = block.input(Gate);
        for (int n = 0; n < block.frames;) {
            const int most = min(block.frames - n, clear);
            const int frames = outline.swept ? until_flip(block.part(n, min(most, 64))) : most;
            if (frames == 0)
                attend(gate[n], outline);
            else if (outline.bend.curve == 0)
                run(block.part(n, frames), [](Sample x) { return x; });
            else
                run(block.part(n, frames), outline.bend);
            n += frames;
        }
    }

    template <class Shape>
    [[nodiscard]] Sample level_at(Int<Sample> frame, Shape bend) const {
        const Sample x = mul_add(convert<Sample>(frame), step, first_x);
        return mul_add(span, min(bend(x), splat<Sample>(1)), start);
    }

    template <class Shape>
    void run(const Block<Sample>& block, Shape bend) {
        Sample* __restrict out = block.output(0);
        Int<Sample> frame = elapsed;
        for (int n = 0; n < block.frames; ++n, frame += 1)
            out[n] = level_at(frame, bend);
        elapsed = frame;
        clear -= block.frames;
    }

    [[nodiscard]] double level(int k, const Outline& outline) const {
        return get_lane(
            level_at(elapsed,
                     [&](Sample x) { return outline.bend.curve == 0 ? x : outline.bend(x); }),
            k);
    }

    /// The frames before the first lane's gate rises or falls.
    [[nodiscard]] int until_flip(const Block<Sample>& block) const {
        const auto gate = block.input(Gate);
        auto first = splat<Int<Sample>>(block.frames);
        for (int n = 0; n < block.frames; ++n)
            first = min(first, (gate[n] > 0.0F) == (open != 0) ? splat<Int<Sample>>(block.frames)
                                                               : splat<Int<Sample>>(n));
        return least(first);
    }

    static int least(Int<Sample> counts) {
        int fewest = longest_run;
        for (int k = 0; k < lanes<Sample>; ++k)
            fewest = min(fewest, get_lane(counts, k));
        return fewest;
    }

    [[gnu::noinline]] void attend(Sample gate, const Outline& outline) {
        for (int k = 0; k < lanes<Sample>; ++k)
            move_on(k, outline.swept ? get_lane(gate, k) > 0 : courses[k].open, outline);
        clear = least(due - elapsed);
    }

    /// Deals with the end of a lane's segment and with a change of its gate, if there is either.
    void move_on(int k, bool held, const Outline& outline) {
        Course& course = courses[k];
        if (get_lane(elapsed, k) == get_lane(due, k)) {
            course.done += get_lane(elapsed, k);
            course.catch_up(outline);
            schedule(k);
        }
        if (held != course.open) {
            course.done += get_lane(elapsed, k);
            course.flip_gate(level(k, outline), outline);
            course.catch_up(outline);
            schedule(k);
        }
    }

    /// Hands a lane's segment to the loop.
    void schedule(int k) {
        const Course& course = courses[k];
        const bool moves = course.moves();
        const auto frames =
            static_cast<int>(min<double>(std::ceil(course.frames_left()), longest_run));
        set_lane(start, k, moves ? course.start : course.target);
        set_lane(span, k, static_cast<float>(course.target) - get_lane(start, k));
        set_lane(first_x, k, moves ? max(course.done / course.length, 0.0) : 0);
        set_lane(step, k, moves ? 1 / max(course.length, 1e-9) : 0);
        set_lane(open, k, course.open);
        set_lane(elapsed, k, 0);
        set_lane(due, k, frames);
        clear = min(clear, frames);
    }
};

} // namespace

LUTHIER_NODE(Envelope)
