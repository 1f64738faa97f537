// How long a hammer stays on a stiff string, found by a silent rehearsal of the strike: the natural
// contact time ends at the first step without force.
//
// A bass string needs thousands of steps, too many for the start of a note. So the rehearsal runs
// beside the real strike, 1 / share times as fast, and always has its answer in time.
#include "common/hammer.hpp"
#include "common/stiff_string.hpp"

namespace {
using namespace luthier::sdk;

struct ContactTime {
    static constexpr const char* type = "contact_time";
    static constexpr Fusing fusing = Fusing::Never;
    static constexpr const char* doc =
        "A share of the time that a hammer_contact would stay on an fd_string, for the hammer's "
        "cutoff. Give it the same inputs as those two; it reads them when the note begins.";

    enum { Share, Velocity, Length = Velocity + 4, MaxIntervals = Length + 10 };
    static constexpr Port inputs[] = {
        control("share", "1 is the natural contact time; 0.5 makes a pluck")
            .range(0.05, 1)
            .preset(1),
        hammer_port::velocity,
        hammer_port::mass,
        hammer_port::stiffness,
        hammer_port::exponent,
        string_port::length,
        string_port::radius,
        string_port::density,
        string_port::tension,
        string_port::young,
        string_port::b1,
        string_port::b3,
        string_port::tune,
        string_port::position,
        string_port::intervals,
        string_port::max_intervals,
    };
    enum { Time };
    static constexpr double longest = 1; ///< seconds, after which the rehearsal gives up
    static constexpr Port outputs[] = {
        signal("time", "That share of the contact time; until it is known, a time yet to come")
            .in("s"),
    };

    struct Settings {
        explicit Settings(Setup& setup) {
            setup.reserve(StiffString::floats_for(setup[MaxIntervals].value));
        }
    };

    StiffString string;
    Hammer hammer;
    double share, rate;
    int frames, pressed; ///< real frames so far, and rehearsed steps with force
    bool known;

    void reset(const Reset& /*lane*/) { *this = {}; }

    void update(const Update& controls) {
        if (frames > 0)
            return;
        const auto given = StringInputs::from(controls, Length);
        const StringGrid grid = plan_grid(given, controls.rate);
        string.set(grid, given.position, controls.memory);
        hammer.set(controls, Velocity, compliance_at(given.position, grid));
        share = controls[Share];
        rate = controls.rate;
    }

    void rehearse(float* memory) {
        auto* row = reinterpret_cast<StringRow*>(memory);
        const float force = hammer.strike(string.contact.read(memory));
        StiffString::push(row, string.rows, force);
        string.step(row, string.rows);
        pressed += force > 0 ? 1 : 0;
        known = !(force > 0) || pressed >= longest * rate;
    }

    void process(const Block<float>& block) {
        const auto so_far = [&] { return static_cast<float>(share * pressed / rate); };
        float* time = block.output(Time);
        int n = 0;
        for (; n < block.frames && !known; ++n) {
            for (++frames; !known && share * pressed < frames;)
                rehearse(block.memory);
            time[n] = so_far();
        }
        for (const float answer = so_far(); n < block.frames; ++n)
            time[n] = answer;
    }
};

} // namespace

LUTHIER_ONE_LANE_NODE(ContactTime)
