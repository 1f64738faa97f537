#include "host/export/bundle/latency.hpp"

#include "graph/engine/engine.hpp"

#include <climits>
#include <cmath>
#include <deque>
#include <set>
#include <utility>

namespace luthier::bundle {
namespace {

/// How sound reaches a value.
struct Arrival {
    static constexpr int own_sound = INT_MAX;

    int delays = own_sound; ///< the delay nodes since the input
    double frames = 0;
    ValueId from = none;

    [[nodiscard]] bool counts_before(const Arrival& other) const {
        if (delays != other.delays)
            return delays < other.delays;
        return delays == 0 ? frames < other.frames : frames > other.frames;
    }
};

struct Feed {
    ValueId value = none;
    bool delayed = false;
};

/// The signals that a signal is made from.
std::vector<Feed> feeds_of(const Graph& graph, const Value& value) {
    std::vector<Feed> feeds;
    for (const ValueId argument : value.args)
        feeds.push_back({argument});
    if (value.op == Op::Export)
        feeds.push_back({graph.domains[value.index].outputs[value.port]});
    if (value.op == Op::NodeOutput) {
        const Node& node = graph.nodes[value.index];
        for (std::size_t i = 0; i < node.inputs.size(); ++i)
            feeds.push_back(
                {node.inputs[i].value, (node.type->inputs[i].flags & LUTHIER_DELAYED) != 0});
    }
    std::erase_if(feeds, [&](const Feed& feed) {
        return value.pace != Pace::Signal || feed.value == none ||
               graph.values[feed.value].pace != Pace::Signal;
    });
    return feeds;
}

/// A patch's own sound begins at the last delay node, so that a loop's length is no latency.
Arrival best_arrival(const std::vector<Feed>& feeds, const std::vector<Arrival>& arrivals) {
    Arrival best;
    for (const Feed& feed : feeds) {
        Arrival next{arrivals[feed.value].delays, arrivals[feed.value].frames, feed.value};
        if (feed.delayed && next.delays == Arrival::own_sound)
            continue;
        next.delays += feed.delayed ? 1 : 0;
        if (next.counts_before(best))
            best = next;
    }
    return best;
}

} // namespace

template <class Values>
void Latency::evaluate_speeds(Values parameter) noexcept {
    for (const ValueId id : for_speeds_) {
        const Value& value = graph_.values[id];
        const auto argument = [&](int i) {
            return value.args[i] != none ? numbers_[value.args[i]] : 0.0;
        };
        const bool is_known = !std::isnan(argument(0) + argument(1) + argument(2));
        if (value.pace == Pace::Constant)
            numbers_[id] = value.number;
        else if (value.op == Op::Parameter || value.op == Op::ParameterTarget)
            numbers_[id] = parameter(value.index);
        else if (is_known && value.op == Op::Speed)
            numbers_[id] = std::clamp(argument(0), value.range.low, value.range.high);
        else if (is_known &&
                 (value.op == Op::Entry || value.op == Op::Lookup || value.op >= Op::Negate))
            numbers_[id] =
                graph_.evaluate(value.op, value.index, argument(0), argument(1), argument(2));
        else
            numbers_[id] = NAN;
    }
}

Latency::Latency(const Graph& graph) : graph_(graph) {
    std::set<ValueId> needed;
    for (const Domain& domain : graph.domains)
        if (domain.kind == Domain::Kind::Clock)
            for (const ValueId id : graph.ancestry(domain.speed))
                needed.insert(id);
    if (needed.empty())
        return;
    for_speeds_.assign(needed.begin(), needed.end());
    numbers_.resize(for_speeds_.back() + 1);
    evaluate_speeds([&](int index) { return graph.parameters[index].value; });
    choose_path();

    for (const ValueId id : for_speeds_)
        if (graph.values[id].op == Op::Speed && !std::isnan(numbers_[id]))
            numbers_[id] = graph.values[id].range.low;
    is_possible_ = along_path() > 0;
}

void Latency::choose_path() {
    const auto count = static_cast<ValueId>(graph_.values.size());
    std::vector<std::vector<Feed>> feeds(count);
    std::vector<std::vector<ValueId>> readers(count);
    std::deque<ValueId> waiting;
    for (ValueId id = 0; id < count; ++id) {
        feeds[id] = feeds_of(graph_, graph_.values[id]);
        for (const Feed& feed : feeds[id])
            readers[feed.value].push_back(id);
        waiting.push_back(id);
    }
    // This settles, because each way around a loop passes one more delay node.
    std::vector<Arrival> arrivals(count);
    std::vector<bool> is_waiting(count, true);
    for (; !waiting.empty(); waiting.pop_front()) {
        const ValueId id = waiting.front();
        is_waiting[id] = false;
        const Value& value = graph_.values[id];
        Arrival now = value.op == Op::Input ? Arrival{0} : best_arrival(feeds[id], arrivals);
        now.frames += crossing(value);
        const Arrival before = std::exchange(arrivals[id], now);
        if (now.delays == before.delays && now.frames == before.frames)
            continue;
        for (const ValueId reader : readers[id])
            if (!is_waiting[reader]) {
                is_waiting[reader] = true;
                waiting.push_back(reader);
            }
    }

    std::vector<Feed> outputs;
    for (const ValueId id : graph_.domains.front().outputs)
        outputs.push_back({id});
    for (ValueId id = best_arrival(outputs, arrivals).from; id != none; id = arrivals[id].from)
        if (crossing(graph_.values[id]) > 0)
            crossings_.push_back(id);
}

double Latency::speed_of(const Domain& clock) const noexcept {
    const double speed = numbers_[clock.speed];
    return std::isnan(speed) ? graph_.values[clock.speed].range.high : speed;
}

double Latency::crossing(const Value& value) const noexcept {
    if (value.op != Op::Import && value.op != Op::Export)
        return 0;
    const Domain& clock = graph_.domains[value.op == Op::Import ? value.domain : value.index];
    if (clock.kind != Domain::Kind::Clock)
        return 0;
    const ClockLatency latency = graph_.latency(clock);
    double frames = value.op == Op::Import ? latency.of_input(speed_of(clock)) : latency.of_output;
    for (int outer = clock.parent; outer != none; outer = graph_.domains[outer].parent)
        if (graph_.domains[outer].kind == Domain::Kind::Clock)
            frames /= speed_of(graph_.domains[outer]);
    return frames;
}

int Latency::along_path() const noexcept {
    double frames = 0;
    for (const ValueId id : crossings_)
        frames += crossing(graph_.values[id]);
    return static_cast<int>(std::lround(std::min(frames, 1e9)));
}

int Latency::frames(const Engine& engine) noexcept {
    if (crossings_.empty())
        return 0;
    evaluate_speeds([&](int index) { return engine.parameter(index); });
    return along_path();
}

} // namespace luthier::bundle
