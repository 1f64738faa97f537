// A node written with the released SDK. It keeps its last sample in reserved memory:
//
//     out[n] = gain * shape(drive[n] * in[n - 1])
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct Shaper {
    static constexpr const char* type = "released_shaper";
    static constexpr const char* doc = "Bends a signal, one sample late.";

    enum { In, Shape, Drive, Gain };
    static constexpr Port inputs[] = {
        signal("in", "Signal to bend").required().delayed(),
        choice("shape", "sine|cosine|tanh|exp|root", "The curve"),
        modulated("drive", "Gain before the curve").range(0, 4).preset(1),
        control("gain", "Gain after it").in("times").range(0, 2).preset(1),
    };
    enum { Out, Rate };
    static constexpr Port outputs[] = {signal("out", "The bent signal"),
                                       control("rate", "Of its clock").range(0, unbounded)};

    struct Settings {
        int shape;
        explicit Settings(Setup& setup) : shape(static_cast<int>(setup[Shape].value)) {
            setup.reserve(setup.lanes);
            setup.set_longest_lookahead(1);
        }
    };

    Sample gain;

    void reset(const Reset& lane) { lane.memory[lane.lane] = 0; }

    void update(const Update& controls) {
        controls.set(gain, controls[Gain]);
        controls.output(Rate, controls.rate);
    }

    [[nodiscard]] int tail(const Lane& /*lane*/) const { return 1; }
    [[nodiscard]] int lookahead(const Block<Sample>& /*block*/) const { return 1; }

    void produce(const Block<Sample>& block, const Settings& settings) const {
        const Sample x = clamp(block.input(Drive)[0] * load<Sample>(block.memory), -8.0F, 8.0F);
        const Sample curves[] = {sine(x), cosine(x), hyperbolic_tangent(x), exponential(x),
                                 square_root(magnitude(x))};
        block.output(Out)[0] = mul_add(gain, curves[settings.shape], splat<Sample>(0));
    }

    void consume(const Block<Sample>& block) { store(block.memory, block.input(In)[0]); }
};

} // namespace

LUTHIER_NODE(Shaper)
