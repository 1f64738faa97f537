#include "graph/engine/engine.hpp"

#include "graph/engine/adoption.hpp"
#include "graph/engine/fusion.hpp"
#include "graph/system/system.hpp"

namespace luthier {

Engine::Engine(std::shared_ptr<const Graph> graph, const EngineOptions& options)
    : plan_(std::make_shared<const Plan>(make_plan(std::move(graph)))),
      segments_(std::make_unique<const std::vector<Segment>>(
          options.profile ? std::vector<Segment>{} : find_segments(*plan_))),
      runtime_(std::make_unique<Runtime>(*plan_, *segments_, options)),
      fusion_(std::make_unique<Fusion>(*plan_, *segments_, runtime_->switches)) {
    if (!options.packed_code.empty())
        fusion_->use_packed(options.packed_code);
    else
        fusion_->start(options.fuse ? *options.fuse : fuse_mode_from_environment());
}

Engine::~Engine() = default;

const Graph& Engine::graph() const {
    return *plan_->graph;
}

void Engine::process(const float* const* inputs, float* const* outputs, int frames,
                     std::span<const Event> events) noexcept {
    const FlushDenormals flush;
    const double start = runtime_->options.profile ? Profiler::now() : 0;
    if (replaced_)
        Adoption::swap_lent_heads(*runtime_);
    runtime_->process(inputs, outputs, frames, events);
    if (replaced_)
        Adoption::swap_lent_heads(*runtime_);
    if (runtime_->options.profile)
        runtime_->profiler.total_seconds += Profiler::now() - start;
}

std::int64_t Engine::frame() const noexcept {
    return runtime_->context.frame;
}

std::int64_t Engine::quiet_since() const noexcept {
    return runtime_->top.quiet_since();
}

EngineCounts Engine::counts() const noexcept {
    EngineCounts counts{.notes = runtime_->keyboard.notes(), .faults = runtime_->notices.faults};
    for (const VoiceBank& bank : runtime_->banks) {
        counts.stolen += bank.pool().stolen();
        counts.voices += bank.pool().sounding();
        counts.shared_groups += bank.shared_tasks();
    }
    return counts;
}

double Engine::parameter(int index) const noexcept {
    return runtime_->parameters.line(index).target;
}

void Engine::plan_adoption(const Engine& old) {
    adoption_ = std::make_unique<const Adoption>(*old.runtime_, *runtime_);
}

void Engine::adopt(Engine& old) noexcept {
    old.replaced_ = true;
    const FlushDenormals flush;
    adoption_->carry_out(*old.runtime_, *runtime_);
}

int Engine::shared_frames() const noexcept {
    return plan_->shared_frames;
}

std::optional<Notice> Engine::next_notice() noexcept {
    return runtime_->notices.next();
}

std::string Engine::describe(const Notice& notice) const {
    return runtime_->notices.describe(notice);
}

FusionState Engine::fusion() const noexcept {
    FusionState state{static_cast<int>(segments_->size())};
    for (const SegmentSwitch& each : runtime_->switches)
        state.fused += each.code != nullptr ? 1 : 0;
    return state;
}

void Engine::expect_end_in(double seconds) noexcept {
    fusion_->expect_end_in(seconds);
}

void Engine::pack_fused_code(const std::filesystem::path& folder) const {
    fusion_->pack(folder);
}

Profile Engine::profile() const {
    return runtime_->profiler.report(graph());
}

} // namespace luthier
