// What a test gives to a node at load, and the call of create() that follows from it.
#pragma once

#include "luthier/harness/node.hpp"
#include "luthier/harness/signals.hpp"

#include <map>

namespace luthier::harness {

using List = std::vector<double>;
using Rows = std::vector<List>;

/// The value of one input: a number, a choice's word, a file's path, a List, Rows or a Signal.
/// Only an input that was given a Signal, if only `Signal{}`, or is a required signal, can be fed.
struct Given {
    Given(double value) : number(value) {}
    Given(int value) : number(value) {}
    Given(const char* word) : text(word) {}
    Given(std::string word) : text(std::move(word)) {}
    Given(List list) : numbers(std::move(list)), rows(numbers.size()) {}
    Given(const Rows& table) : rows(table.size()) {
        for (const List& row : table)
            numbers.insert(numbers.end(), row.begin(), row.end());
    }
    Given(Signal samples) : signal(std::move(samples)), is_signal(true) {}

    double number = 0;
    std::string text;
    List numbers;
    std::size_t rows = 0;
    Signal signal;
    bool is_signal = false;
    bool has_controls = false;
    double lowest = -HUGE_VAL, highest = HUGE_VAL;
};

/// Promises the node narrower bounds than the port's range, as the engine does where it can.
inline Given within(double lowest, double highest, Given given) {
    given.lowest = lowest;
    given.highest = highest;
    return given;
}

/// A control that never changes, like a plain number in a patch.
inline Given constant(double value) {
    return within(value, value, value);
}

/// A live list whose entries are controls, which Rig::set_list() may change.
inline Given changing(Given list) {
    list.has_controls = true;
    return list;
}

using Inputs = std::map<std::string, Given>;

struct Clip {
    std::string name;
    Signal samples;
};

/// A sound file as it is.
struct Recording {
    double rate = 48000;
    std::vector<Signal> channels;
};

/// For Options::lanes: the kernel with the most lanes.
constexpr int widest = 0;

struct Options {
    double rate = 48000;
    int lanes = 1;
    int block = 64;         ///< the most frames in one call
    std::uint64_t seed = 1; ///< of every lane
    std::uint64_t outputs_used = ~std::uint64_t{0};
    /// What the clips extension finds, by the path given to a file input.
    std::map<std::string, std::vector<Clip>> clips{};
    /// Told the name of each [audio] function before it is called, and null afterwards.
    void (*watch)(const char* function) = nullptr;
    /// Like `clips`, for a node that reads a file's channels.
    std::map<std::string, Recording> recordings{};
};

/// A created node: its kernel, what it was told of its inputs, and its shared data.
class Instance {
public:
    /// Throws Refused if the node does not accept the inputs.
    Instance(Node description, const Inputs& inputs, Options chosen)
        : node(std::move(description)), options(std::move(chosen)) {
        for (const luthier_kernel& other : node.kernels)
            if (options.lanes == widest ? other.lanes > kernel.lanes
                                        : static_cast<int>(other.lanes) == options.lanes)
                kernel = other;
        if (kernel.lanes == 0)
            throw Failure("the node has no kernel of " + std::to_string(options.lanes) + " lanes");
        for (const auto& input : inputs)
            port_index(node.inputs, input.first);
        for (const luthier_port& port : node.inputs) {
            const auto given = inputs.find(port.name);
            settings.push_back(setting(port, given == inputs.end() ? nullptr : &given->second));
        }
        create();
    }
    ~Instance() {
        if (kernel.destroy != nullptr)
            kernel.destroy(created.shared);
    }
    Instance(const Instance&) = delete;
    Instance& operator=(const Instance&) = delete;

    Node node;
    Options options;
    luthier_kernel kernel{};
    std::vector<luthier_setting> settings; ///< their lists and texts are gone after create()
    luthier_instance created{};

private:
    static double choice_index(const luthier_port& port, const std::string& word) {
        const std::string words = std::string("|") + port.choices + "|";
        const std::size_t at = words.find("|" + word + "|");
        if (at == std::string::npos)
            throw Failure("'" + word + "' is not one of " + port.choices);
        return static_cast<double>(std::count(words.data(), words.data() + at, '|'));
    }

    static luthier_setting setting(const luthier_port& port, const Given* given) {
        const bool required = (port.flags & LUTHIER_REQUIRED) != 0;
        if (given == nullptr && required && port.kind != LUTHIER_SIGNAL)
            throw Failure(std::string("the input '") + port.name + "' is required");
        const Given absent = required ? Given(Signal{}) : Given(port.default_value);
        const Given& value = given != nullptr ? *given : absent;
        if (value.is_signal && port.kind != LUTHIER_SIGNAL && port.kind != LUTHIER_MODULATED)
            throw Failure(std::string("the input '") + port.name + "' takes no signal");

        luthier_setting made{};
        made.size = sizeof made;
        made.given = given != nullptr || required ? 1 : 0;
        made.is_signal = value.is_signal ? 1 : 0;
        made.value = value.number;
        made.lowest = std::max(value.lowest, port.min);
        made.highest = std::min(value.highest, port.max);
        made.text = given != nullptr ? given->text.c_str() : "";
        if (port.kind == LUTHIER_CHOICE && !value.text.empty())
            made.value = choice_index(port, value.text);
        if (port.kind == LUTHIER_CHOICE || port.kind == LUTHIER_SETTING)
            made.lowest = made.highest = made.value;
        if (given != nullptr && given->rows > 0) {
            made.list = given->numbers.data();
            made.has_controls = given->has_controls ? 1 : 0;
            made.rows = static_cast<std::uint32_t>(given->rows);
            made.columns = static_cast<std::uint32_t>(given->numbers.size() / given->rows);
        }
        return made;
    }

    static const char* read_clips(const luthier_host* host, const char* path, double /*rate*/,
                                  luthier_clip_sink take, void* sink) {
        const auto& clips = static_cast<const Options*>(host->context)->clips;
        const auto found = clips.find(path);
        if (found == clips.end())
            return "the test has no clips of this name";
        for (const Clip& clip : found->second)
            take(sink, clip.name.c_str(), clip.samples.data(), clip.samples.size());
        return nullptr;
    }

    static const char* read_channels(const luthier_host* host, const char* path,
                                     luthier_channel_sink take, void* sink) {
        const auto& recordings = static_cast<const Options*>(host->context)->recordings;
        const auto found = recordings.find(path);
        if (found == recordings.end())
            return "the test has no recording of this name";
        for (const Signal& channel : found->second.channels)
            take(sink, channel.data(), channel.size(), found->second.rate);
        return nullptr;
    }

    static const void* extension(const luthier_host* /*host*/, const char* name) {
        static constexpr luthier_clips clips{sizeof(luthier_clips), read_clips, read_channels};
        return std::strcmp(name, LUTHIER_EXTENSION_CLIPS) == 0 ? &clips : nullptr;
    }

    void create() {
        std::vector<const luthier_setting*> pointers;
        pointers.reserve(settings.size());
        for (const luthier_setting& one : settings)
            pointers.push_back(&one);
        const luthier_host host{sizeof host, &options, extension};
        const luthier_setup setup{sizeof setup,    static_cast<std::uint32_t>(options.block),
                                  options.rate,    options.outputs_used,
                                  pointers.data(), &host};
        created.size = sizeof created;
        if (kernel.create(&setup, &created) != 0)
            return;
        created.error[sizeof created.error - 1] = '\0';
        const auto blamed = static_cast<std::size_t>(created.error_input);
        throw Refused(blamed < node.inputs.size()
                          ? std::string(node.inputs[blamed].name) + ": " + created.error
                          : created.error);
    }
};

} // namespace luthier::harness
