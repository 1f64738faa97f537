// A one-pole low-pass:
//
//     out[n] = (1 - pole) * in[n] + pole * out[n - 1],    pole = exp(-2 pi cutoff / rate)
#include <luthier/node.hpp>

#include <cmath>

namespace {
using namespace luthier::sdk;

// Sample is a float for one voice, or a vector with one lane for each of many voices.
template <class Sample>
struct MyNode {
    static constexpr const char* type = "my_node";
    static constexpr const char* doc = "Softens a signal above a cutoff frequency.";

    enum { In, Cutoff };
    static constexpr Port inputs[] = {
        signal("in", "Signal to filter").required(),
        control("cutoff", "Where the gain is about -3 dB").in("Hz").range(1, 1e5).preset(1000),
    };
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "Filtered signal")};

    // The state: plain data.
    Sample pole, last;

    // A note begins in one lane.
    void reset(const Reset& lane) { lane.set(last, 0); }

    // One lane's controls have changed.
    void update(const Update& controls) {
        controls.set(pole, std::exp(-2 * pi * controls[Cutoff] / controls.rate));
    }

    void process(const Block<Sample>& block) {
        const auto in = block.input(In);
        Sample* out = block.output(Out);
        for (int n = 0; n < block.frames; ++n)
            out[n] = last = (1 - pole) * in[n] + pole * last;
    }
};

} // namespace

LUTHIER_NODE(MyNode)
