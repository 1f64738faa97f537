// A node that never returns.
#include <luthier/node.hpp>

#include <unistd.h>

namespace {
using namespace luthier::sdk;

struct Hangs {
    static constexpr const char* type = "hangs";
    static constexpr const char* doc = "Waits for ever.";
    static constexpr Port inputs[] = {signal("in", "Ignored")};
    static constexpr Port outputs[] = {signal("out", "Never written")};

    void process(const Block<float>& /*block*/) { pause(); }
};

} // namespace

LUTHIER_ONE_LANE_NODE(Hangs)
