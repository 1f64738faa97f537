#include "tests/nodes/struck_string.hpp"
#include "tests/support/catch.hpp"

namespace contact_time_test {
using namespace struck_string;

Signal times(const Instrument& instrument, double share) {
    return Rig("contact_time", with(instrument.string, with(instrument.hammer, {{"share", share}})))
        .run(500)
        .first();
}

TEST_CASE("contact_time: it finds the table's natural contact times", "[contact_time]") {
    const auto [which, ms] =
        GENERATE(std::pair{nylon, 6.69}, std::pair{piano, 1.79}, std::pair{steel, 4.75});
    const double seconds = times(table(which), 1).back();
    CHECK(std::abs(1000 * seconds - ms) < 0.06);
    CHECK(48000 * seconds == Approx(strike(table(which), 500).release()));
}

TEST_CASE("contact_time: the answer comes in time to cut the strike", "[contact_time]") {
    const auto [string, hammer] = table(GENERATE(nylon, piano, steel));
    const double share = GENERATE(0.05, 0.5, 0.7, 0.999, 1.0);
    const int natural = strike({string, hammer}, 500).release();
    const Strike cut =
        strike({string, with(hammer, {{"cutoff", times({string, hammer}, share)}})}, 500);
    CHECK(cut.release() == std::floor(share * natural));
}

TEST_CASE("contact_time: a hammer at rest makes no contact", "[contact_time]") {
    CHECK(peak(Rig("contact_time", {{"velocity", 0}}).run(10).first()) == 0);
}

} // namespace contact_time_test
