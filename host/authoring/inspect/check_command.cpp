#include "graph/engine/endless_voices.hpp"
#include "graph/plan/plan.hpp"
#include "host/authoring/inspect/advice.hpp"
#include "host/authoring/inspect/inspection.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace luthier {
namespace {

std::string counted(std::size_t count, const char* noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string summary_of(const Plan& plan) {
    const Graph& graph = *plan.graph;
    std::size_t loops = 0;
    for (const Program& program : plan.programs)
        for_each_step(program.steps,
                      [&](const Step& step) { loops += step.kind == Step::Kind::Loop ? 1 : 0; });
    std::string summary =
        fmt::format("{}, {}", counted(std::ranges::count(plan.live.nodes, true), "node"),
                    counted(loops, "loop"));
    std::map<int, std::size_t> voices_by_lanes;
    for (std::size_t d = 0; d < graph.domains.size(); ++d)
        if (graph.domains[d].kind == Domain::Kind::Voice && plan.live.domains[d])
            voices_by_lanes[plan.units[d].lanes] += graph.domains[d].count;
    for (const auto& [lanes, voices] : voices_by_lanes)
        summary += fmt::format(", {} in {}", counted(voices, "voice"), counted(lanes, "lane"));
    return fmt::format("{}, {}, {}", summary, counted(graph.input_channels, "input"),
                       counted(graph.output_channels(), "output"));
}

int run_check(const Arguments& arguments) {
    const LoadOptions options = inspection_options(arguments);
    const Library library = open_library();
    const std::filesystem::path stock = library.find("parts").value_or("").parent_path();
    int status = 0;
    for (const std::string& name : arguments.all("PATCH"))
        try {
            const std::shared_ptr<const Graph> graph =
                warn_of_endless_voices(load_patch(library.find_patch(name), library, options));
            for (const std::string& warning : graph->warnings)
                fmt::print(stderr, "{}\n", warning);
            const Plan plan = make_plan(graph);
            for (const std::string& advice : advice_on(plan, stock))
                fmt::print(stderr, "{}\n", advice);
            fmt::print("{}: ok; {}\n", name, summary_of(plan));
        } catch (const Error& error) {
            fmt::print(stderr, "{}{}\n",
                       dynamic_cast<const PlacedError*>(&error) != nullptr ? "" : "luthier: ",
                       error.what());
            status = 1;
        }
    return status;
}

Command describe_check() {
    return {"check", "Report every error and warning in a patch",
            with_inspection_options(
                {{"PATCH", "", "Patch files, or names of installed patches", true, true}}),
            run_check, "luthier check pluck"};
}

const Registration check_registration{describe_check};

} // namespace
} // namespace luthier
