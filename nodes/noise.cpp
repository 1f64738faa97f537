// White noise with a uniform spread:
//
//     out[n] = level * hash(seed + n * stride) / 2^31
//
// No frame waits for the one before it, so even a single voice is computed in vectors.
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

/// Each input bit flips each high output bit half of the time. The multipliers are Chris Wellons'
/// "lowbias32".
template <class T>
T hash(T x) {
    x = (x ^ (x >> 16U)) * 0x7feb352dU;
    return (x ^ (x >> 15U)) * 0x846ca68bU;
}

template <class Sample>
struct Noise {
    static constexpr const char* type = "noise";
    static constexpr Fusing fusing = Fusing::Parallel;
    static constexpr const char* doc =
        "White noise, uniform in -level to level. Each node and each note has its own, and the "
        "same --seed gives the same noise.";

    enum { Level };
    static constexpr Port inputs[] = {modulated("level", "Greatest amplitude").preset(1)};
    enum { Out };
    static constexpr Port outputs[] = {signal("out", "The noise")};

    static constexpr std::uint32_t stride = 0x9e3779b9U; // odd, so it repeats after 2^32 frames

    Bits<Sample> count;

    void reset(const Reset& lane) { lane.set(count, (lane.seed * 0xbf58476d1ce4e5b9U) >> 32U); }

    void process(const Block<Sample>& block) {
        const auto level = block.input(Level);
        Sample* out = block.output(Out);
        for (int n = 0; n < block.frames; ++n) {
            count += stride;
            out[n] = convert<Sample>(reinterpret<Int<Sample>>(hash(count))) * 0x1p-31F * level[n];
        }
    }
};

} // namespace

LUTHIER_NODE(Noise)
