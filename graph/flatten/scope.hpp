// Names and what they stand for, while a patch is flattened.
#pragma once

#include "graph/flatten/graph.hpp"
#include "graph/patch/patch.hpp"

#include <map>

namespace luthier {

struct Binding;
struct Scope;

/// What a piece of an expression stands for.
struct Meaning {
    enum class Kind : std::uint8_t { Invalid, Number, Table, File, Outputs, Copies, Note, Input };

    Kind kind = Kind::Invalid; ///< Invalid: an error has been reported
    int id = none;             ///< the value or the table
    const Binding* binding = nullptr;
    const std::vector<std::string>* choices = nullptr; ///< if it is a parameter that has words
    /// If it came from `matrix[row]`. A Table's `id` is then the whole matrix's; a Number is the
    /// row's only entry.
    ValueId row = none;

    static Meaning number(ValueId value) {
        return {value != none ? Kind::Number : Kind::Invalid, value};
    }
    static Meaning table(int index) { return {index != none ? Kind::Table : Kind::Invalid, index}; }
};

/// Text that the patch wrote somewhere, and the scope in which to read it.
struct Written {
    const Yaml* yaml = nullptr;
    Scope* scope = nullptr;
};

/// A name. It is worked out when first read, so order in the file does not matter.
struct Binding {
    std::string name;
    Place place;
    std::function<Meaning()> compute;
    std::optional<Meaning> meaning;
    bool busy = false;

    Written written;  ///< a part's input: it may turn out to be a word or a path
    std::string word; ///< a fixed parameter's choice, or a file parameter's path
    const std::vector<std::string>* choices = nullptr; ///< a parameter's words
    std::vector<int> arguments;    ///< those of Graph::arguments that it reads, outermost first
    std::vector<Binding*> outputs; ///< of a node, a part or a voice; or the copies of `each`
};

struct Scope {
    const Scope* outer = nullptr; ///< a voice sees the names of its patch, and a copy its node's
    int domain = 0;
    std::string prefix; ///< of its nodes' paths
    std::map<std::string, Binding*> names;
    const Yaml* user = nullptr; ///< the node that made this patch a part
    Written audio;              ///< what that node gave as `input`
    int patch_domain = 0;
    const Patch* patch = nullptr; ///< the one whose text it reads
    const Scope* users = nullptr; ///< that in which `user` stands
    std::vector<Written> notes;   ///< the conditions of the parts that it lies in

    /// One that sees these names, and has none of its own yet.
    [[nodiscard]] Scope nested() const {
        return {this, domain, prefix, {}, user, audio, patch_domain, patch, users, notes};
    }
};

} // namespace luthier
