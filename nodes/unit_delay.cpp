// The shortest delay that can close a loop:
//
//     out[n] = in[n - 1]
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct UnitDelay {
    static constexpr const char* type = "unit_delay";
    static constexpr const char* doc = "Delays by one sample. It closes the tightest loops.";

    enum { In };
    static constexpr Port inputs[] = {signal("in", "Signal to delay").required().delayed()};
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "The input, one sample later")};

    static constexpr bool one_frame_late = true;

    Sample last;

    void reset(const Reset& lane) { lane.set(last, 0); }

    [[nodiscard]] int lookahead(const Block<Sample>& /*block*/) const { return 1; }
    void produce(const Block<Sample>& block) const { block.output(Out)[0] = last; }
    void consume(const Block<Sample>& block) { last = block.input(In)[0]; }

    void process(const Block<Sample>& block) {
        const auto in = block.input(In);
        Sample* out = block.output(Out);
        for (int n = 0; n < block.frames; ++n) {
            out[n] = last;
            last = in[n];
        }
    }
};

} // namespace

LUTHIER_NODE(UnitDelay)
