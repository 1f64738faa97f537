#include "luthier/harness.hpp"
#include "tests/support/catch.hpp"

namespace convolver_test {
using namespace luthier::harness;

Options holding(Recording file, Options options = {}) {
    options.recordings["file"] = std::move(file);
    return options;
}

/// The definition, in double, at every `stride`th frame.
double worst_error(const Signal& out, const Signal& in, const Signal& h, std::size_t stride) {
    double worst = 0;
    for (std::size_t n = 0; n < out.size(); n += stride) {
        double sum = 0;
        for (std::size_t k = n < in.size() ? 0 : n - in.size() + 1; k <= n && k < h.size(); ++k)
            sum += static_cast<double>(h[k]) * in[n - k];
        worst = std::max(worst, std::abs(out[n] - sum));
    }
    return worst / peak(out);
}

TEST_CASE("convolver: it equals direct convolution, without latency", "[convolver]") {
    // Around the ends of the direct taps, the short blocks, and the first long one.
    const int taps = GENERATE(1, 64, 65, 129, 1024, 1025, 1537, 20000);
    const Signal in = noise(taps + 3000, 1), left = noise(taps, 2), right = noise(taps, 3);
    Rig rig("convolver", {{"in", in}, {"file", "file"}}, holding({48000, {left, right}}));
    const Outputs out = rig.run(2 * taps + 6000);
    const std::size_t stride = taps > 2000 ? 53 : 1;
    CAPTURE(taps);
    CHECK(worst_error(out["left"], in, left, stride) < 1e-6);
    CHECK(worst_error(out["right"], in, right, stride) < 1e-6);
}

TEST_CASE("convolver: an impulse gives back a response of 6 s", "[convolver]") {
    const Signal h = noise(288000);
    Rig rig("convolver", {{"in", impulse()}, {"file", "file"}}, holding({48000, {h}}));
    CHECK(distance(rig.run(288000).first(), h) < 3e-6);
}

TEST_CASE("convolver: the block size changes no bit, and a reset forgets all", "[convolver]") {
    const Recording file{48000, {noise(5000, 2), noise(5000, 3)}};
    const Inputs inputs{{"in", noise(9000)}, {"file", "file"}};
    const Signal single = Rig("convolver", inputs, holding(file, {.block = 1})).run(9000).first();
    Rig rig("convolver", inputs, holding(file, {.block = GENERATE(7, 64, 1000)}));
    CHECK(rig.run(9000).first() == single);
    rig.feed("in", Signal(7001, std::nanf("")));
    rig.run(7001);
    rig.reset();
    rig.feed("in", noise(9000));
    CHECK(rig.run(9000).first() == single);
}

TEST_CASE("convolver: frames that a reload runs twice leave no trace", "[convolver]") {
    const Options options = holding({48000, {noise(40000, 2)}}, {.block = 128});
    const Signal in = noise(128 * 400);
    const Signal once =
        Rig("convolver", {{"in", in}, {"file", "file"}}, options).run(128 * 400).first();
    Rig rig("convolver", {{"file", "file"}}, options);
    const auto head = rig.state().first(rig.state().size() - rig.instance().created.history_size);
    CHECK(head.size() < rig.state().size() / 5);
    Signal twice;
    for (auto from = in.begin(); from != in.end(); from += 128) {
        const std::vector<unsigned char> saved(head.begin(), head.end());
        rig.feed("in", noise(128, 9));
        rig.run(128);
        std::ranges::copy(saved, head.begin());
        rig.feed("in", {from, from + 128});
        std::ranges::copy(rig.run(128).first(), std::back_inserter(twice));
    }
    CHECK(twice == once);
}

TEST_CASE("convolver: a response of another rate keeps its gain and phase", "[convolver]") {
    const auto [from, to] = GENERATE(std::pair{44100.0, 48000.0}, std::pair{48000.0, 44100.0},
                                     std::pair{96000.0, 48000.0}, std::pair{44100.0, 192000.0});
    // Only what lies within a few samples of the start cannot be spread both ways.
    const auto [at, error] = GENERATE(std::pair{0, 0.04}, std::pair{1, 0.04}, std::pair{100, 2e-4});
    const Signal h = impulse(1, at);
    Rig rig("convolver", {{"in", impulse()}, {"file", "file"}}, holding({from, {h}}, {.rate = to}));
    const Signal out = rig.run(1000).first();
    CAPTURE(from, to, at);
    for (const double freq : {0, 1000, 5000, 10000, 15000})
        CHECK(std::abs(response(out, freq, to) - response(h, freq, from)) < error);
}

TEST_CASE("convolver: each output is the same whichever others are read", "[convolver]") {
    const Recording file{48000, {noise(300, 2), noise(300, 3)}};
    const Inputs inputs{{"in", noise(500)}, {"file", "file"}};
    const Outputs all = Rig("convolver", inputs, holding(file)).run(500);
    const auto [name, bit] =
        GENERATE(std::pair{"out", 1U}, std::pair{"left", 2U}, std::pair{"right", 4U});
    Rig alone("convolver", inputs, holding(file, {.outputs_used = bit}));
    CHECK(distance(alone.run(500)[name], all[name]) < 2e-5);
}

TEST_CASE("convolver: it rings for as long as its response after the last input", "[convolver]") {
    Rig rig("convolver", {{"in", impulse()}, {"file", "file"}},
            holding({48000, {impulse(1, 999)}}));
    rig.run(999);
    CHECK(rig.tail() == 1000);
    rig.run(1);
    CHECK(rig.tail() == 0);
}

TEST_CASE("convolver: a file that could be misread gets a message", "[convolver]") {
    const Options four = holding({48000, {{1}, {2}, {3}, {4}}});
    CHECK_CONTAINS(error_from([&] { Rig("convolver", {{"file", "file"}}, four); }), "4 channels");
    Rig third("convolver", {{"in", impulse()}, {"file", "file"}, {"channel", 3}}, four);
    CHECK(third.run(2).first() == Signal{3, 0});
    CHECK_CONTAINS(
        Rig("convolver", {{"file", "file"}}, holding({48000, {{1}, {-1}}})).warnings().at(0),
        "cancel");
    const Options slow = holding({1000, {noise(200000)}});
    CHECK_CONTAINS(error_from([&] { Rig("convolver", {{"file", "file"}}, slow); }), "shorter");
}

} // namespace convolver_test
