#include "graph/engine/engine.hpp"

#include "graph/engine/adoption.hpp"
#include "graph/system/system.hpp"

namespace luthier {

Engine::Engine(std::shared_ptr<const Graph> graph, const EngineOptions& options)
    : plan_(std::make_shared<const Plan>(make_plan(std::move(graph)))),
      runtime_(std::make_unique<Runtime>(*plan_, options)) {}

Engine::~Engine() = default;

const Graph& Engine::graph() const {
    return *plan_->graph;
}

void Engine::process(const float* const* inputs, float* const* outputs, int frames,
                     std::span<const Event> events) noexcept {
    const FlushDenormals flush;
    const double start = runtime_->options.profile ? Profiler::now() : 0;
    runtime_->process(inputs, outputs, frames, events);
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

void Engine::adopt(const Engine& old) noexcept {
    const FlushDenormals flush;
    adoption_->carry_out(*old.runtime_, *runtime_);
}

std::optional<Notice> Engine::next_notice() noexcept {
    return runtime_->notices.next();
}

std::string Engine::describe(const Notice& notice) const {
    return runtime_->notices.describe(notice);
}

Profile Engine::profile() const {
    return runtime_->profiler.report(graph());
}

} // namespace luthier
