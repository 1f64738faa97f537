// A junction of two waveguides, for waves normalised so that their squares are powers:
//
//     to_left  = k * from_left + c * from_right
//     to_right = c * from_left - k * from_right,     c = sqrt(1 - k^2)
//
// The matrix is orthogonal for every k, so no energy is made or lost however k moves.
#include <luthier/node.hpp>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct ScatteringJunction {
    static constexpr const char* type = "scattering_junction";
    static constexpr Fusing fusing = Fusing::Parallel;
    static constexpr const char* doc =
        "Reflects part of the waves that meet where two waveguides join. It is normalised, so it "
        "conserves energy even while k moves.";

    enum { FromLeft, FromRight, K };
    static constexpr Port inputs[] = {
        signal("from_left", "Wave arriving from the left").required(),
        signal("from_right", "Wave arriving from the right"),
        modulated("k", "Reflection on the left side; on the right it is -k").range(-1, 1),
    };
    enum { ToLeft, ToRight };
    static constexpr Port outputs[] = {
        signal("to_left", "Wave leaving to the left"),
        signal("to_right", "Wave leaving to the right"),
    };

    void process(const Block<Sample>& block) const {
        const auto from_left = block.input(FromLeft);
        const auto from_right = block.input(FromRight);
        const auto reflection = block.input(K);
        Sample* to_left = block.output(ToLeft);
        Sample* to_right = block.output(ToRight);
        for (int n = 0; n < block.frames; ++n) {
            const Sample k = clamp(reflection[n], -1, 1);
            const Sample c = square_root((1.0F - k) * (1.0F + k));
            const Sample u = from_left[n];
            const Sample z = from_right[n];
            to_left[n] = k * u + c * z;
            to_right[n] = c * u - k * z;
        }
    }
};

} // namespace

LUTHIER_NODE(ScatteringJunction)
