// Adds up copies of short clips. While `gain` is not zero, each hop of rate / freq samples starts
// one grain, with the clip and the gain that hold at the hop's start:
//
//     out[n] = sum over k of gain[k] * clip[k][n - (k + jitter * random[k]) * hop]
//
// The hops count from where `gain` leaves zero, so they keep step with the data that drives it.
#include <luthier/node.hpp>
#include <luthier/sdk/clip_bank.hpp>

namespace {
using namespace luthier::sdk;

struct Grain {
    int clip;
    int position; ///< negative until it starts
    float gain;
};

struct Cloud {
    static constexpr int most = 64;

    std::uint64_t random;
    double hop, jitter;
    double wait; ///< frames to the next hop
    Grain coming;
    int count;
    Grain grains[most]; ///< oldest first

    float next(const ClipBank& bank) {
        if (coming.gain != 0 && wait <= 0) {
            coming.position = -static_cast<int>(next_random(random) * jitter * hop);
            if (count < most) // leaving one out is inaudible; cutting one short would click
                grains[count++] = coming;
            wait += hop;
        }
        wait -= 1;

        float sum = 0;
        int kept = 0;
        for (int i = 0; i < count; ++i) {
            Grain grain = grains[i];
            if (grain.position >= 0)
                sum += grain.gain * bank[grain.clip][grain.position];
            if (++grain.position < bank.length(grain.clip))
                grains[kept++] = grain;
        }
        count = kept;
        return sum;
    }
};

template <class Sample>
struct ClipGrains {
    static constexpr const char* type = "clip_grains";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "Starts one clip of a bank again and again, as grains that each play to their end. Up to "
        "64 sound at once; further ones are left out.";

    enum { Bank, Clip, Gain, Freq, Jitter };
    static constexpr Port inputs[] = {
        file("bank", "A sound file, or a folder of them in name order").required(),
        control("clip", "Which clip, from 0; rounded down").range(0, unbounded),
        control("gain", "Gain of new grains; at 0 none starts").range(-1000, 1000).preset(1),
        control("freq", "Grains per second").in("Hz").range(0.1, 1000).preset(30),
        control("jitter", "Longest random delay of a grain, in periods of freq")
            .range(0, 1)
            .preset(1),
    };
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "The sum of the grains")};

    struct Settings {
        ClipBank bank;
        explicit Settings(Setup& setup) : bank(setup, Bank) {}
    };

    Cloud clouds[lanes<Sample>];

    void reset(const Reset& lane) { clouds[lane.lane] = {lane.seed}; }

    void update(const Update& controls, const Settings& settings) {
        Cloud& cloud = clouds[controls.lane];
        if (cloud.coming.gain == 0)
            cloud.wait = 0;
        cloud.coming.clip = settings.bank.select(controls, Clip);
        cloud.coming.gain = static_cast<float>(controls[Gain]);
        cloud.hop = max(controls.rate / controls[Freq], 1.0);
        cloud.jitter = controls[Jitter];
        if (cloud.coming.gain != 0 &&
            settings.bank.length(cloud.coming.clip) > Cloud::most * cloud.hop)
            controls.warn("over 64 grains would overlap, so some are left out; use shorter clips");
    }

    void process(const Block<Sample>& block, const Settings& settings) {
        Sample* out = block.output(Out);
        for (int k = 0; k < lanes<Sample>; ++k)
            for (int n = 0; n < block.frames; ++n)
                set_lane(out[n], k, block.is_active(k) ? clouds[k].next(settings.bank) : 0);
    }

    /// A grain may still be waiting for its start.
    [[nodiscard]] int tail(const Lane& lane) const {
        return static_cast<int>(clouds[lane.lane].hop);
    }
};

} // namespace

LUTHIER_NODE(ClipGrains)
