// One parameter of a patch over a range, and the sound at any value of it.
#pragma once

#include "graph/engine/event.hpp"
#include "graph/load.hpp"
#include "host/cli/command.hpp"

namespace luthier::morph {

class Sweep {
public:
    /// Reads PATCH, --param, --from, --to, --note, --input, --set, --seconds and --rate. Throws
    /// Error if the parameter cannot be swept.
    explicit Sweep(const Arguments& arguments);

    [[nodiscard]] const Parameter& parameter() const { return parameter_; }
    [[nodiscard]] int rate() const { return static_cast<int>(load_.rate); }
    /// Every file that is read.
    [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

    /// The value at a position from 0 to 1, by ratio if the parameter's scale is logarithmic.
    [[nodiscard]] double value_at(double position) const;

    /// The mean of the patch's channels. Throws Error if that is silent or the patch faults.
    std::vector<float> render(double value);

private:
    void choose_parameter(const Graph& graph, const Arguments& arguments);
    void warn_once(const std::string& text);

    Library library_;
    std::vector<std::filesystem::path> files_; ///< the patch first
    LoadOptions load_;
    Parameter parameter_;
    double from_ = 0, to_ = 1;
    std::vector<Event> events_;
    std::vector<float> input_;
    int frames_ = 0;
    std::vector<std::string> warned_;
};

} // namespace luthier::morph
