// How late a patch's clocks make its sound, for a host that compensates.
#pragma once

#include "graph/flatten/graph.hpp"

namespace luthier {
class Engine;
}

namespace luthier::bundle {

/// The latency is that of one path to the outputs. What a delay node adds is meant, and is left
/// out.
///
/// - From the input, it is the path through the fewest delay nodes. So an oversampled signal
/// counts,
///   and not the dry one that is delayed to match it; a dry signal counts, and not its echoes.
/// - Of several paths without a delay node, it is the earliest; otherwise the latest.
/// - If no input reaches an output, it is the latest path of the patch's own sound.
class Latency {
public:
    /// Chooses the path, with the parameters at their first values. `graph` must outlive this.
    explicit Latency(const Graph& graph);

    /// Whether any values of the parameters give a frame or more.
    [[nodiscard]] bool is_possible() const { return is_possible_; }
    /// [audio] With the parameters as they are in an engine of the graph. A speed that differs from
    /// note to note is taken at its highest.
    int frames(const Engine& engine) noexcept;

private:
    void choose_path();
    template <class Values>
    void evaluate_speeds(Values parameter) noexcept;
    [[nodiscard]] double speed_of(const Domain& clock) const noexcept;
    /// The patch's frames that a signal loses where it enters or leaves a clock; else 0.
    [[nodiscard]] double crossing(const Value& value) const noexcept;
    [[nodiscard]] int along_path() const noexcept;

    const Graph& graph_;
    std::vector<ValueId> for_speeds_; ///< the values that the clocks' speeds need, sources first
    std::vector<double> numbers_;     ///< of those, by ValueId; NaN if no parameter settles it
    std::vector<ValueId> crossings_;  ///< on the path
    bool is_possible_ = false;
};

} // namespace luthier::bundle
