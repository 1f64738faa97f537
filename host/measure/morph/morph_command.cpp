// `luthier morph`: renders a sweep of one parameter, places its steps in a plane and measures them.
#include "host/base/cli/progress.hpp"
#include "host/formats/sound/sound_file.hpp"
#include "host/measure/morph/even_fit.hpp"
#include "host/measure/morph/ratings.hpp"
#include "host/measure/morph/report.hpp"
#include "host/measure/morph/sweep.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier::morph {
namespace {

constexpr double stimulus_rms = 0.1; ///< lowered for all alike if one would pass stimulus_peak
constexpr double stimulus_peak = 0.99;

Steps named_steps(const std::string& prefix, std::size_t count) {
    Steps steps;
    for (std::size_t i = 0; i < count; ++i)
        steps.names.push_back(fmt::format("{}_{:02}", prefix, i));
    return steps;
}

/// Renders every stimulus twice, to measure and to save it, so that only one is ever in memory.
class Study {
public:
    explicit Study(const Arguments& arguments)
        : count_(static_cast<std::size_t>(arguments.whole("--steps", 11, 3, 100))),
          even_(arguments.has("--even")), folder_(arguments.text("--output")),
          sweep_(read_sweep_options(arguments)), findings_{arguments.text("PATCH"),
                                                           sweep_.parameter(),
                                                           {},
                                                           named_steps("step", count_)} {
        if (even_ && !sweep_.parameter().choices.empty())
            throw Error(fmt::format("'{}' is a choice of words, so it has no even curve",
                                    sweep_.parameter().name));
        if (even_)
            findings_.even = named_steps("even", count_);
        if (arguments.has("--ratings")) {
            findings_.ratings = arguments.text("--ratings");
            std::vector<std::string> notices;
            findings_.steps.distances =
                read_ratings(read_csv(arguments.text("--ratings")), findings_.steps.names,
                             arguments.has("--similarity"), notices);
            for (const std::string& notice : notices)
                fmt::print(stderr, "{}\n", notice);
        }
        renders_ =
            (even_ ? 4 : 2) * count_ + (even_ && !findings_.ratings ? even_probe_count() : 0);
        check_outputs();
    }

    Findings run() {
        findings_.steps.values = values_at(even_positions(count_));
        const Scaling scaling = place(findings_.steps);
        if (even_) {
            const Curve curve = fit_curve(scaling);
            for (const double value : findings_.steps.values)
                findings_.even.values.push_back(sweep_.parameter().allowed(curve(value)));
            if (findings_.ratings)
                measure(findings_.even);
            else
                place(findings_.even);
            findings_.curve = curve;
        }
        save();
        progress_.clear();
        return findings_;
    }

private:
    void check_outputs() const {
        std::error_code ignored;
        if (folder_.empty() || (exists(folder_, ignored) && !is_directory(folder_, ignored)))
            throw Error(fmt::format("'{}' is not a folder", folder_.string()));
        std::vector<std::filesystem::path> inputs = sweep_.files();
        if (findings_.ratings)
            inputs.emplace_back(*findings_.ratings);
        else
            refuse_overwriting(folder_ / "distances.csv", inputs);
        refuse_overwriting(folder_ / "path.png", inputs);
        if (even_)
            refuse_overwriting(folder_ / "even.yaml", inputs);
        for (const Steps* steps : {&findings_.steps, &findings_.even})
            for (const std::string& name : steps->names)
                refuse_overwriting(folder_ / (name + ".wav"), inputs);
    }

    std::vector<float> render(double value) {
        progress_.update(static_cast<double>(rendered_++) / static_cast<double>(renders_));
        return sweep_.render(value);
    }

    [[nodiscard]] std::vector<double> values_at(std::vector<double> positions) const {
        for (double& position : positions)
            position = sweep_.value_at(position);
        return positions;
    }

    /// Finds the stimuli's crest, and their distances unless listeners gave them.
    void measure(Steps& steps) {
        std::vector<Timbre> timbres;
        for (const double value : steps.values) {
            const std::vector<float> samples = render(value);
            steps.crest = std::max(steps.crest, peak(samples) / rms(samples));
            if (!findings_.ratings)
                timbres.push_back(timbre_of(samples, sweep_.rate()));
        }
        if (findings_.ratings)
            return;
        steps.distances = distances_between(timbres);
        if (*std::ranges::max_element(steps.distances.front()) < same_timbre)
            throw Error(fmt::format("at equal power, '{}' does not change the sound",
                                    sweep_.parameter().name));
    }

    Scaling place(Steps& steps) {
        measure(steps);
        return steps.scaling.emplace(scale(steps.distances));
    }

    Curve fit_curve(const Scaling& scaling) {
        const auto timbre_at = [&](double position) {
            return timbre_of(render(sweep_.value_at(position)), sweep_.rate());
        };
        const EvenFit fit =
            findings_.ratings ? fit_even(step_lengths(scaling.path)) : fit_even(count_, timbre_at);
        findings_.jumps = values_at(fit.jumps);
        return {values_at(fit.given), values_at(fit.used)};
    }

    void save() {
        std::error_code problem;
        create_directories(folder_, problem);
        if (problem)
            throw Error(
                fmt::format("cannot make the folder {}: {}", folder_.string(), problem.message()));
        const double level = std::min(
            stimulus_rms, stimulus_peak / std::max(findings_.steps.crest, findings_.even.crest));
        for (const Steps* steps : {&findings_.steps, &findings_.even})
            for (std::size_t i = 0; i < steps->names.size(); ++i) {
                Sound sound{sweep_.rate(), render(steps->values[i])};
                const auto gain = static_cast<float>(level / rms(sound.samples));
                for (float& sample : sound.samples)
                    sample *= gain;
                write_mono(folder_ / (steps->names[i] + ".wav"), sound);
            }
        if (!findings_.ratings)
            write_file(folder_ / "distances.csv",
                       matrix_csv(findings_.steps.distances, findings_.steps.names));
        if (even_)
            write_file(folder_ / "even.yaml", as_yaml(findings_));
        plot::write_figure(folder_ / "path.png", as_figure(findings_));
    }

    std::size_t count_;
    bool even_;
    std::filesystem::path folder_;
    Sweep sweep_;
    Findings findings_;
    Progress progress_{"Rendering"};
    std::size_t renders_ = 0, rendered_ = 0;
};

int run_morph(const Arguments& arguments) {
    if (arguments.has("--similarity") && !arguments.has("--ratings"))
        throw UsageError("--similarity describes the file of --ratings, which is missing");
    const Findings findings = Study(arguments).run();
    fmt::print("{}", arguments.has("--json") ? as_json(findings) : as_text(findings));
    return 0;
}

Command describe_morph() {
    return {
        "morph",
        "Measure how evenly a parameter changes a patch's timbre",
        {
            {"PATCH", "", "A path, or the name of an installed patch", true},
            {"--param", "NAME", "The parameter to sweep", true},
            {"-o,--output", "DIR", "Folder for the stimuli, distances.csv and path.png", true},
            {"--steps", "N", "Number of stimuli, 3 to 100; default 11"},
            {"--from", "VALUE", "Where the sweep begins; default: the parameter's min"},
            {"--to", "VALUE", "Where it ends; default: the parameter's max"},
            {"--even", "", "Also find the curve that makes the steps equal, as even.yaml"},
            {"--ratings", "FILE.csv",
             "Listeners' matrix of differences, in place of computed ones"},
            {"--similarity", "", "Higher ratings mean more alike"},
            {"--note", "KEY[:VELOCITY[:START[:LENGTH]]]",
             "What to play; default: middle C at velocity 127, held", false, true},
            {"--input", "IN.wav", "Feeds the patch's input, mixed to mono; sets the rate"},
            {"--set", "NAME=VALUE", "Sets another parameter", false, true},
            {"--seconds", "S", "Length of each stimulus, 0.1 to 20; default 2"},
            rate_option(),
            {"--json", "", "Print the result as JSON"},
        },
        run_morph,
        "luthier morph morph --param alpha --set plucked=nylon --set curve=linear --even -o steps"};
}

const Registration morph_registration{describe_morph};

} // namespace
} // namespace luthier::morph
