#include "host/authoring/testing/check_case.hpp"

#include "graph/text/words.hpp"
#include "host/authoring/testing/run_case.hpp"
#include "host/authoring/validator/isolation.hpp"
#include "host/measure/distance/sound.hpp"
#include "host/measure/signal/analysis.hpp"
#include "luthier/harness/measure.hpp"

#include <fmt/core.h>

namespace luthier::testing {
namespace {

/// Holds one expectation against a case's output. A miss throws PlacedError.
class Comparison {
public:
    Comparison(const Case& test, const Subject& subject, const CaseOutput& output,
               const Expectation& expected)
        : test_(test), subject_(subject), output_(output), expected_(expected) {}

    void check() const {
        using enum Expectation::Kind;
        if (expected_.kind == Error || expected_.kind == Warning)
            return check_message(expected_.kind == Error ? output_.errors : output_.warnings);
        if (output_.channels.empty())
            miss("there is no output to measure");
        if (expected_.kind == Samples)
            return check_series(expected_.samples, 0);
        if (expected_.kind == File) {
            std::size_t channel = 0;
            for (const std::vector<float>& wanted : read_channels(expected_.file, test_.rate))
                check_series({wanted.begin(), wanted.end()}, channel++);
        } else if (expected_.kind == Value) {
            std::int64_t frame = expected_.from;
            for (const float sample : window()) {
                if (!passes(sample))
                    miss(fmt::format("expected {}, actual {}; first bad frame {}", expected_.wanted,
                                     sample, frame));
                ++frame;
            }
        } else if (const double actual = measure(); !passes(actual)) {
            miss(fmt::format("expected {}, actual {:.7g}", expected_.wanted, actual));
        }
    }

private:
    [[noreturn]] void miss(const std::string& message) const {
        throw PlacedError(
            expected_.yaml->key_place.show("failed", expected_.yaml->key + ": " + message));
    }

    [[nodiscard]] bool passes(double actual) const {
        // Outputs are floats, so a limit such as 0.1 must let the nearest float pass.
        const auto rounded = static_cast<float>(actual);
        return rounded >= static_cast<float>(expected_.low) &&
               rounded <= static_cast<float>(expected_.high);
    }

    [[nodiscard]] Samples cut(Samples all) const {
        const auto end = std::min<std::size_t>(expected_.to, all.size());
        return all.first(end).subspan(expected_.from);
    }

    /// The chosen frames of the chosen output, or of one after it.
    [[nodiscard]] Samples window(std::size_t after = 0) const {
        const auto& names = subject_.outputs;
        const double first =
            !names.empty()
                ? static_cast<double>(std::ranges::find(names, expected_.output) - names.begin())
                : parse_number(expected_.output.empty() ? "0" : expected_.output).value_or(-1);
        const double channel = first + static_cast<double>(after);
        if (first < 0 || channel >= static_cast<double>(output_.channels.size()) ||
            first != std::floor(first) || (after > 0 && !names.empty()))
            miss(after > 0 ? "it has more channels than the output"
                           : fmt::format("'output' is a channel from 0 to {}",
                                         output_.channels.size() - 1));
        return cut(output_.channels[static_cast<std::size_t>(channel)]);
    }

    void check_message(const std::string& messages) const {
        for (const std::string& line : split(messages, '\n')) {
            const std::size_t kind = line.find(": " + expected_.yaml->key + ": ");
            // An indented line quotes the file, and so may hold the expectation itself.
            if (!line.empty() && !line.starts_with("  ") &&
                line.find(expected_.wanted, kind == std::string::npos ? 0 : kind) !=
                    std::string::npos)
                return;
        }
        miss(fmt::format("expected one that says '{}', actual {}", expected_.wanted,
                         messages.empty() ? "none" : split(messages, '\n').front()));
    }

    void check_series(const std::vector<double>& wanted, std::size_t channel) const {
        const Samples actual = window(channel);
        std::vector<std::size_t> bad;
        for (std::size_t n = 0; n < wanted.size(); ++n)
            if (!(std::abs(actual[n] - static_cast<float>(wanted[n])) <= expected_.high))
                bad.push_back(n);
        if (!bad.empty())
            miss(fmt::format(
                "expected {:.7g} within {}, actual {}; first bad frame {}{}, and {} of "
                "{} differ",
                wanted[bad[0]], expected_.wanted, actual[bad[0]], expected_.from + bad[0],
                channel > 0 ? fmt::format(" of channel {}", channel) : "", bad.size(),
                wanted.size()));
    }

    [[nodiscard]] double pitch() const {
        const auto found = measure_pitch(window(), test_.rate, {16, test_.rate / 4});
        if (!found)
            miss("the output has no pitch");
        return *found;
    }

    /// The gain or the phase delay from the first input signal to the output.
    [[nodiscard]] double transfer() const {
        const bool is_gain = expected_.kind == Expectation::Kind::Gain;
        if (subject_.input.empty())
            miss("the case needs an input signal");
        const Stimulus& stimulus = subject_.input.front();
        const bool is_sine = stimulus.kind == Stimulus::Kind::Sine;
        const double freq = expected_.at.value_or(is_sine ? stimulus.freq : -1);
        if (freq < 0 || (freq == 0 && !is_gain))
            miss(is_gain ? "it needs a frequency in 'at'" : "it needs a frequency above 0 in 'at'");
        const Samples fed = cut(output_.input.front()), heard = window();
        if (!is_sine && fed.back() != 0)
            miss("the input must be a sine, or a signal that ends, such as an impulse");

        std::vector<float> in(fed.begin(), fed.end()), out(heard.begin(), heard.end());
        const std::vector<float> taper = blackman_harris_window(is_sine ? in.size() : 0);
        for (std::size_t n = 0; n < taper.size(); ++n) {
            in[n] *= taper[n];
            out[n] *= taper[n];
        }
        for (std::vector<float>* signal : {&in, &out})
            while (!signal->empty() && signal->back() == 0)
                signal->pop_back();
        const std::complex<double> before = harness::response(in, freq, test_.rate);
        if (std::abs(before) <= 1e-4 * std::sqrt(harness::energy(in)))
            miss(fmt::format("the input has nothing at {} Hz in these frames", freq));
        const std::complex<double> ratio = harness::response(out, freq, test_.rate) / before;
        if (is_gain)
            return std::abs(ratio);
        if (out.empty())
            miss("the output is silent");
        if (stimulus.kind == Stimulus::Kind::Impulse)
            return harness::phase_delay(out, freq, test_.rate) - static_cast<double>(in.size() - 1);
        // One frequency cannot tell whole periods apart.
        const double period = test_.rate / freq;
        const double near = std::isfinite(expected_.low) ? expected_.low : expected_.high;
        return near +
               std::remainder(-std::arg(ratio) / (2 * std::numbers::pi) * period - near, period);
    }

    [[nodiscard]] double measure() const {
        switch (expected_.kind) {
        case Expectation::Kind::Amplitude:
            return amplitude_at(window(), test_.rate, expected_.at.value_or(0));
        case Expectation::Kind::Pitch:
            return pitch();
        case Expectation::Kind::Decay:
            if (peak(window()) == 0)
                miss("the output is silent");
            if (expected_.at == 0.0)
                miss("it needs a frequency above 0 in 'at'");
            return measure_partial(window(), test_.rate, expected_.at ? *expected_.at : pitch())
                .t60();
        case Expectation::Kind::Energy:
            return harness::energy(window());
        case Expectation::Kind::Rms:
            return rms(window());
        case Expectation::Kind::Peak:
            return peak(window());
        case Expectation::Kind::Distance:
            if (peak(window()) == 0)
                miss("the output is silent");
            return distance::between(distance::read_reference(expected_.file),
                                     distance::prepare(window(), test_.rate, "the output"));
        default:
            return transfer();
        }
    }

    const Case& test_;
    const Subject& subject_;
    const CaseOutput& output_;
    const Expectation& expected_;
};

} // namespace

void check_case(const Case& test, const Library& library) {
    const Subject subject = make_subject(test, library);
    const CaseOutput output = run_case(test, subject, library);
    if (!output.errors.empty() && std::ranges::find(test.expectations, Expectation::Kind::Error,
                                                    &Expectation::kind) == test.expectations.end())
        throw Error(std::string(trim(output.errors)));
    std::vector<std::string> misses;
    for (const Expectation& expected : test.expectations)
        try {
            report_call(nullptr);
            Comparison(test, subject, output, expected).check();
        } catch (const Error& error) {
            misses.emplace_back(error.what());
        }
    if (!misses.empty())
        throw Error(join(misses, "\n"));
}

} // namespace luthier::testing
