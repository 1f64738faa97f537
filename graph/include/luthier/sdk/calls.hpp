// What a node's functions are given: typed views of the ABI's structs.
#pragma once

#include "luthier/plugin.h"
#include "luthier/sdk/lanes.hpp"

namespace luthier::sdk {
inline namespace LUTHIER_ISA {

/// Thrown by Setup::refuse and caught before it leaves the plugin.
struct Refusal {};

/// How fused code calls a node: `static constexpr Fusing fusing = ...`. plugin.h has the meanings.
enum class Fusing : std::uint32_t { Never, ByFrame, Parallel, ByRun };

/// A table that Setup::keep has stored. Unlike a vector it is plain data, so the Settings that hold
/// one can still be constants of fused code, as long as it is empty.
template <class T>
class List {
public:
    List() = default;
    List(const T* items, std::size_t count) : items_(items), size_(count) {}

    [[nodiscard]] const T* begin() const { return items_; }
    [[nodiscard]] const T* end() const { return begin() + size_; }
    const T& operator[](std::size_t index) const { return begin()[index]; }
    [[nodiscard]] std::size_t size() const { return size_; }
    [[nodiscard]] bool empty() const { return size_ == 0; }

private:
    const T* items_ = nullptr;
    std::size_t size_ = 0;
};

namespace detail {
/// The memory of an instance's Lists, as a chain.
struct KeptLists {
    struct alignas(std::max_align_t) Link {
        Link* next;
    };
    Link* first = nullptr;

    KeptLists() = default;
    KeptLists(const KeptLists&) = delete;
    KeptLists& operator=(const KeptLists&) = delete;
    ~KeptLists() {
        while (first != nullptr)
            delete[] std::exchange(first, first->next);
    }

    void* add(std::size_t bytes) {
        first = new Link[2 + bytes / sizeof(Link)]{{first}};
        return first + 1;
    }
};
} // namespace detail

/// The argument of a node's Settings constructor, which runs at load and may allocate.
class Setup {
public:
    Setup(const luthier_setup& setup, luthier_instance& instance, int lane_count,
          detail::KeptLists* lists = nullptr)
        : rate(setup.rate), lanes(lane_count), max_frames(static_cast<int>(setup.max_frames)),
          setup_(setup), instance_(instance), lists_(lists) {}

    const double rate;
    const int lanes;
    const int max_frames;

    /// What the patch gives to an input: `.value`, `.given`, `.highest`, `.list` and so on.
    const luthier_setting& operator[](int input) const { return *setup_.inputs[input]; }
    /// Whether a live list has entries that only update() will know.
    [[nodiscard]] bool has_controls(int input) const {
        return (*this)[input].size > offsetof(luthier_setting, has_controls) &&
               (*this)[input].has_controls != 0;
    }
    [[nodiscard]] bool is_used(int output) const {
        return ((setup_.outputs_used >> output) & 1U) != 0;
    }

    /// Asks for floats of state beyond the node's members, for all lanes: see `memory`.
    void reserve(std::size_t floats) { instance_.state_size = floats * sizeof(float); }
    /// The same for a ring of past samples, whose write position is among the members. A reload
    /// then hands the ring over instead of copying it. plugin.h has the rule, at `history_size`.
    /// `others` floats of ordinary state come before the ring.
    void reserve_history(std::size_t floats, std::size_t others = 0) {
        reserve(others + floats);
        if (instance_.size > offsetof(luthier_instance, history_size))
            instance_.history_size = floats * sizeof(float);
    }
    /// Declares a large table kept in the Settings, so that the host can limit their sum.
    void count_shared(std::size_t bytes) { instance_.shared_size += bytes; }
    /// Copies a table of plain items, which then lasts as long as the Settings, and counts it.
    template <class T>
    List<T> keep(const T* items, std::size_t count) {
        static_assert(std::is_trivially_copyable_v<T> && alignof(T) <= alignof(std::max_align_t));
        if (count == 0)
            return {};
        count_shared(count * sizeof(T));
        void* copy = lists_->add(count * sizeof(T));
        return {static_cast<const T*>(__builtin_memcpy(copy, items, count * sizeof(T))), count};
    }
    /// Tells apart states of equal size that a reload must not carry over to each other.
    void set_layout(std::uint64_t layout) { instance_.layout = layout; }
    void set_longest_lookahead(std::uint32_t frames) { instance_.longest_lookahead = frames; }

    /// Ends loading with an error that points at `input` in the patch.
    [[noreturn]] void refuse(int input, const char* cause) {
        instance_.error_input = input;
        __builtin_strncpy(instance_.error, cause, sizeof instance_.error - 1);
        throw Refusal{};
    }

    /// Calls take(name, samples, frames) for each clip that a file input names, mono at `rate`.
    template <class Take>
    void read_clips(int input, Take take) {
        const auto* clips = static_cast<const luthier_clips*>(
            setup_.host->extension(setup_.host, LUTHIER_EXTENSION_CLIPS));
        if (clips == nullptr)
            refuse(input, "this host cannot read sound files");
        auto counted = [&](const char* name, const float* samples, std::size_t frames) {
            count_shared(frames * sizeof(float));
            take(name, samples, frames);
        };
        const auto pass = [](void* sink, const char* name, const float* samples, uint64_t frames) {
            (*static_cast<decltype(counted)*>(sink))(name, samples,
                                                     static_cast<std::size_t>(frames));
        };
        if (const char* cause = clips->read(setup_.host, (*this)[input].text, rate, pass, &counted))
            refuse(input, cause);
    }

    /// Calls take(samples, frames, rate) for each channel of the sound file that an input names, at
    /// the file's own rate. Count what is kept of them with count_shared().
    template <class Take>
    void read_channels(int input, Take take) {
        const auto* clips = static_cast<const luthier_clips*>(
            setup_.host->extension(setup_.host, LUTHIER_EXTENSION_CLIPS));
        if (clips == nullptr || clips->size <= offsetof(luthier_clips, read_channels))
            refuse(input, "this host cannot read a sound file's channels");
        const auto pass = [](void* sink, const float* samples, uint64_t frames, double hertz) {
            (*static_cast<Take*>(sink))(samples, static_cast<std::size_t>(frames), hertz);
        };
        if (const char* cause = clips->read_channels(setup_.host, (*this)[input].text, pass, &take))
            refuse(input, cause);
    }

private:
    const luthier_setup& setup_;
    luthier_instance& instance_;
    detail::KeptLists* lists_;
};

/// One lane of a node, with access to that lane of its members.
struct Lane {
    int lane;
    float* memory; ///< what Setup::reserve asked for, aligned to 64 bytes

    template <class T>
    [[nodiscard]] auto get(const T& member) const {
        return get_lane(member, lane);
    }
    template <class T, class Number>
    void set(T& member, Number value) const {
        set_lane(member, lane, value);
    }
};

struct Reset : Lane {
    std::uint64_t seed;
};

struct Update : Lane {
    double rate;
    const double* inputs;
    double* outputs;
    const char** warning;
    const double* const* lists = nullptr;

    double operator[](int input) const { return inputs[input]; }
    /// The present entries of a live list, row by row; null if the patch gives none.
    [[nodiscard]] const double* list(int input) const {
        return lists != nullptr ? lists[input] : nullptr;
    }
    void output(int port, double value) const { outputs[port] = value; }
    /// Tells the user, once. `text` must be a literal.
    void warn(const char* text) const { *warning = text; }
};

template <class Sample>
struct Input {
    const Sample* samples;
    std::ptrdiff_t stride;

    Sample operator[](int frame) const { return samples[frame * stride]; }
    /// True if it changes only at events. That is settled at load.
    [[nodiscard]] bool steady() const { return stride == 0; }
};

/// A run of frames.
template <class Sample>
struct Block {
    const luthier_block* ports;
    float* memory; ///< what Setup::reserve asked for
    int offset;
    int frames;

    [[nodiscard]] Input<Sample> input(int port) const {
        const luthier_input& in = ports->inputs[port];
        const auto stride = static_cast<std::ptrdiff_t>(in.stride);
        return {reinterpret_cast<const Sample*>(in.samples) + offset * stride, stride};
    }
    [[nodiscard]] Sample* output(int port) const {
        return reinterpret_cast<Sample*>(ports->outputs[port]) + offset;
    }
    /// False for a lane that nobody listens to.
    [[nodiscard]] bool is_active(int lane) const { return ((ports->active >> lane) & 1U) != 0; }
    /// `count` frames, starting `first` frames into this run.
    [[nodiscard]] Block part(int first, int count) const {
        return {ports, memory, offset + first, count};
    }
};

} // namespace LUTHIER_ISA
} // namespace luthier::sdk
