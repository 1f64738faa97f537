#include "graph/engine/engine.hpp"

#include "graph/engine/bank.hpp"
#include "graph/system/system.hpp"
#include "graph/voices/keyboard.hpp"

#include <algorithm>
#include <utility>

namespace luthier {
namespace {

std::deque<Bank> make_banks(const Context& context, const EngineOptions& options) {
    std::deque<Bank> banks;
    for_each_step(context.plan.programs.front().steps, [&](const Step& step) {
        if (step.kind == Step::Kind::Child &&
            context.plan.graph->domains[step.subject].kind == Domain::Kind::Voice)
            banks.emplace_back(context, step.subject, options);
    });
    return banks;
}

std::vector<VoicePool*> pools_of(std::deque<Bank>& banks) {
    std::vector<VoicePool*> pools;
    pools.reserve(banks.size());
    for (Bank& bank : banks)
        pools.push_back(&bank.pool());
    return pools;
}

} // namespace

class Engine::Running {
public:
    Running(std::shared_ptr<const Graph> given, const EngineOptions& chosen)
        : options(chosen), plan(make_plan(std::move(given))), graph(*plan.graph), parameters(graph),
          notices(graph), context{plan, parameters, notices, options.profile ? &profiler : nullptr},
          banks(make_banks(context, options)), keyboard(pools_of(banks), options, graph.rate),
          scratch(plan.units.front().scratch_size * sizeof(float)),
          top(context, 0, scratch.at<float>(),
              [this](int domain, const luthier_input* in, float* const* out) {
                  return std::ranges::find(banks, domain, &Bank::domain)->connect(in, out);
              }) {
        const FlushDenormals flush;
        context.top_slots = top.slots();
        top.restart(0, options.seed);
        top.settle(0, {}, change::all, 0);
        for (Bank& bank : banks)
            bank.warm_up();
        // Events at frame 0 may still change what the nodes start from.
        top.set_active(1);
    }

    void process(const float* const* inputs, float* const* outputs, int frames,
                 std::span<const Event> events) {
        const auto handle_until = [&](std::int64_t frame) {
            for (; !events.empty() && events.front().frame <= frame; events = events.subspan(1))
                handle(events.front());
        };
        for (int done = 0; done < frames;) {
            const std::int64_t now = context.frame;
            if (now % tick_frames == 0)
                tick();
            handle_until(now);
            keyboard.end_of_events();
            const int grid =
                parameters.is_moving() || keyboard.is_gliding() ? tick_frames : max_frames;
            std::int64_t count = std::min<std::int64_t>(frames - done, grid - now % grid);
            if (!events.empty())
                count = std::min(count, events.front().frame - now);
            if (std::ranges::any_of(banks, [](const Bank& bank) { return bank.pool().late_gates; }))
                count = 1;
            pass(inputs, outputs, done, static_cast<int>(count));
            done += static_cast<int>(count);
        }
        handle_until(INT64_MAX);
    }

    void adopt(const Running& old) {
        context.frame = old.context.frame;
        parameters.adopt(old.parameters, parameter_matches, context.frame);
        keyboard.adopt(old.keyboard);
        top.restart(0, options.seed);
        top.copy_from(old.top, top_carry);
        top_restarts = old.top_restarts;
        silenced = old.silenced;
        changes = change::start;
        loud = old.loud;
        quiet_frames = old.quiet_frames;
        notices.faults += old.notices.faults;
        for (const BankMatch& match : bank_matches)
            match.bank->adopt(old.banks[match.old], match.carried);
    }

    struct BankMatch {
        Bank* bank;
        std::size_t old;
        std::vector<Carry> carried;
    };

    const EngineOptions options;
    const Plan plan;
    const Graph& graph;
    Parameters parameters;
    Notices notices;
    Profiler profiler;
    Context context;
    std::deque<Bank> banks;
    Keyboard keyboard;
    AlignedBytes scratch;
    Group top;

    Changes changes = change::all;
    bool top_restarts = true;
    bool silenced = false; ///< by a fault at the top level, until the next sweep
    bool loud = false;     ///< since the last sweep
    bool quiet = false;
    std::int64_t quiet_frames = 0;

    std::vector<int> parameter_matches;
    std::vector<Carry> top_carry;
    std::vector<BankMatch> bank_matches;

private:
    void tick() {
        if (parameters.is_moving())
            changes |= parameters.tick(context.frame);
        if (keyboard.is_gliding())
            keyboard.advance_glides(tick_frames);
    }

    void handle(const Event& event) {
        // A change is smoothed only where it could be heard.
        Changes smoothed = plan.units.front().heard;
        if (std::ranges::any_of(banks, &Bank::is_running))
            smoothed = change::all;
        if (context.frame == 0)
            smoothed = 0;
        const Changes before = changes;
        if (event.kind == Event::Kind::Parameter)
            changes |= parameters.set(event.id, event.value, context.frame, smoothed);
        else
            keyboard.handle(event, context.frame);
        if (event.kind == Event::Kind::Midi && (event.bytes[0] & 0xF0) == 0xB0 &&
            !keyboard.is_mpe_member(event.bytes[0] & 15))
            changes |= parameters.control(event.bytes[1] & 127, event.bytes[2] & 127, context.frame,
                                          smoothed);
        loud = loud || changes != before;
    }

    /// Runs the top level once, for frames in which nothing happens.
    void pass(const float* const* inputs, float* const* outputs, int first, int count) {
        if (std::exchange(top_restarts, false)) {
            top.restart(0, options.seed);
            top.settle(0, {}, change::all, 0);
        } else if (changes != 0) {
            top.settle(0, {}, changes, 0);
        }
        for (Bank& bank : banks) {
            bank.prepare(changes & ~change::start);
            loud = loud || bank.is_running();
        }
        changes = 0;

        const Wired& program = top.program();
        for (std::size_t i = 0; i < program.sources.size(); ++i) {
            const float* from = inputs != nullptr
                                    ? inputs[graph.values[plan.programs.front().sources[i]].index]
                                    : nullptr;
            if (from != nullptr)
                std::copy_n(from + first, count, program.sources[i]);
            else
                std::fill_n(program.sources[i], count, 0.0F);
            listen(program.sources[i], count);
        }
        program.run(0, count);
        program.output_check(0, count);
        const int good = check_top(count);
        for (std::size_t i = 0; i < program.outputs.size(); ++i) {
            float* out = outputs[i] + first;
            if (program.outputs[i].stride != 0)
                std::copy_n(program.outputs[i].samples, good, out);
            else
                std::fill_n(out, good, *program.outputs[i].samples);
            std::fill(out + good, out + count, 0.0F);
            listen(out, count);
        }

        context.frame += count;
        for (Bank& bank : banks)
            if (bank.pool().late_gates)
                bank.pool().close_late_gates();
        if (context.frame % sweep_frames == 0)
            sweep();
    }

    void listen(const float* samples, int count) {
        loud = loud || plan.kernels(1).exceeding(samples, count, quiet_level) != 0;
    }

    /// How many of the frames just made may be heard.
    int check_top(int count) {
        Faults& faults = *top.program().faults;
        const bool faulted = std::exchange(faults.lanes, 0) != 0;
        if (silenced || !faulted)
            return silenced ? 0 : count;
        silenced = true;
        Notice fault = faults.first[0];
        const auto good = static_cast<int>(fault.frame);
        fault.frame += context.frame;
        notices.post(fault);
        return good;
    }

    void sweep() {
        top_restarts = std::exchange(silenced, false);
        for (Bank& bank : banks)
            bank.sweep(context.frame);
        quiet_frames =
            std::exchange(loud, false) || parameters.is_moving() ? 0 : quiet_frames + sweep_frames;
        const double beyond = static_cast<double>(quiet_frames) - quiet_seconds * graph.rate;
        quiet = beyond >= 0 && beyond >= top.tail(0);
    }
};

Engine::Engine(std::shared_ptr<const Graph> graph, const EngineOptions& options)
    : running_(std::make_unique<Running>(std::move(graph), options)) {}

Engine::~Engine() = default;

const Graph& Engine::graph() const {
    return running_->graph;
}

void Engine::process(const float* const* inputs, float* const* outputs, int frames,
                     std::span<const Event> events) noexcept {
    const FlushDenormals flush;
    const double start = running_->options.profile ? Profiler::now() : 0;
    running_->process(inputs, outputs, frames, events);
    if (running_->options.profile)
        running_->profiler.total_seconds += Profiler::now() - start;
}

std::int64_t Engine::frame() const noexcept {
    return running_->context.frame;
}

std::int64_t Engine::quiet_since() const noexcept {
    return running_->quiet && !running_->loud
               ? frame() - frame() % sweep_frames - running_->quiet_frames
               : -1;
}

EngineCounts Engine::counts() const noexcept {
    EngineCounts counts{running_->keyboard.notes(), 0, running_->notices.faults, 0};
    for (const Bank& bank : running_->banks) {
        counts.stolen += bank.pool().stolen();
        counts.voices += bank.pool().sounding();
    }
    return counts;
}

double Engine::parameter(int index) const noexcept {
    return running_->parameters.target(index);
}

void Engine::plan_adoption(const Engine& old) {
    Running& self = *running_;
    const Running& other = *old.running_;
    self.parameter_matches.clear();
    for (const Parameter& parameter : self.graph.parameters)
        self.parameter_matches.push_back(other.graph.find_parameter(parameter.name));
    self.top_carry = match_regions(other.plan.units.front(), self.plan.units.front());
    self.bank_matches.clear();
    for (Bank& bank : self.banks)
        for (std::size_t i = 0; i < other.banks.size(); ++i)
            if (const int theirs = other.banks[i].domain();
                other.graph.domains[theirs].path == self.graph.domains[bank.domain()].path)
                self.bank_matches.push_back(
                    {&bank, i,
                     match_regions(other.plan.units[theirs], self.plan.units[bank.domain()])});
}

void Engine::adopt(const Engine& old) noexcept {
    const FlushDenormals flush;
    running_->adopt(*old.running_);
}

std::optional<Notice> Engine::next_notice() noexcept {
    return running_->notices.next();
}

std::string Engine::describe(const Notice& notice) const {
    return running_->notices.describe(notice);
}

Profile Engine::profile() const {
    return running_->profiler.report(running_->graph);
}

} // namespace luthier
