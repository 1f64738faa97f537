// luthier match
#include "host/base/cli/command.hpp"

#include "graph/text/words.hpp"
#include "host/base/cli/progress.hpp"
#include "host/measure/instrument/instrument.hpp"
#include "host/measure/match/figure.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace luthier::match {
namespace {

constexpr double poor_error = 0.1;

Request request_of(const Arguments& arguments) {
    const std::string text = arguments.text("--carriers", "3");
    const auto ends = split(text, '-');
    const double fewest = parse_number(ends.front()).value_or(0);
    const double most = parse_number(ends.back()).value_or(0);
    if (ends.size() > 2 || fewest < 1 || fewest > most || most > most_carriers ||
        fewest != std::floor(fewest) || most != std::floor(most))
        throw UsageError(
            fmt::format("--carriers takes a count from 1 to {} or a range such as 1-5, not '{}'",
                        most_carriers, text));
    return {static_cast<int>(fewest), static_cast<int>(most),
            arguments.choice("--method", {"signed", "paper", "distance"}) == "paper",
            static_cast<std::uint64_t>(
                arguments.whole("--seed", 1, 0, std::numeric_limits<std::int64_t>::max()))};
}

nlohmann::ordered_json json_of(const Match& match) {
    nlohmann::ordered_json json{{"error", match.error},
                                {"rendered_error", match.rendered_error},
                                {"points", match.voicing.points.frames.size()}};
    for (const Carrier& carrier : match.voicing.carriers)
        json["carriers"].push_back({{"ratio", carrier.ratio}, {"index", carrier.index}});
    return json;
}

void print_json(const Note& note, const std::vector<Match>& matches) {
    nlohmann::ordered_json json{{"f0", note.f0}};
    json.update(json_of(matches.back()));
    for (const Match& match : matches) {
        nlohmann::ordered_json fit{{"count", match.voicing.carriers.size()}};
        fit.update(json_of(match));
        json["fits"].push_back(std::move(fit));
    }
    fmt::print("{}\n", json.dump(2));
}

void print_table(const Note& note, const std::vector<Match>& matches) {
    fmt::print("f0 {:g} Hz\ncarriers    error  rendered_error  points  ratio:index\n", note.f0);
    for (const Match& match : matches) {
        std::vector<std::string> carriers;
        for (const Carrier& carrier : match.voicing.carriers)
            carriers.push_back(fmt::format("{}:{:.2f}", carrier.ratio, carrier.index));
        fmt::print("{:8} {:8.5f} {:15.5f} {:7}  {}\n", carriers.size(), match.error,
                   match.rendered_error, match.voicing.points.frames.size(), join(carriers, " "));
    }
}

/// Finds fault with the output names before any work is done.
void check_outputs(const Arguments& arguments) {
    std::vector<std::filesystem::path> taken{arguments.text("NOTE")};
    if (arguments.has("--plot"))
        plot::check_figure_name(arguments.text("--plot"));
    for (const char* option : {"--output", "--plot"})
        if (arguments.has(option)) {
            const std::filesystem::path path = arguments.text(option);
            refuse_overwriting(path, taken);
            const OutputFile trial(path);
            taken.push_back(path);
        }
    if (taken.size() == 3 && taken[1].lexically_normal() == taken[2].lexically_normal())
        throw UsageError("--output and --plot name the same file");
}

int run_match(const Arguments& arguments) {
    if (asks_for_instrument(arguments))
        return match_instrument(arguments);
    const Request request = request_of(arguments);
    std::optional<double> f0;
    if (arguments.has("--f0"))
        f0 = arguments.number("--f0", 0, lowest_f0, highest_f0);
    check_outputs(arguments);
    const Note note = read_note(arguments.text("NOTE"), f0);
    for (const std::string& warning : note.warnings)
        fmt::print(stderr, "warning: {}\n", warning);

    Progress progress("Matching");
    const auto matches =
        match_note(note, request, Library(), [&](double done) { progress.update(done); });
    progress.clear();
    const Match& last = matches.back();
    if (arguments.has("--plot"))
        plot::write_figure(arguments.text("--plot"), figure_of(note, matches));
    if (arguments.has("--output"))
        write_file(arguments.text("--output"), last.patch);
    (arguments.has("--json") ? print_json : print_table)(note, matches);

    if (last.rendered_error > poor_error && !request.paper)
        fmt::print(stderr, "warning: the match is poor; try more --carriers, or check the pitch\n");
    if (last.voicing.sustain.decays && arguments.has("--output"))
        fmt::print(stderr, "The recording dies away, but the patch sustains. To keep the decay, "
                           "play it with --set sustain=0 --set damper=1.\n");
    return 0;
}

Command describe_match() {
    Command command{
        "match",
        "Turn a recorded note into an FM patch, or a folder of notes into an instrument",
        {{"NOTE", "", "A sound file of one pitched note, 0.1 to 60 s long, or a folder of them",
          true},
         {"-o,--output", "PATCH.yaml", "Where to write the patch; without it, only report"},
         {"--carriers", "N",
          "1 to 8, default 3. A range such as 1-5 compares them and writes the last. "
          "With --model fm, 1 to 10; by default as many as help"},
         {"--f0", "HZ", "The note's pitch, 20 to 8000; measured by default"},
         {"--method", "signed|paper|distance",
          "For one note: the default search, the published genetic algorithm, or --model fm"},
         {"--seed", "N", "Seed of the search, default 1"},
         {"--json", "", "Print the result as JSON"},
         {"--plot", "OUT.png",
          "Draw the recording beside the patch's sound, or the distance by key"}},
        run_match,
        "luthier match oboe.wav -o oboe.yaml --plot oboe.png"};
    std::ranges::copy(instrument_options(), std::back_inserter(command.options));
    return command;
}

const Registration match_registration{describe_match};

} // namespace
} // namespace luthier::match
