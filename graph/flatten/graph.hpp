// The flat graph: every part expanded, every name resolved, every constant folded.
#pragma once

#include "graph/patch/operation.hpp"
#include "graph/patch/parameter.hpp"
#include "graph/plugins/node_type.hpp"
#include "graph/plugins/simd.hpp"
#include "graph/text/diagnostics.hpp"

#include <algorithm>
#include <array>
#include <functional>
#include <optional>
#include <span>

namespace luthier {

using ValueId = int;
constexpr int none = -1;

/// Half the length of a band-limited clock's filter, in samples of the slower side.
constexpr int sinc_half_width = 24;

/// How often a value is computed.
enum class Pace : std::uint8_t { Constant, Control, Signal };

/// Value::index of an Op::Sample, which makes a control of the signal args[1]. args[0] stands in
/// until there is a frame to take.
constexpr int at_each_tick = 0, at_the_start = 1;

/// One operation. Its arguments come before it in Graph::values; cycles pass through nodes.
struct Value {
    Op op = Op::Constant;
    Pace pace = Pace::Constant;
    int domain = 0; ///< a signal's domain; for a control, 0 or the voice that it belongs to
    std::array<ValueId, 3> args{none, none, none};
    int index = 0; ///< the node, parameter, table, channel, note field or domain that `op` names
    int port = 0;
    double number = 0;
    Interval range;
    Place place; ///< of the first expression that has it
};

/// What a patch gives to an input or a parameter of a part. An error inside the part that follows
/// from it is reported here, where the user can mend it.
struct PartArgument {
    std::string name, node; ///< the key, and the node that has it
    Place place;
    ValueId value = none;

    [[nodiscard]] std::string title() const { return "'" + name + "' of '" + node + "'"; }
};

struct NodeInput {
    ValueId value = none; ///< for every kind but lists and files
    int table = none;
    std::vector<ValueId> entries; ///< of a list that holds controls; `table` has 0 for those
    std::string file;
    bool given = false;
    int signal_argument = none; ///< the outermost of Graph::arguments that makes it a signal
    Place place;

    /// Its value, which may be `none`, or its entries.
    [[nodiscard]] std::span<const ValueId> values() const {
        return entries.empty() ? std::span(&value, 1) : entries;
    }
};

struct Node {
    std::string path; ///< such as "voice.string.line"; its identity across reloads
    std::shared_ptr<const NodeType> type;
    int domain = 0;
    std::vector<NodeInput> inputs;
    std::vector<ValueId> outputs;
    Place place;
};

/// A region that runs on its own terms: the patch itself (domain 0), a voice, or a clock.
struct Domain {
    enum class Kind : std::uint8_t { Root, Voice, Clock };

    Kind kind = Kind::Root;
    int parent = none;
    int owner = 0; ///< the voice that it is or is in; otherwise 0
    std::string path;
    Place place;
    ValueId rate = none;
    std::vector<ValueId> imports; ///< its Op::Import values, which bring in the parent's signals
    std::vector<ValueId> outputs; ///< values inside, read in the parent by Op::Export

    int count = 1; ///< Voice
    bool legato = false;
    bool stands_in = false; ///< for the voice of the patch that would use a part checked alone
    ValueId assign = none, notes = none, glide = none; ///< worked out for each new note

    ValueId speed = none; ///< Clock
    bool bandlimited = false;
    double speed_smooth = 0; ///< seconds
};

/// How many frames late a clock's resampling makes a signal: scale * max(1 / speed, least). The
/// comment at the head of engine/clock.cpp shows why.
struct ClockLatency {
    double scale = 0, least = 0;
    double of_output = 0; ///< the frames of it that arise on the way out

    [[nodiscard]] double total(double speed) const { return scale * std::max(1 / speed, least); }
    [[nodiscard]] double of_input(double speed) const { return total(speed) - of_output; }
};

/// A file that a patch file names, or (with no `from`) that LoadOptions::set does.
struct FileUse {
    std::filesystem::path from;
    std::string name;
    std::filesystem::path path;
    bool is_part = false;
};

struct Clip {
    std::string name;
    std::vector<float> samples;
};
/// Reads a sound file, or those in a folder, as mono at a rate. Throws Error.
using ClipReader = std::function<std::vector<Clip>(const std::filesystem::path&, double rate)>;
/// How many samples a ClipReader would give, or 0 if that cannot be known without reading them.
using ClipCounter = std::function<std::uint64_t(const std::filesystem::path&, double rate)>;

/// A sound file as it is.
struct WholeSound {
    double rate = 0;
    std::vector<std::vector<float>> channels; ///< at least one, equally long and not empty
};
/// Throws Error.
using WholeSoundReader = std::function<WholeSound(const std::filesystem::path&)>;

struct Graph {
    std::filesystem::path file;
    std::string name, doc;
    bool drum_kit = false;
    double rate = 0;
    Simd simd = Simd::Baseline;
    int input_channels = 0;
    std::optional<double> tail; ///< seconds, if the patch says how long it rings
    std::vector<Parameter> parameters;

    std::vector<Value> values;
    std::vector<Table> tables;
    std::vector<Node> nodes;
    std::vector<Domain> domains;

    std::vector<ValueId> switched_off; ///< branches that a constant condition never takes
    std::vector<PartArgument> arguments;
    std::vector<FileUse> uses;
    std::vector<std::string> warnings;
    std::vector<std::shared_ptr<const Source>> sources;
    ClipReader read_clips;
    ClipCounter count_clips;
    WholeSoundReader read_whole_sound;

    [[nodiscard]] int output_channels() const {
        return static_cast<int>(domains.front().outputs.size());
    }
    [[nodiscard]] bool has_voices() const;
    /// Whether it reads note.drum, and so can tell a song's drums from its other notes.
    [[nodiscard]] bool knows_drums() const;
    /// `none` if there is no such parameter.
    [[nodiscard]] int find_parameter(const std::string& parameter) const;
    /// Says that there is none, and what may have been meant.
    [[nodiscard]] std::string no_parameter_message(const std::string& parameter) const;
    /// A value and all that it is computed from, short of looking into nodes; sources first.
    [[nodiscard]] std::vector<ValueId> ancestry(ValueId id) const;
    /// A clock's speed if that is a constant whole number; otherwise 0.
    [[nodiscard]] int whole_speed(const Domain& clock) const;
    [[nodiscard]] ClockLatency latency(const Domain& clock) const;
    /// The value of a pure function, or of a read from the table `index`.
    [[nodiscard]] double evaluate(Op op, int index, double a, double b = 0, double c = 0) const;
    /// Whether an input gets a new value every frame.
    [[nodiscard]] bool is_signal(const NodeInput& input) const {
        return input.value != none && values[input.value].pace == Pace::Signal;
    }
};

} // namespace luthier
