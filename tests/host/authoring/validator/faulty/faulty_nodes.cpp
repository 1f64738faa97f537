// A two-sample delay, once sound and once with each fault that the checker must find.
#include <luthier/node.hpp>

#include <cmath>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <utility>

namespace {
using namespace luthier::sdk;

// clang-format off
enum Fault {
    Sound, BlockRamp, CountsUpdates, Crosstalk, DirtyReset, LongLookahead, ReadsDelayed,
    ShrinkingLookahead, KeepsPointer, DividesByZero, BreaksPromise, IndexesBySignal, CallsMalloc,
    CallsNew, CallsLibc, OverrunsState, OverrunsOutput, Crashes, Throws, NeedsExample, Faults
};
constexpr const char* names[] = {
    "sound", "block_ramp", "counts_updates", "crosstalk", "dirty_reset", "long_lookahead",
    "reads_delayed", "shrinking_lookahead", "keeps_pointer", "divides_by_zero", "breaks_promise",
    "indexes_by_signal", "calls_malloc", "calls_new", "calls_libc", "overruns_state",
    "overruns_output", "crashes", "throws", "needs_example"
};
// clang-format on

/// Keeps the compiler from dropping an allocation, or a fault that it can foresee.
template <class T>
T opaque(T value) {
    asm volatile("" : "+r"(value) : : "memory");
    return value;
}

template <class Sample, int fault>
struct Delay {
    static constexpr const char* type = names[fault];
    static constexpr const char* doc = "A delay for testing the checker.";
    enum { In, Gain, Secret };
    static constexpr Port inputs[] = {signal("in", "Signal").required().delayed(),
                                      control("gain", "Gain").range(0, 100).preset(1),
                                      setting("secret", "Only needs_example reads it")};
    static constexpr Port outputs[] = {signal("out", "Delayed signal"),
                                       control("level", "The gain").range(0, 100)};

    struct Settings {
        explicit Settings(Setup& setup) {
            if (fault == NeedsExample && setup[Secret].value != 1234)
                setup.refuse(Secret, "must be 1234");
        }
    };

    Sample older, newer, gain;
    Sample* place;
    bool has_run;

    void reset(const Reset& lane) {
        lane.set(older, 0);
        if (fault != DirtyReset)
            lane.set(newer, 0);
        if (fault == KeepsPointer)
            place = &newer;
        if (fault == CallsLibc)
            std::free(opaque(strdup(opaque(type))));
    }

    void update(const Update& controls) {
        controls.set(gain, fault == DividesByZero ? 1 / (100 - controls[Gain]) : controls[Gain]);
        controls.output(1, controls[Gain] * (fault == BreaksPromise ? 2 : 1));
        has_run = false;
        if (fault == CountsUpdates)
            controls.set(older, controls.get(older) / 2);
        if (fault == CallsNew)
            delete opaque(new int);
        if (fault == OverrunsState)
            controls.memory[0] = 1;
        if (fault == Throws)
            throw 1;
    }

    [[nodiscard]] int lookahead(const Block<Sample>& /*block*/) const {
        return fault == LongLookahead ? 3 : fault == ShrinkingLookahead && has_run ? 1 : 2;
    }

    void produce(const Block<Sample>& block) const {
        for (int n = 0; n < block.frames; ++n)
            block.output(0)[n] = gain * (n == 0 ? older : newer);
        if (fault == ReadsDelayed)
            block.output(0)[0] += 1e-30F * block.input(In)[0];
    }

    void consume(const Block<Sample>& block) {
        Sample& last = fault == KeepsPointer ? *place : newer;
        for (int n = 0; n < block.frames; ++n) {
            older = last;
            last = block.input(In)[n];
            if (fault == BlockRamp)
                last *= static_cast<float>(n + 1) / static_cast<float>(block.frames);
            if (fault == Crosstalk)
                set_lane(last, 0, get_lane(last, lanes<Sample> - 1));
            if (fault == IndexesBySignal && std::isnan(get_lane(last, 0)))
                std::raise(SIGSEGV);
        }
        has_run = true;
        if (fault == CallsMalloc)
            std::free(opaque(std::malloc(16)));
        if (fault == Crashes)
            std::abort();
    }

    void process(const Block<Sample>& block) {
        const int step = fault == BlockRamp ? 2 : 1;
        for (int n = 0; n < block.frames; n += step) {
            const Block<Sample> part = block.part(n, min(step, block.frames - n));
            produce(part);
            consume(part);
        }
        if (fault == OverrunsOutput)
            block.output(0)[block.frames] = Sample{};
    }
};

template <int... fault>
const luthier_plugin* all_nodes(std::integer_sequence<int, fault...> /*faults*/) {
    static const luthier_node* const nodes[] = {
        detail::plugin_of<Delay<float, fault>, Delay<Vector, fault>>()->nodes[0]...};
    static const luthier_plugin plugin{LUTHIER_ABI_VERSION, sizeof plugin, Faults, nodes};
    return &plugin;
}

} // namespace

extern "C" const luthier_plugin* luthier_entry() {
    return all_nodes(std::make_integer_sequence<int, Faults>{});
}
