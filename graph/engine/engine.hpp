// The last stage, and the only one that knows about time.
#pragma once

#include "graph/engine/fuse_mode.hpp"
#include "graph/engine/notice.hpp"
#include "graph/flatten/graph.hpp"
#include "graph/voices/event.hpp"
#include "graph/voices/tuning.hpp"

#include <memory>
#include <optional>
#include <span>

namespace luthier {

class Adoption;
class Fusion;
struct Plan;
class Runtime;
struct Segment;

struct EngineOptions {
    std::uint64_t seed = 1;
    int threads = 1;   ///< more than one is for offline use: workers wait by system call
    bool sleep = true; ///< whether silent, released voices stop running
    bool mpe = false;  ///< begin with a lower MPE zone of 15 channels
    bool profile = false;
    std::optional<Tuning> tuning;
    std::optional<FuseMode> fuse; ///< by default as LUTHIER_FUSE says; a profile is never fused
    /// If given, fused code comes from this folder alone, as pack_fused_code() has filled it.
    std::filesystem::path packed_code;
};

struct FusionState {
    int segments = 0; ///< the runs of steps that could be fused
    int fused = 0;    ///< those that are, by now
};

struct EngineCounts {
    std::int64_t notes = 0;
    std::int64_t stolen = 0;
    std::int64_t faults = 0;
    int voices = 0;                 ///< sounding now
    std::int64_t shared_groups = 0; ///< runs of a group of voices on a worker thread
};

struct Profile {
    struct Share {
        std::string name; ///< a node's path, an expression's line, or the engine's own work
        double seconds;
    };
    struct Loop {
        std::vector<std::string> nodes;
        double mean_step; ///< frames
    };
    std::vector<Share> shares;
    std::vector<Loop> loops;
};

/// Functions marked [audio] never allocate, lock, log or throw. No two calls may overlap, except
/// for next_notice() and describe().
class Engine {
public:
    /// Creates the nodes and all their memory. Throws PatchError, or Error as FuseMode says.
    explicit Engine(std::shared_ptr<const Graph> graph, const EngineOptions& options = {});
    ~Engine();
    Engine(const Engine&) = delete;
    Engine& operator=(const Engine&) = delete;

    [[nodiscard]] const Graph& graph() const;

    /// [audio] Renders any number of frames, from and to one buffer per channel of the graph. An
    /// input may be null for silence, or the same buffer as an output. Events are in frame order
    /// and count as frame() does; late ones act at once, and none may lie beyond this call.
    void process(const float* const* inputs, float* const* outputs, int frames,
                 std::span<const Event> events = {}) noexcept;

    /// [audio] The next frame to be rendered.
    [[nodiscard]] std::int64_t frame() const noexcept;
    /// [audio] The frame from which no voice has sounded and input and output have stayed below
    /// -100 dB, if that is for longer than any delay could hide sound; otherwise -1.
    [[nodiscard]] std::int64_t quiet_since() const noexcept;
    /// [audio]
    [[nodiscard]] EngineCounts counts() const noexcept;
    /// [audio] The value that a parameter has, or is on its way to.
    [[nodiscard]] double parameter(int index) const noexcept;

    /// Works out what this new engine can take over from `old`, which may be running meanwhile.
    void plan_adoption(const Engine& old);
    /// [audio] Continues from the engine given to plan_adoption(): its frame, keys, pedals, voices,
    /// parameters that were moved, and the state of every node of the same path, type and size. If
    /// the patch is the same, so is every later sample.
    ///
    /// Long delays are handed over, not copied. So `old` may go on only while this engine lives,
    /// and in step with it: first `old` for at most its shared_frames(), then this for the same
    /// frames.
    void adopt(Engine& old) noexcept;
    /// [audio]
    [[nodiscard]] int shared_frames() const noexcept;

    /// Faults and warnings, each once. Lock-free; one thread may read while another processes.
    std::optional<Notice> next_notice() noexcept;
    /// "file:line:column: error: ...", naming the node.
    [[nodiscard]] std::string describe(const Notice& notice) const;

    /// From any thread.
    [[nodiscard]] FusionState fusion() const noexcept;
    /// From any thread: the engine will be at work for about so many more seconds. The compiler is
    /// not started while it would take longer than that.
    void expect_end_in(double seconds) noexcept;
    /// Compiles this patch's fused code into a folder, to be shipped with it. Throws Error.
    void pack_fused_code(const std::filesystem::path& folder) const;

    /// Needs EngineOptions::profile.
    [[nodiscard]] Profile profile() const;

private:
    std::shared_ptr<const Plan> plan_;
    std::unique_ptr<const std::vector<Segment>> segments_;
    std::unique_ptr<Runtime> runtime_;
    std::unique_ptr<Fusion> fusion_;
    std::unique_ptr<const Adoption> adoption_;
    bool replaced_ = false;
};

} // namespace luthier
