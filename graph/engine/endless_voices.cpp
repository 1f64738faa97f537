#include "graph/engine/endless_voices.hpp"

#include "graph/engine/engine.hpp"
#include "graph/flatten/checks.hpp"

#include <algorithm>
#include <cmath>

namespace luthier {
namespace {

/// A larger patch would take too long to try.
constexpr std::size_t most_values_to_try = 2000;

/// One voice of a section, and nothing else.
std::shared_ptr<const Graph> voice_alone(const Graph& graph, int domain) {
    auto alone = std::make_shared<Graph>(graph);
    alone->domains[domain].count = 1;
    alone->domains[domain].notes = none;
    alone->domains.front().outputs.clear();
    for (ValueId id = 0; id < std::ssize(graph.values); ++id)
        if (graph.values[id].op == Op::Export && graph.values[id].index == domain)
            alone->domains.front().outputs.push_back(id);
    return alone;
}

/// Whether a released note has nearly as much energy in seconds 4 to 6 as in seconds 2 to 4.
bool keeps_sounding(const std::shared_ptr<const Graph>& graph) {
    constexpr int block = 512;
    Engine engine(graph, {.fuse = FuseMode::Off});
    std::vector<float> samples(graph->output_channels() * std::size_t{block});
    std::vector<float*> outputs(graph->output_channels());
    for (std::size_t c = 0; c < outputs.size(); ++c)
        outputs[c] = &samples[c * block];
    const std::array note{Event::note_on(0, 0, 60, 0.8), Event::note_off(1, 0)};
    std::array<double, 3> energy{};
    for (double& sum : energy)
        for (int done = 0; done < 2 * graph->rate; done += block) {
            engine.process(nullptr, outputs.data(), block,
                           std::span(note).first(engine.frame() == 0 ? 2 : 0));
            if (engine.counts().voices == 0)
                return false;
            for (const double sample : samples)
                sum += sample * sample;
        }
    return energy[2] > 0 && energy[2] > 0.9 * energy[1];
}

} // namespace

std::shared_ptr<const Graph> warn_of_endless_voices(std::shared_ptr<const Graph> graph) {
    if (graph->values.size() > most_values_to_try)
        return graph;
    const Liveness live = find_live(*graph);
    std::vector<bool> may_end(graph->domains.size());
    for (std::size_t id = 0; id < graph->values.size(); ++id)
        if (const Value& value = graph->values[id];
            live.values[id] && value.op == Op::Note &&
            value.index == static_cast<int>(NoteField::Gate))
            may_end[value.domain] = true;
    for (int d = 0; d < std::ssize(graph->domains); ++d) {
        const Domain& domain = graph->domains[d];
        if (domain.kind != Domain::Kind::Voice || domain.stands_in || !live.domains[d] ||
            may_end[d] || !keeps_sounding(voice_alone(*graph, d)))
            continue;
        auto warned = std::make_shared<Graph>(*graph);
        warned->warnings.push_back(domain.place.show(
            "warning", "this voice does not read note.gate and does not fall silent, so its notes "
                       "never end; multiply it by an envelope with 'gate: note.gate'"));
        graph = std::move(warned);
    }
    return graph;
}

} // namespace luthier
