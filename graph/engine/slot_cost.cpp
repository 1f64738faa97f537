#include "graph/engine/slot_cost.hpp"

namespace luthier {

VoicePool::Cost slot_cost(const Graph& graph, const Parameters& parameters, ValueId assign) {
    if (assign == none)
        return nullptr;
    return [&graph, &parameters, assign, order = graph.ancestry(assign),
            results = std::vector<double>(assign + 1)](const NoteValues& note) mutable {
        for (const ValueId id : order) {
            const Value& value = graph.values[id];
            const auto x = [&](int i) {
                return value.args[i] != none ? results[value.args[i]] : 0;
            };
            results[id] = value.op == Op::Constant          ? value.number
                          : value.op == Op::Note            ? note[value.index]
                          : value.op == Op::ParameterTarget ? parameters.target(value.index)
                          : value.op == Op::Entry           ? graph.tables[value.index].entry(x(0))
                          : value.op == Op::Lookup          ? graph.tables[value.index].lookup(x(0))
                                                            : apply(value.op, x(0), x(1), x(2));
        }
        return results[assign];
    };
}

} // namespace luthier
