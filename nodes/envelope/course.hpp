// Which segment an envelope is in, and which comes next. envelope.cpp turns that into samples.
#pragma once

#include <luthier/node.hpp>

#include <cmath>
#include <vector>

namespace envelope {
inline namespace LUTHIER_ISA {
using luthier::sdk::min, luthier::sdk::unbounded;
using luthier::sdk::Setup, luthier::sdk::Update;

enum { Gate, Attack, Decay, Sustain, Release, Points, SustainPoint, LoopPoint, Stretch, Curve };

struct Point {
    double time, level;
};

/// What is fixed at load.
struct Outline {
    luthier::sdk::List<Point> points; ///< empty for ADSR
    int last_audible = 0;             ///< the last point that may not be silent
    bool swept, has_release;
    bool live; ///< the points hold controls, so each lane has its own in the node's memory
    double curve;
    double scale; ///< 1 / (e^-curve - 1)

    explicit Outline(Setup& setup)
        : swept(setup[Gate].is_signal != 0), has_release(setup[Release].given != 0),
          live(setup.has_controls(Points)),
          curve(std::abs(setup[Curve].value) < 1e-6 ? 0 : setup[Curve].value),
          scale(curve == 0 ? 0 : 1 / std::expm1(-curve)) {
        const bool listed = setup[Points].given != 0;
        for (const int input : {Attack, Decay, Sustain})
            if (listed && setup[input].given != 0)
                setup.refuse(input, "give either `points` or attack, decay and sustain");
        for (const int input : {SustainPoint, LoopPoint})
            if (!listed && setup[input].given != 0)
                setup.refuse(input, "this counts in `points`, which is not given");
        if (listed)
            read_points(setup);
        if (live)
            setup.reserve(setup.lanes * points.size() * sizeof(Point) / sizeof(float));
        setup.set_layout(2 * points.size() + (swept ? 1 : 0));
    }

    /// The same with a lane's own points, if it has any.
    [[nodiscard]] Outline of_lane(int lane, const float* memory) const {
        Outline own = *this;
        if (live)
            own.points = {reinterpret_cast<const Point*>(memory) + lane * points.size(),
                          points.size()};
        return own;
    }

    /// A time that lies before the one above it counts as that one.
    void take_points(const Update& controls) const {
        auto* own = reinterpret_cast<Point*>(controls.memory) + controls.lane * points.size();
        const double* given = controls.list(Points);
        double time = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            time = luthier::sdk::clamp(given[2 * i], time, 1e9);
            own[i] = {time, given[2 * i + 1]};
        }
    }

    void read_points(Setup& setup) {
        const luthier_setting& list = setup[Points];
        if (list.rows == 0 || list.columns != 2)
            setup.refuse(Points, "write points as [[seconds, level], ...]");
        std::vector<Point> given;
        for (std::size_t i = 0; i < list.rows; ++i) {
            const Point point{list.list[2 * i], list.list[2 * i + 1]};
            if (!(point.time >= (i == 0 || live ? 0 : given.back().time)))
                setup.refuse(Points, "times count from the start, so they cannot be negative or "
                                     "lower than the one before");
            if (point.level != 0 || live)
                last_audible = static_cast<int>(i);
            given.push_back(point);
        }
        points = setup.keep(given.data(), given.size());
        const luthier_setting& sustain = setup[SustainPoint];
        if (sustain.lowest >= list.rows)
            setup.refuse(SustainPoint, "there is no such point; the first is number 0");
        if (setup[LoopPoint].lowest > (sustain.given != 0 ? sustain.highest : -1))
            setup.refuse(LoopPoint, "a loop needs a sustain_point after its loop_point");
    }
};

/// One lane's way through its segments. ADSR is two points, of which the second sustains.
struct Course {
    enum class Stage : int { Idle, Moving, Holding, Releasing };

    double attack, decay, sustain, release;
    double pace; ///< frames per written second
    int sustain_point, loop_point, last;
    bool open;
    Stage stage;
    int index;            ///< of the point ahead, or of the one held
    double start, target; ///< levels
    double length, done;  ///< frames

    void take(const Update& controls, const Outline& outline) {
        attack = controls[Attack];
        decay = controls[Decay];
        sustain = controls[Sustain];
        release = controls[Release];
        pace = controls.rate * controls[Stretch];
        const bool adsr = outline.points.empty();
        last = adsr ? 1 : static_cast<int>(outline.points.size()) - 1;
        sustain_point = adsr ? 1 : min(static_cast<int>(std::floor(controls[SustainPoint])), last);
        loop_point = adsr ? -1 : static_cast<int>(std::floor(controls[LoopPoint]));
    }

    [[nodiscard]] Point point(int i, const Outline& outline) const {
        if (!outline.points.empty())
            return outline.points[i];
        return i == 0 ? Point{attack, 1} : Point{attack + decay, sustain};
    }

    /// Works out the present segment's length and target, keeping the share of it that is done.
    /// Returns false if they are as they were.
    bool measure(const Outline& outline) {
        double frames = stage == Stage::Releasing ? release * pace : 0;
        double level = 0;
        if (stage == Stage::Moving || stage == Stage::Holding)
            level = point(index, outline).level;
        if (stage == Stage::Moving)
            frames = pace * (point(index, outline).time -
                             (index == 0 ? 0 : point(index - 1, outline).time));
        if (frames == length && level == target)
            return false;
        done = length > 0 ? done * (frames / length) : done;
        length = frames;
        target = level;
        return true;
    }

    void enter(Stage next, int next_index, double from, const Outline& outline) {
        stage = next;
        index = next_index;
        start = from;
        length = 0;
        measure(outline);
    }

    [[nodiscard]] bool moves() const { return stage == Stage::Moving || stage == Stage::Releasing; }
    /// The margin keeps rounding from adding a frame to a segment of whole frames.
    [[nodiscard]] double frames_left() const { return moves() ? length - done - 1e-6 : unbounded; }
    [[nodiscard]] bool loops(const Outline& outline) const {
        return open && loop_point >= 0 && loop_point < sustain_point &&
               (point(sustain_point, outline).time - point(loop_point, outline).time) * pace >= 1;
    }

    /// Whether it will come to rest at 0 if the gate stays as it is.
    [[nodiscard]] bool ends_in_silence(const Outline& outline) const {
        if (stage != Stage::Moving)
            return stage == Stage::Releasing;
        const bool sustains = open && index <= sustain_point;
        return !(sustains && loops(outline)) &&
               point(sustains ? sustain_point : last, outline).level == 0;
    }

    /// Leaves the point just reached, unless it is to be held.
    void go_on(const Outline& outline) {
        const bool sustains = open && index == sustain_point;
        if (sustains && loops(outline))
            enter(Stage::Moving, loop_point + 1, point(loop_point, outline).level, outline);
        else if (sustains || index == last)
            enter(Stage::Holding, index, target, outline);
        else
            enter(Stage::Moving, index + 1, target, outline);
    }

    /// Passes every segment that has ended.
    void catch_up(const Outline& outline) {
        if (stage == Stage::Holding) {
            done = 0;
            go_on(outline);
        }
        while (frames_left() <= 0) {
            done -= length;
            if (stage == Stage::Releasing)
                enter(Stage::Idle, 0, 0, outline);
            else
                go_on(outline);
        }
    }

    void flip_gate(double level, const Outline& outline) {
        open = !open;
        if (open)
            enter(Stage::Moving, 0, level, outline);
        else if (outline.has_release || sustain_point == last)
            enter(Stage::Releasing, 0, level, outline);
        else if (index <= sustain_point)
            enter(Stage::Moving, sustain_point + 1, level, outline);
        else
            return;
        done = 0;
    }
};

} // namespace LUTHIER_ISA
} // namespace envelope
