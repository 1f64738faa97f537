// One parameter of a patch over a range, and the sound at any value of it.
#pragma once

#include "graph/flatten/load.hpp"
#include "graph/voices/event.hpp"
#include "host/base/cli/common_options.hpp"
#include "host/playback/options/note_text.hpp"

namespace luthier::morph {

struct SweepOptions {
    std::string patch, parameter;
    std::optional<std::string> from, to; ///< as typed; by default the parameter's range
    std::vector<Assignment> settings;
    std::vector<TypedNote> notes;
    std::optional<std::filesystem::path> input;
    std::optional<int> rate;
    double seconds = 2;
};

/// Reads PATCH, --param, --from, --to, --note, --input, --set, --seconds and --rate.
SweepOptions read_sweep_options(const Arguments& arguments);

class Sweep {
public:
    /// Throws Error if the parameter cannot be swept.
    explicit Sweep(const SweepOptions& options);

    [[nodiscard]] const Parameter& parameter() const { return parameter_; }
    [[nodiscard]] int rate() const { return static_cast<int>(load_.rate); }
    /// Every file that is read.
    [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }

    /// The value at a position from 0 to 1, by ratio if the parameter's scale is logarithmic.
    [[nodiscard]] double value_at(double position) const;

    /// The mean of the patch's channels. Throws Error if that is silent or the patch faults.
    std::vector<float> render(double value);

private:
    void choose_parameter(const Graph& graph, const SweepOptions& options);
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
