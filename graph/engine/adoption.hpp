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
    void carry_out(const Runtime& old, Runtime& next) const;

private:
    struct BankMatch {
        std::size_t old, next; ///< in Runtime::banks
        std::vector<Carry> carried;
    };

    void adopt_top(const TopLevel& old, TopLevel& top) const;
    static void adopt_voices(const VoiceBank& old, VoiceBank& bank, std::span<const Carry> carried,
                             std::int64_t frame);

    std::vector<int> parameters_; ///< for each new one, the old one or `none`
    std::vector<Carry> top_;
    std::vector<BankMatch> banks_;
};

} // namespace luthier
