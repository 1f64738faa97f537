// Sample and hold:
//
//     out[n] = in[n] if trigger[n] > 0 and trigger[n - 1] is not, and otherwise out[n - 1]
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct Hold {
    static constexpr const char* type = "hold";
    static constexpr const char* doc =
        "Takes its input when the trigger rises above 0, and holds it until the next time. It "
        "gives 0 until then. A trigger that starts above 0 rises in the first frame.";

    enum { In, Trigger };
    static constexpr Port inputs[] = {
        signal("in", "Signal to sample").required(),
        signal("trigger", "Samples in the frame in which this rises above 0").required(),
    };
    static constexpr Port outputs[] = {signal("out", "The last sample taken")};

    Sample held, last_trigger;

    void reset(const Reset& lane) {
        lane.set(held, 0);
        lane.set(last_trigger, 0);
    }

    void process(const Block<Sample>& block) {
        const auto in = block.input(In);
        const auto trigger = block.input(Trigger);
        Sample* out = block.output(0);
        for (int n = 0; n < block.frames; ++n) {
            out[n] = held = trigger[n] > 0.0F && !(last_trigger > 0.0F) ? in[n] : held;
            last_trigger = trigger[n];
        }
    }
};

} // namespace

LUTHIER_NODE(Hold)
