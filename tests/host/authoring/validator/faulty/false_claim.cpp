// A node that claims to be a plain delay of one frame, but also halves its input.
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

struct FalseClaim {
    static constexpr const char* type = "false_claim";
    static constexpr const char* doc = "Delays and halves.";
    static constexpr bool one_frame_late = true;
    static constexpr Port inputs[] = {signal("in", "Signal").required().delayed()};
    static constexpr Port outputs[] = {signal("out", "Half the input, one frame late")};

    float last;

    void reset(const Reset& /*lane*/) { last = 0; }
    [[nodiscard]] int lookahead(const Block<float>& /*block*/) const { return 1; }
    void produce(const Block<float>& block) const { block.output(0)[0] = last / 2; }
    void consume(const Block<float>& block) { last = block.input(0)[0]; }
};

} // namespace

LUTHIER_ONE_LANE_NODE(FalseClaim)
