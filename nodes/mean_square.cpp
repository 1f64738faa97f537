// Measures the mean of in^2 over each stretch of `length` samples, and moves the output to that
// value in a straight line during the next stretch.
//
// With `length` equal to a loop's period, that is the energy per cell of the loop, free of ripple.
#include <luthier/node.hpp>

#include <cmath>

namespace {
using namespace luthier::sdk;

template <class Sample>
struct MeanSquare {
    static constexpr const char* type = "mean_square";
    static constexpr const char* doc =
        "Mean of the squared input over each stretch of samples. Over one period of a string's "
        "slope wave it gives the string's mean strain, without ripple.";

    enum { In, Length, Initial };
    static constexpr Port inputs[] = {
        signal("in", "Signal to measure").required(),
        control("length", "Of each stretch; rounded").in("samples").range(1, 1e6).required(),
        control("initial", "The output until the first stretch is measured").range(0, 1e6),
    };
    enum { Out };
    static constexpr Port outputs[] = {
        signal("out", "Reaches each stretch's mean square by the end of the next")
            .range(0, unbounded)};

    Sample length, share;
    Sample count, sum, from, to;
    Sample started;

    void reset(const Reset& lane) {
        lane.set(count, 0);
        lane.set(sum, 0);
        lane.set(started, 0);
    }

    void update(const Update& controls) {
        controls.set(length, std::round(controls[Length]));
        controls.set(share, 1 / std::round(controls[Length]));
        if (controls.get(started) == 0) {
            controls.set(from, controls[Initial]);
            controls.set(to, controls[Initial]);
        }
    }

    void process(const Block<Sample>& block) {
        const auto in = block.input(In);
        Sample* out = block.output(Out);
        started = splat<Sample>(1);
        for (int n = 0; n < block.frames; ++n) {
            sum += in[n] * in[n];
            count += 1.0F;
            out[n] = from + (to - from) * min(count * share, splat<Sample>(1));
            const auto complete = count >= length;
            from = complete ? to : from;
            to = complete ? sum / count : to;
            sum = complete ? Sample{} : sum;
            count = complete ? Sample{} : count;
        }
    }
};

} // namespace

LUTHIER_NODE(MeanSquare)
