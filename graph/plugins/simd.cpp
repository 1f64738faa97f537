#include "graph/plugins/simd.hpp"

#include "graph/system/system.hpp"
#include "graph/text/error.hpp"

#include <algorithm>
#include <cstdlib>
#include <string>

namespace luthier {

const char* simd_name(Simd simd) {
    return simd == Simd::Avx512 ? "avx512" : simd == Simd::Avx2 ? "avx2" : "baseline";
}

int simd_lanes(Simd simd) {
    return simd == Simd::Avx512 ? 16 : simd == Simd::Avx2 ? 8 : 4;
}

Simd best_simd() {
    const Simd best = processor_has_avx512() ? Simd::Avx512
                      : processor_has_avx2() ? Simd::Avx2
                                             : Simd::Baseline;
    const char* cap = std::getenv("LUTHIER_SIMD");
    if (cap == nullptr || *cap == '\0')
        return best;
    for (const Simd simd : {Simd::Baseline, Simd::Avx2, Simd::Avx512})
        if (std::string(cap) == simd_name(simd))
            return std::min(simd, best);
    throw Error("LUTHIER_SIMD must be baseline, avx2 or avx512, not '" + std::string(cap) + "'");
}

} // namespace luthier
