// One patch file, with its structure checked. Its expressions are still text.
#pragma once

#include "graph/patch/parameter.hpp"
#include "graph/patch/yaml.hpp"

namespace luthier {

constexpr int patch_format = 1;

/// What a patch and its voice have in common. Each entry is a map's value, named by its key.
struct Body {
    std::vector<const Yaml*> lets, nodes;
    std::vector<const Yaml*> outputs; ///< unnamed ones have no key, or the key "out"
};

struct VoiceSection : Body {
    const Yaml* yaml = nullptr;
    const Yaml* count = nullptr;
    const Yaml* assign = nullptr;
    const Yaml* notes = nullptr;
    const Yaml* glide = nullptr;
    bool legato = false;
};

struct DeclaredParameter : Parameter {
    const Yaml* yaml = nullptr;
};

struct PartInput {
    const Yaml* yaml = nullptr;
    const Yaml* fallback = nullptr; ///< null if the input is required
    std::string unit, doc;
};

struct Patch : Body {
    std::shared_ptr<const Source> source;
    std::shared_ptr<const Yaml> yaml; ///< owns what the pointers point to
    std::string name, doc;
    bool drum_kit = false;
    std::vector<DeclaredParameter> parameters;
    std::vector<PartInput> inputs;
    std::optional<VoiceSection> voice;
};

/// Reports what is wrong and keeps what is not. Throws PatchError if nothing can be kept.
Patch read_patch(std::shared_ptr<const Source> source, Diagnostics& diagnostics);

} // namespace luthier
