// Plays a clip forwards, then backwards, without end: x[0..N-1], x[N-1..0], x[0..N-1], ...
//
// The loop is a row of half-overlapping units, one per hop of rate / freq samples. Successive units
// overlap in equal samples, so they are copied straight through. Another clip enters at a random
// unit, over one hop, with t running from 0 to 1:
//
//     out = gain * (cos(pi t / 2) * old + sin(pi t / 2) * new)
#include <luthier/node.hpp>
#include <luthier/sdk/clip_bank.hpp>

namespace {
using namespace luthier::sdk;

struct Head {
    int clip, position;

    float next(const ClipBank& bank) {
        const int length = bank.length(clip);
        const float sample = bank[clip][min(position, 2 * length - 1 - position)];
        position = position + 1 < 2 * length ? position + 1 : 0;
        return sample;
    }
};

struct Player {
    std::uint64_t random;
    Head now, old;
    int wanted = -1;          ///< the clip
    int hop;                  ///< in samples
    int fade_left, ramp_left; ///< frames
    float gain, slope;        ///< the ramp's end, and its fall per frame

    [[nodiscard]] bool is_silent() const { return gain == 0 && ramp_left == 0; }

    void jump(const ClipBank& bank) {
        const int units = max(2 * bank.length(wanted) / hop, 1);
        old = now;
        now = {wanted, static_cast<int>(next_random(random) * units) * hop};
    }

    float next(const ClipBank& bank) {
        if (is_silent())
            return 0;
        if (now.clip != wanted && fade_left == 0) {
            jump(bank);
            fade_left = hop;
        }
        float sample = now.next(bank);
        if (fade_left > 0) {
            const auto angle = static_cast<float>(pi / 2 * (1 - (--fade_left + 0.5) / hop));
            sample = cosine(angle) * old.next(bank) + sine(angle) * sample;
        }
        return sample *
               (ramp_left > 0 ? gain + slope * (static_cast<float>(--ramp_left) + 0.5F) : gain);
    }
};

template <class Sample>
struct ClipLoop {
    static constexpr const char* type = "clip_loop";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Loops one clip of a bank, forwards then backwards, so that it has no seam. A change of "
        "clip cross-fades to a random place in the new one.";

    enum { Bank, Clip, Gain, Freq, Hysteresis };
    static constexpr Port inputs[] = {
        file("bank", "A sound file, or a folder of them in name order").required(),
        control("clip", "Which clip, from 0; rounded down").range(0, unbounded),
        control("gain", "A change ramps over one unit and keeps the place")
            .range(-1000, 1000)
            .preset(1),
        setting("freq", "Units per second; fades and ramps last one")
            .in("Hz")
            .range(0.1, 1000)
            .preset(30),
        control("hysteresis", "How far clip must pass a boundary to switch").range(0, 0.5),
    };
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "The loop")};

    struct Settings {
        ClipBank bank;
        explicit Settings(Setup& setup) : bank(setup, Bank) {}
    };

    Player players[lanes<Sample>];

    void reset(const Reset& lane) { players[lane.lane] = {lane.seed}; }

    void update(const Update& controls, const Settings& settings) {
        Player& p = players[controls.lane];
        const auto gain = static_cast<float>(controls[Gain]);
        const int clip = settings.bank.select(controls, Clip);
        p.hop = static_cast<int>(max(controls.rate / controls[Freq], 1.0));
        if (gain != 0 && p.is_silent()) { // out of silence there is nothing to fade from
            p.fade_left = 0;
            if (std::exchange(p.wanted, clip) < 0 || clip != p.now.clip)
                p.jump(settings.bank);
        } else if (gain != 0 && (controls[Clip] < p.wanted - controls[Hysteresis] ||
                                 controls[Clip] >= p.wanted + 1 + controls[Hysteresis])) {
            p.wanted = clip;
        }
        if (gain != p.gain) {
            p.slope = (p.gain + p.slope * static_cast<float>(p.ramp_left) - gain) /
                      static_cast<float>(p.hop);
            p.gain = gain;
            p.ramp_left = p.hop;
        }
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        Sample* out = block.output(Out);
        for (int k = 0; k < lanes<Sample>; ++k)
            for (int n = 0; n < block.frames; ++n)
                set_lane(out[n], k, block.is_active(k) ? players[k].next(settings.bank) : 0);
    }
};

} // namespace

LUTHIER_NODE(ClipLoop)
