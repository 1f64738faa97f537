// The nodes and patches that the first release installed. A user's own file of such a name is
// passed over, as it always was. Any other stock file is newer than the user's may be, and yields.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace luthier {

inline bool is_in_first_release(std::string_view name) {
    constexpr std::array names{"clip_grains",
                               "clip_loop",
                               "contact_time",
                               "delay_line",
                               "envelope",
                               "fd_string",
                               "filter",
                               "fractional_interpolator",
                               "hammer_contact",
                               "limiter",
                               "loss_filter",
                               "mean_square",
                               "noise",
                               "pluck_shape",
                               "rails",
                               "scattering_junction",
                               "sine_table",
                               "unit_delay",
                               "cloth.yaml",
                               "fm_bell.yaml",
                               "fm_electric_piano.yaml",
                               "fm_horn.yaml",
                               "fm_oboe.yaml",
                               "guitar.yaml",
                               "morph.yaml",
                               "parts/bridge_filter.yaml",
                               "parts/fm_operator.yaml",
                               "parts/gliding_loop.yaml",
                               "parts/guitar_body.yaml",
                               "parts/normalised_allpass.yaml",
                               "parts/plucked_triangle.yaml",
                               "parts/soundboard.yaml",
                               "parts/string_loop.yaml",
                               "parts/struck_string.yaml",
                               "parts/sympathetic_string.yaml",
                               "parts/unison.yaml",
                               "parts/waveguide.yaml",
                               "piano.yaml",
                               "pluck.yaml",
                               "studies/classic_waveguide.yaml",
                               "studies/fixed_spacing.yaml",
                               "studies/stiff_nylon.yaml",
                               "studies/stiff_piano.yaml",
                               "studies/stiff_steel.yaml",
                               "studies/tension_allpass.yaml",
                               "studies/tension_interpolation.yaml",
                               "studies/tension_junction.yaml",
                               "sympathetic.yaml"};
    return std::ranges::count(names, name) > 0;
}

} // namespace luthier
