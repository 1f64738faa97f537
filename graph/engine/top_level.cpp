#include "graph/engine/top_level.hpp"

#include "graph/engine/controls.hpp"
#include "graph/limits.hpp"
#include "graph/system/system.hpp"

#include <algorithm>
#include <utility>

namespace luthier {
namespace {

constexpr NoteValues no_note = [] {
    NoteValues note{};
    note[static_cast<int>(NoteField::ControllerChannel)] = none;
    return note;
}();

} // namespace

TopLevel::TopLevel(const Context& context, std::uint64_t seed, const Group::VoiceWiring& voices)
    : context_(context), seed_(seed),
      scratch_(context.plan.units.front().scratch_size * sizeof(float)),
      group_(context, 0, scratch_.at<float>(), voices) {
    const FlushDenormals flush;
    restart();
    finish_controls(group_, 0);
    group_.set_active(1);
}

void TopLevel::restart() {
    group_.restart(0, seed_);
    update_controls(group_, 0, no_note, change::all, 0);
}

void TopLevel::prepare(Changes changes) {
    if (std::exchange(restarts_, false))
        restart();
    else if (changes != 0)
        update_controls(group_, 0, no_note, changes, 0);
    else
        std::ranges::fill(group_.news(0), 0);
}

void TopLevel::run(const float* const* inputs, float* const* outputs, int first, int count) {
    const Wired& program = group_.program();
    for (std::size_t i = 0; i < program.sources.size(); ++i) {
        const ValueId source = context_.plan.programs.front().sources[i];
        const float* from =
            inputs != nullptr ? inputs[context_.plan.graph->values[source].index] : nullptr;
        if (from != nullptr)
            std::copy_n(from + first, count, program.sources[i]);
        else
            std::fill_n(program.sources[i], count, 0.0F);
        listen(program.sources[i], count);
    }
    program.run(0, count);
    program.output_check(0, count);
    const int good = frames_before_fault(count);
    for (std::size_t i = 0; i < program.outputs.size(); ++i) {
        float* out = outputs[i] + first;
        if (program.outputs[i].stride != 0)
            std::copy_n(program.outputs[i].samples, good, out);
        else
            std::fill_n(out, good, *program.outputs[i].samples);
        std::fill(out + good, out + count, 0.0F);
        listen(out, count);
    }
}

void TopLevel::listen(const float* samples, int count) {
    busy_ = busy_ || context_.plan.kernels(1).exceeding(samples, count, limits::silence) != 0;
}

int TopLevel::frames_before_fault(int count) {
    Faults& faults = *group_.program().faults;
    const bool faulted = std::exchange(faults.lanes, 0) != 0;
    if (silenced_ || !faulted)
        return silenced_ ? 0 : count;
    silenced_ = true;
    Notice fault = faults.first[0];
    const auto good = static_cast<int>(fault.frame);
    fault.frame += context_.frame;
    context_.notices.post(fault);
    return good;
}

void TopLevel::sweep() {
    restarts_ = std::exchange(silenced_, false);
    const bool busy = std::exchange(busy_, false) || context_.parameters.is_moving();
    quiet_frames_ = busy ? 0 : quiet_frames_ + sweep_frames;
    const double beyond =
        static_cast<double>(quiet_frames_) - quiet_seconds * context_.plan.graph->rate;
    quiet_ = beyond >= 0 && beyond >= group_.tail(0);
}

std::int64_t TopLevel::quiet_since() const {
    return quiet_ && !busy_ ? context_.frame - context_.frame % sweep_frames - quiet_frames_ : -1;
}

} // namespace luthier
