// The analysis and the fit, against closed forms and an independent reproduction of the paper.
#include "tests/host/measure/match/notes.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/sandbox.hpp"

namespace match_model_test {
using namespace luthier;
using namespace luthier::match;
using namespace luthier::test;

TEST_CASE("the sidebands of index 1.5 have the tabled values") {
    const double wanted[3][5] = {{1.11587, 0, 0.12193, 0, 0.00360},
                                 {0.27974, 0.61890, 0.22032, 0.06276, 0.01154},
                                 {-0.49697, 0.50006, 0.55974, 0.23186, 0.06099}};
    const Matrix a = sidebands({{0, 1.5}, {1, 1.5}, {2, 1.5}}, 5);
    for (int n = 0; n < 3; ++n)
        for (int k = 0; k < 5; ++k)
            CHECK(a(k, n) == Approx(wanted[n][k]).margin(1e-5));
}

TEST_CASE("sidebands and their slopes are the Fourier series of a carrier") {
    const Carrier carrier{GENERATE(0, 3, 15), GENERATE(0.0, 0.01, 2.405, highest_index)};
    const Matrix a = sidebands({carrier}, most_harmonics);
    const Matrix slopes = sideband_slopes({carrier}, most_harmonics);
    double worst = 0;
    for (int k = 1; k <= most_harmonics; ++k) {
        double amplitude = 0;
        double slope = 0;
        for (int i = 0; i < 128; ++i) {
            const double theta = turn * i / 128;
            const double angle = carrier.ratio * theta + carrier.index * std::sin(theta);
            amplitude += std::sin(angle) * std::sin(k * theta) / 64;
            slope += std::cos(angle) * std::sin(theta) * std::sin(k * theta) / 64;
        }
        worst = std::max(
            {worst, std::abs(a(k - 1, 0) - amplitude), std::abs(slopes(k - 1, 0) - slope)});
    }
    CHECK(worst < 1e-9);
}

TEST_CASE("a sine's band holds its amplitude, at any rate and pitch") {
    const int rate = GENERATE(22050, 44100, 96000);
    const double f0 = GENERATE(30.0, 440.0);
    const Matrix bands = measure_bands(
        sound_of(0.4, rate, [&](double t) { return 0.5 * std::sin(turn * f0 * t); }), f0);
    CHECK(bands.columns == 40);
    CHECK(bands.rows == (rate == 22050 && f0 == 440 ? 24 : 40));
    CHECK(bands(0, 20) == Approx(0.5).margin(2e-4));
    CHECK(bands(2, 20) < 1e-3);
}

TEST_CASE("signs free a fit from polarity, and useless carriers get no weight") {
    Fit fit{{{2, 1.5}, {2, 1.5}, {0, 0}}, sidebands({{2, 1.5}}, 20)};
    fit.target(0, 0) *= -1; // as a magnitude
    solve(fit, Signs::Kept);
    const double share = 0.49697 * 0.49697 / fit.target.energy();
    CHECK(error_of(fit) == Approx(4 * share * (1 - share)).margin(1e-4));
    solve(fit, Signs::PerHarmonic);
    CHECK(error_of(fit) < 1e-12);
    CHECK(std::abs(fit.weights(0, 0)) == Approx(1));
    CHECK(fit.weights(1, 0) == 0);
    CHECK(fit.weights(2, 0) == 0);
}

TEST_CASE("the oboe's bands and two fits to them have the reference values", "[slow][data]") {
    const auto file = test_data("recordings/oboe_A4.wav");
    if (!file)
        return;
    const Sound oboe = read_mono(*file, 10);
    const Matrix bands = measure_bands(oboe, 442.4);
    REQUIRE(bands.rows == 40);
    REQUIRE(bands.columns == 342);
    CHECK(bands.energy() == Approx(21.298).margin(0.0005));
    const double at_100[] = {0.0330, 0.0820, 0.0925, 0.0310, 0.0700, 0.1252, 0.1123, 0.0454};
    for (int k = 0; k < 8; ++k)
        CHECK(bands(k, 100) == Approx(at_100[k]).margin(2e-4));

    struct Reference {
        Carriers carriers;
        std::vector<int> inverted;
        double error, rendered;
        std::vector<double> weights;
    };
    const double g = index_step;
    for (const Reference& wanted : {Reference{{{1, 75 * g}, {4, 47 * g}, {5, 113 * g}},
                                              {},
                                              0.1020,
                                              0.1021,
                                              {0.1822, 0.1708, 0.2407}},
                                    Reference{{{4, 116 * g}, {7, 22 * g}, {9, 82 * g}},
                                              {2, 5, 6, 8},
                                              0.0159,
                                              0.0160,
                                              {-0.1800, 0.1276, 0.1251}}}) {
        Fit fit{wanted.carriers, bands};
        for (const int k : wanted.inverted)
            for (int r = 0; r < bands.columns; ++r)
                fit.target(k - 1, r) *= -1;
        solve(fit, Signs::Kept);
        CHECK(error_of(fit) == Approx(wanted.error).margin(2e-4));
        for (int j = 0; j < 3; ++j)
            CHECK(fit.weights(j, 100) == Approx(wanted.weights[j]).margin(2e-4));

        // Played by the stock nodes, with a point for every frame.
        Voicing voicing{.f0 = 442.4, .carriers = fit.carriers, .sustain = {.release = 0.1}};
        voicing.points.weights = fit.weights;
        for (int r = 0; r < bands.columns; ++r)
            voicing.points.frames.push_back(r);
        voicing.treble = treble_of(fit, 49);
        const Sound played =
            play_as_recorded(patch_text(voicing), {.sound = oboe, .f0 = 442.4}, library());
        CHECK(band_error(measure_bands(played, 442.4), bands) ==
              Approx(wanted.rendered).margin(2e-4));
    }
}

} // namespace match_model_test
