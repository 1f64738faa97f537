#!/bin/bash
# What `piano` costs at 48 kHz on one core: 64 held notes (keys 28 to 91), and the worst block after
# a ten-note chord on the lowest keys. `morph` plays that chord too, as it also rehearses its strikes.
set -euo pipefail
export LC_ALL=C
build=${1:?usage: $0 BUILD_DIR}

"$build/bench_timer" speed piano 64 128 | awk '{
    printf "piano, 64 notes: %.1f%% of one core (target: under 50%%)\n", $1 * 64 * 48000 / 1e7
}'
chord() {
    "$build/bench_chord" "$@" | awk -v patch="$1" '{
        printf "%s, bass chord: worst block %.0f us (target: under 2667)\n", patch, $1
    }'
}
chord piano
chord morph alpha=0 plucked=nylon
