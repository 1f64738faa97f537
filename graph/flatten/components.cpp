// The only file that sees Boost.Graph, which is slow to compile.
#include "graph/flatten/components.hpp"

#define BOOST_ALLOW_DEPRECATED_HEADERS // Boost.Graph includes some itself
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/strong_components.hpp>

#include <algorithm>

namespace luthier {

std::vector<std::vector<int>> ordered_components(const Needs& needs) {
    if (needs.empty())
        return {};
    boost::adjacency_list<boost::vecS, boost::vecS, boost::directedS> graph(needs.size());
    for (std::size_t vertex = 0; vertex < needs.size(); ++vertex)
        for (const int needed : needs[vertex])
            boost::add_edge(vertex, needed, graph);

    // Tarjan's algorithm numbers a component only after all that it reaches.
    std::vector<int> numbers(needs.size());
    std::vector<std::vector<int>> components(boost::strong_components(graph, numbers.data()));
    for (std::size_t vertex = 0; vertex < needs.size(); ++vertex)
        components[numbers[vertex]].push_back(static_cast<int>(vertex));
    return components;
}

bool is_cycle(const Needs& needs, const std::vector<int>& component) {
    const int first = component.front();
    return component.size() > 1 || std::ranges::find(needs[first], first) != needs[first].end();
}

} // namespace luthier
