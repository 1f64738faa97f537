#pragma once

#include <cstdint>

namespace luthier {

enum class Simd : std::uint8_t { Baseline, Avx2, Avx512 };

/// "baseline", "avx2" or "avx512".
const char* simd_name(Simd simd);
int simd_lanes(Simd simd);

/// The best that this processor has, capped by LUTHIER_SIMD. Throws Error if that is misspelt.
Simd best_simd();

} // namespace luthier
