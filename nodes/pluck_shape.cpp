// One period of the wave that reaches the end of a string let go from a triangle of height 1.
// Half of the shape travels each way, and the far half comes back upside down:
//
//     displacement[n] = y(x) / 2 for x <= 1, and -y(2 - x) / 2 up to x = 2,   x = 2 n / length
//     slope[n]        = the mean of its derivative in x over sample n
//
// Adding it to the output of an empty loop is the same as starting with the loop loaded.
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct PluckShape {
    static constexpr const char* type = "pluck_shape";
    static constexpr Fusing fusing = Fusing::ByRun;
    static constexpr const char* doc =
        "One period of a plucked string's wave, then silence. Add it to the output of a loop's "
        "delay line to load the line with the pluck. The inputs are read when a pluck starts.";

    enum { Length, Position, Trigger };
    static constexpr Port inputs[] = {
        control("length", "The loop's round trip").in("samples").range(2, 1e6).required(),
        control("position", "Where the apex is, as a fraction of the string")
            .range(0.001, 0.999)
            .preset(0.2),
        signal("trigger", "Plucks each time this rises above 0; if not given, at the note's start")
            .preset(1),
    };
    enum { Displacement, Slope, Loading };
    static constexpr Port outputs[] = {
        signal("displacement", "Displacement wave, for an apex of height 1").range(-0.5, 0.5),
        signal("slope", "Slope wave, for a string of length 1: the force on the bridge")
            .range(-1000, 1000),
        signal("loading", "1 for the first length samples, then 0; it can gate other shapes")
            .range(0, 1),
    };

    struct Settings {
        explicit Settings(const Setup& setup)
            : used{setup.is_used(Displacement), setup.is_used(Slope), setup.is_used(Loading)},
              triggered(setup[Trigger].given != 0) {}
        bool used[3], triggered;
    };

    static constexpr float long_ago = 2e6F; ///< frames: more than any length

    Sample time, length, rise, fall;
    Sample next_length, next_rise, next_fall, last_trigger;

    void reset(const Reset& lane, const Settings& settings) {
        lane.set(time, settings.triggered ? long_ago : 0);
        lane.set(length, 0);
        lane.set(rise, 0);
        lane.set(fall, 0);
        lane.set(last_trigger, 0);
    }

    void update(const Update& controls) {
        controls.set(next_length, controls[Length]);
        controls.set(next_rise, 1 / (controls[Length] * controls[Position]));
        controls.set(next_fall, 1 / (controls[Length] * (1 - controls[Position])));
        start_where(time == 0.0F);
    }

    template <class Mask>
    void start_where(Mask starts) {
        time = starts ? Sample{} : min(time, splat<Sample>(long_ago));
        length = starts ? next_length : length;
        rise = starts ? next_rise : rise;
        fall = starts ? next_fall : fall;
    }

    [[nodiscard]] Sample wave(Sample at) const {
        const Sample left = max(length - at, Sample{});
        const Sample near = min(at, left);
        const Sample half_height = min(near * rise, (0.5F * length - near) * fall);
        return at <= left ? half_height : 0.0F - half_height;
    }

    [[nodiscard]] bool finished() const {
        for (int k = 0; k < lanes<Sample>; ++k)
            if (get_lane(time, k) < get_lane(length, k))
                return false;
        return true;
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        Sample* displacement = block.output(Displacement);
        Sample* slope = block.output(Slope);
        Sample* loading = block.output(Loading);
        const auto trigger = block.input(Trigger);
        const int sounding = settings.triggered || !finished() ? block.frames : 0;
        for (int n = 0; n < sounding; ++n) {
            if (settings.triggered) {
                start_where(trigger[n] > 0.0F && !(last_trigger > 0.0F));
                last_trigger = trigger[n];
            }
            displacement[n] = wave(time);
            slope[n] = (wave(time + 1.0F) - wave(time)) * (0.5F * length);
            loading[n] = time < length ? splat<Sample>(1) : Sample{};
            time += 1.0F;
        }
        for (int port = Displacement; port <= Loading; ++port)
            for (int n = sounding; n < block.frames && settings.used[port]; ++n)
                block.output(port)[n] = Sample{};
    }
};

} // namespace

LUTHIER_NODE(PluckShape)
