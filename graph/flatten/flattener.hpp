// Turns a patch and its parts into one Graph. Its functions are grouped by the file that holds
// them.
#pragma once

#include "graph/flatten/load.hpp"
#include "graph/flatten/scope.hpp"
#include "graph/flatten/tables.hpp"
#include "graph/patch/expression.hpp"

#include <deque>
#include <span>

namespace luthier {

class Flattener {
public:
    Flattener(Graph& graph, const Library& library, const LoadOptions& options,
              Diagnostics& diagnostics)
        : graph_(graph), values_(graph), tables_(graph, values_), library_(library),
          options_(options), diagnostics_(diagnostics) {}

    // patches.cpp: the top-level patch and its parameters.
    void flatten(std::shared_ptr<const Source> source);

private:
    const Patch& keep(std::shared_ptr<const Source> source);
    void declare_parameters(const Patch& patch, Scope& scope);
    void declare_open_inputs(const Patch& patch, Scope& scope);
    std::vector<Binding*> declare_body(const Body& body, Scope& scope);
    std::vector<Binding*> declare_patch(const Patch& patch, Scope& scope);
    int add_domain(Domain::Kind kind, int parent, const std::string& path, Place place);
    std::vector<Binding*> exported(const std::vector<Binding*>& outputs, int domain);
    void catch_up();

    // voices.cpp: a voice section and its rules for notes.
    void declare_voice(const VoiceSection& voice, Scope& scope);
    void configure_voice(const VoiceSection& voice, Scope& scope);
    /// An expression that is worked out for each new note, before it has a voice.
    ValueId note_rule(Written written, bool knows_slots);
    ValueId note_condition(const VoiceSection& voice, Scope& scope);

    // parts.cpp: a patch as a node.
    void declare_part(const Yaml& node, const Yaml& type, Binding& binding, Scope& scope);
    bool may_include(const Patch& part, const Yaml& type, const Scope& scope);
    const Patch* find_part(const Yaml& type);
    void bind_part_parameter(const DeclaredParameter& parameter, Written given, Scope& inside);
    void bind_part_input(const Yaml& input, Written given, Scope& inside);
    int declare_clock(const std::string& name, const Yaml& speed, Scope& scope);
    ValueId clock_latency(int domain);

    // blame.cpp: errors inside a part that follow from what it was given.
    /// Notes that the name being worked out is `value`, given to the part `inside` as `name`.
    void note_argument(const std::string& name, Written given, const Scope& inside, ValueId value);
    void note_reading(const Binding& binding);
    /// The outermost argument read so far that changes at `pace` or more often, or `none`.
    [[nodiscard]] int argument_at(Pace pace) const;
    /// Reports that `name` at `place` cannot change as often as `pace`.
    void refuse_pace(Pace pace, const std::string& name, Place place);
    /// Reports that the constant `what` at `place` has a `fault`.
    void refuse_constant(const std::string& name, const std::string& path, const std::string& fault,
                         Place place);

    // nodes.cpp: plugin nodes and their inputs.
    void declare_node(const Yaml& node, Scope& scope);
    /// Whether the node's type has an input of this name, which then wins over the engine's key.
    bool has_own_key(const Yaml& type, const std::string& key);
    void count_nodes(std::size_t count, Place place);
    /// Makes `binding` the copies that the variables of `each` count, from number `variable` on.
    Meaning make_copies(const Yaml& node, std::size_t variable, Binding& binding, Scope& scope);
    void make_node(const Yaml& node, Binding& binding, Scope& scope);
    void connect_node(int index, const Yaml& node, Scope& scope);
    void connect_list(NodeInput& input, const luthier_port& port, Written given);
    void connect_number(NodeInput& input, const luthier_port& port, Written given,
                        const std::string& path);
    /// Follows names, and `given` with them, to a word as it was written.
    static std::string word_as_written(const std::vector<std::string>& words, Written& given);
    ValueId choose(const std::vector<std::string>& words, Written given);
    std::string resolve_file(Written given);
    std::filesystem::path locate(const Yaml& where, const std::string& name, bool is_part);

    // names.cpp: bindings and scopes.
    Binding& make_binding(const std::string& name, Place place, std::function<Meaning()> compute);
    Binding& declare(Scope& scope, const Yaml& entry, std::function<Meaning()> compute);
    Meaning force(Binding& binding);
    static Binding* find_name(const Scope& scope, const std::string& name);
    [[nodiscard]] bool is_known(const std::string& name, const Scope& scope) const;
    Meaning look_up(const std::string& name, Scope& scope, const std::function<Place()>& place);
    ValueId rate_of(int domain);
    void spend(std::size_t terms, Place place);

    // expressions.cpp: from text to values.
    struct Site;
    class Walk;
    /// A number, a table or a file.
    Meaning evaluate(Written written);
    ValueId evaluate_number(Written written);
    Meaning evaluate_term(const Site& site, std::span<const Meaning> arguments);
    ValueId number_of(Meaning meaning, const Site& site);
    /// A constant whole number from 0 on; otherwise `none`, with an error about `what`.
    int count_of(ValueId id, const std::string& what, Place place);

    // references.cpp: `a.b` and `a[b]`.
    Meaning member(Meaning object, const Site& site);
    Meaning index(Meaning object, ValueId position, const Site& site);
    /// What `pick` gives for each copy, as a table.
    Meaning of_each_copy(Meaning copies, const std::function<ValueId(Meaning)>& pick, Place place);
    ValueId audio_input(int channel, const Site& site);

    // lists.cpp: tables as patches write and read them.
    Meaning evaluate_table(Written written);
    /// From numbers, or from lists of equal length. `place_of` an item is where to report it.
    Meaning make_table(std::span<const Meaning> items,
                       const std::function<Place(std::size_t)>& place_of);
    /// Its index among the tables. A row of a matrix becomes a table of its own.
    int table_of(Meaning table, Place place);
    Meaning index_table(Meaning table, ValueId position, const Site& site);
    ValueId lookup(std::span<const Meaning> arguments, const Site& site);
    ValueId length_of(Meaning meaning, const Site& site);
    ValueId sum_of(Meaning meaning, const Site& site);
    /// A table whose signals are brought into `domain`.
    Meaning entered(Meaning table, int domain, Place place);

    // functions.cpp: the functions that expressions can call.
    ValueId call(const Site& site, std::span<const Meaning> arguments);
    ValueId latch(ValueId x, const Site& site);
    ValueId control(ValueId x, const Site& site);

    Graph& graph_;
    Values values_;
    Tables tables_;
    const Library& library_;
    const LoadOptions& options_;
    Diagnostics& diagnostics_;

    std::deque<Patch> patches_;
    std::map<std::filesystem::path, const Patch*> parts_;
    std::map<const Yaml*, const Patch*> part_types_;
    std::deque<Scope> scopes_;
    std::deque<Binding> bindings_;
    std::vector<Binding*> forcing_;
    std::vector<int> arguments_read_;           ///< by the expression that is being worked out
    std::vector<Binding*> rates_;               ///< by domain
    std::deque<std::function<void()>> later_;   ///< work that needs every name to be declared
    std::deque<Binding*> unexpanded_;           ///< nodes with `each`
    std::deque<std::function<void()>> skipped_; ///< visits to the branches that are ruled out
    std::unordered_map<const Yaml*, std::optional<Expression>> parsed_;
    std::map<const Yaml*, bool> audio_read_; ///< what is given to parts as `input`
    std::map<const Yaml*, bool> notes_read_; ///< and as `notes`
    std::size_t bytes_ = 0, terms_ = 0, node_count_ = 0;
};

/// The term that is being worked out.
struct Flattener::Site {
    Written written;
    const Term& term;

    [[nodiscard]] Place place() const { return written.yaml->place_of(term.offset); }
};

} // namespace luthier
