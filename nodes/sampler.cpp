// Plays a sound file x once:
//
//     out[n] = x(position),   position += speed[n] * the file's rate / rate
//
// A trigger sets the position to 0. A step of more than one sample lowers the interpolator's cutoff
// to match, so that a sound played higher does not alias.
#include "common/stereo_file.hpp"

namespace {
using namespace luthier::sdk;

constexpr int reach = 16;
/// Steps beyond this many samples lower the cutoff no further, which bounds a frame's work.
constexpr double widest_step = 32;

struct Head {
    double position; ///< in the file's samples
    double per_speed, steady_step, step;
    bool playing, was_pressed;

    Stereo next(const StereoFile& sound, bool pressed) {
        if (!std::exchange(was_pressed, pressed) && pressed) {
            position = 0;
            playing = true;
        }
        playing = playing && position < sound.frames();
        if (!playing)
            return {};
        const double at = std::exchange(position, position + step);
        const auto whole = static_cast<int>(at);
        if (step == 1 && at == whole)
            return {sound.channels.front()[whole], sound.channels.back()[whole]};
        return read_between<reach>(sound.channels, at,
                                   static_cast<float>(1 / clamp(step, 1.0, widest_step)));
    }
};

template <class Sample>
struct Sampler {
    static constexpr const char* type = "sampler";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Plays a sound file once, from the note's start or from each trigger. At a speed of 1 it "
        "has its own pitch, whatever its rate. A trigger cuts off what is still playing; for "
        "sounds that overlap, use a voice.";

    static constexpr double fastest = 64;
    enum { File, Speed, Trigger, Channel };
    static constexpr Port inputs[] = {
        file("file", "A sound file").required(),
        modulated("speed", "2 plays it an octave higher, in half the time")
            .range(0, fastest)
            .preset(1),
        signal("trigger",
               "Starts it each time this rises above 0; if not given, at the note's start")
            .preset(1),
        stereo_port::channel,
    };
    static constexpr Port outputs[] = {stereo_port::out, stereo_port::left, stereo_port::right};

    struct Settings {
        StereoFile sound;
        explicit Settings(Setup& setup) : sound(setup, File, Channel) {
            setup.count_shared(sound.channels.size() * sound.frames() * sizeof(float));
        }
    };

    Head heads[lanes<Sample>];

    void reset(const Reset& lane) { heads[lane.lane] = {}; }

    void update(const Update& controls, const Settings& settings) {
        Head& head = heads[controls.lane];
        head.per_speed = settings.sound.rate / controls.rate;
        head.steady_step = controls[Speed] * head.per_speed;
        if (settings.sound.cancels)
            StereoFile::warn_of_cancelling(controls);
    }

    /// Any silence in the file may be followed by sound, unless the head stands still.
    [[nodiscard]] int tail(const Lane& lane, const Settings& settings) const {
        const Head& head = heads[lane.lane];
        const bool moves = head.playing && head.step > 0;
        return moves ? static_cast<int>(min(settings.sound.frames() / head.step, 1e9)) : 0;
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        using namespace stereo_port;
        const auto speed = block.input(Speed);
        const auto trigger = block.input(Trigger);
        for (int n = 0; n < block.frames; ++n) {
            Sample first{}, second{};
            for (int k = 0; k < lanes<Sample>; ++k) {
                if (!block.is_active(k))
                    continue;
                Head& head = heads[k];
                head.step = speed.steady()
                                ? head.steady_step
                                : clamp(get_lane(speed[n], k), 0.0, fastest) * head.per_speed;
                const Stereo pair = head.next(settings.sound, get_lane(trigger[n], k) > 0);
                set_lane(first, k, pair[0]);
                set_lane(second, k, pair[1]);
            }
            block.output(Out)[n] = 0.5F * (first + second);
            block.output(Left)[n] = first;
            block.output(Right)[n] = second;
        }
    }
};

} // namespace

LUTHIER_NODE(Sampler)
