// A reload: what a new engine takes over from the one that it replaces.
#pragma once

#include "graph/engine/runtime.hpp"

namespace luthier {

class Adoption {
public:
    /// Matches parameters by name, voice sections by path, and state by its region's key. It reads
    /// only the plans, so `old` may be running meanwhile.
    Adoption(const Runtime& old, const Runtime& next);

    /// [audio]
    void carry_out(Runtime& old, Runtime& next) const;
    /// [audio] Called before and after each later run of an engine that has been taken over. Both
    /// engines then write to one history, each from its own head.
    static void swap_lent_heads(Runtime& old);

private:
    struct BankMatch {
        std::size_t old, next; ///< in Runtime::banks
        Carry carried;
    };

    void adopt_top(TopLevel& old, TopLevel& top) const;
    static void adopt_voices(VoiceBank& old, VoiceBank& bank, const Carry& carried,
                             std::int64_t frame);

    std::vector<int> parameters_; ///< for each new one, the old one or `none`
    Carry top_;
    std::vector<BankMatch> banks_;
};

} // namespace luthier
