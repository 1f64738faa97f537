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
    enum class Kind : std::uint8_t { Invalid, Number, Table, File, Outputs, Note, Input };

    Kind kind = Kind::Invalid; ///< Invalid: an error has been reported
    int id = none;             ///< the value or the table
    const Binding* binding = nullptr;
    const std::vector<std::string>* choices = nullptr; ///< if it is a parameter that has words

    static Meaning number(ValueId value) {
        return {value != none ? Kind::Number : Kind::Invalid, value};
    }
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
    std::vector<Binding*> outputs; ///< a node, a part or a voice
};

struct Scope {
    const Scope* outer = nullptr; ///< a voice sees the names of its patch
    int domain = 0;
    std::string prefix; ///< of its nodes' paths
    std::map<std::string, Binding*> names;
    const Yaml* user = nullptr; ///< the node that made this patch a part
    Written audio;              ///< what that node gave as `input`
    int patch_domain = 0;
};

} // namespace luthier
