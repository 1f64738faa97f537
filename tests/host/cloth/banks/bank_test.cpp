// Banks from sounds that the tests make themselves.
#include "host/cloth/banks/crumple.hpp"
#include "host/cloth/banks/friction.hpp"
#include "host/cloth/banks/treatments.hpp"
#include "luthier/harness/measure.hpp"
#include "tests/support/catch.hpp"

namespace luthier {
namespace {

void append_tone(Recording& recording, int hops, double freq, double level) {
    const auto tone = harness::sine(hops * static_cast<int>(bank_hop), freq, bank_rate, level);
    recording.samples.insert(recording.samples.end(), tone.begin(), tone.end());
}

/// Multiples of 30 Hz fit a hop, so each tone's brightness is its frequency.
constexpr std::array shuffled_tones{3000, 600, 5400, 1800, 4200, 1200, 4800, 2400, 3600};

void check_sorted_tones(const BankClips& bank, double tolerance) {
    REQUIRE(bank.size() == 9);
    for (int column = 0; column < 9; ++column) {
        CHECK(bank[column].brightness == Approx(600 * (column + 1)).epsilon(tolerance));
        CHECK(rms(bank[column].samples) == Approx(0.05));
    }
}

TEST_CASE("banks: the high-pass is a fourth-order Butterworth at 200 Hz") {
    harness::Signal click(8000);
    click[0] = 1;
    const double freq = GENERATE(50, 100, 200, 400, 5000);
    CHECK(decibels(harness::gain(without_rumble(click), freq, bank_rate)) ==
          Approx(-10 * std::log10(1 + std::pow(200 / freq, 8))).margin(0.01));
}

TEST_CASE("banks: brightness weighs frequencies by their power") {
    harness::Signal mix = harness::sine(4410, 1000, bank_rate, 2);
    std::ranges::transform(mix, harness::sine(4410, 6000, bank_rate), mix.begin(), std::plus{});
    CHECK(brightness(mix) == Approx((4 * 1000 + 6000) / 5.0));
}

TEST_CASE("banks: plain clips are levelled, sorted and mirrored with doubled ends") {
    std::vector<Recording> recordings(2);
    for (const int freq : shuffled_tones)
        append_tone(recordings[freq == 3000 ? 0 : 1], 4, freq, freq / 6000.0);
    const BankClips bank = plain_friction_bank(recordings);
    check_sorted_tones(bank, 1e-4);
    for (const BankClip& clip : bank) {
        CHECK(clip.samples.size() == 8 * bank_hop);
        CHECK(std::equal(clip.samples.begin(), clip.samples.end(), clip.samples.rbegin()));
    }
}

TEST_CASE("banks: steady clips have no pauses, and no swell where units were neighbours") {
    std::vector<Recording> recordings;
    for (const int freq : shuffled_tones)
        append_tone(recordings.emplace_back(), 11, freq, freq / 6000.0);
    append_tone(recordings.emplace_back(), 30, 9000, 0.04); // 27 dB below the loudest
    const BankClips bank = steady_friction_bank(recordings);
    check_sorted_tones(bank, 1e-4);
    for (const BankClip& clip : bank) {
        CHECK(clip.samples.size() == 18 * bank_hop);
        // Equal-power fades would make the middle of each hop 3 dB louder than its start.
        CHECK(peak(Samples(clip.samples).subspan(bank_hop / 2, 147)) ==
              Approx(peak(Samples(clip.samples).first(147))));
    }
}

TEST_CASE("banks: one take with nine crumples gives nine grains that fade at both ends") {
    Recording take{"take"};
    for (const int freq : shuffled_tones) {
        append_tone(take, 3, 0, 0);
        append_tone(take, 3, freq, 0.5 + freq / 12000.0);
    }
    const BankClips bank = choose_columns(crumple_grains({take}));
    check_sorted_tones(bank, 0.01);
    for (const BankClip& clip : bank) {
        CHECK(clip.samples.size() == 4 * bank_hop);
        CHECK(peak(Samples(clip.samples).first(200)) == 0);
        CHECK(peak(Samples(clip.samples).subspan(200, 60)) > 0.05);
    }
    CHECK(bank[4].source == "take at 0.10 s");
}

TEST_CASE("banks: any number of grains is spread over nine columns") {
    const auto chosen = [](int count) {
        BankClips grains;
        for (int i = 0; i < count; ++i)
            grains.push_back({{}, 0, std::string(1, static_cast<char>('a' + i))});
        std::string sources;
        for (const BankClip& clip : choose_columns(grains))
            sources += clip.source;
        return sources;
    };
    CHECK(chosen(1) == "aaaaaaaaa");
    CHECK(chosen(9) == "abcdefghi");
    CHECK(chosen(17) == "acegikmoq");
}

TEST_CASE("banks: too little sound is refused") {
    Recording brief;
    append_tone(brief, 10, 600, 1);
    CHECK_CONTAINS(error_from([&] { steady_friction_bank({brief}); }), "only 0.30 s");
    CHECK_CONTAINS(error_from([&] { plain_friction_bank({brief}); }), "needs 0.6 s");
    append_tone(brief, 80, 0, 0);
    CHECK_CONTAINS(error_from([&] { plain_friction_bank({brief}); }), "silent from 0.33 to 0.67 s");
}

} // namespace
} // namespace luthier
