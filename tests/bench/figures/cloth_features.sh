#!/bin/bash
# How fast `luthier cloth features` measures 10,000 and 100,000 vertices, from the files to the CSV.
#
# The frames are as Blender writes them: quads, with normals and texture coordinates. The sheet has
# a point every centimetre. It ripples and slides over a floor mesh, and a flap lies folded on it.
set -euo pipefail
export LC_ALL=C
luthier=${1:?usage: $0 BUILD_DIR}/luthier
frames=30
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# write_faces SIDE
write_faces() {
    awk -v n="$1" 'function corner(k) { return k "/" k "/" k }
    BEGIN {
        for (k = 0; k < n * n; k++) printf "vn 0.0000 1.0000 0.0000\n"
        for (k = 0; k < n * n; k++) printf "vt %.6f %.6f\n", k % n / n, int(k / n) / n
        for (k = 1; k < n * n - n; k++)
            if (k % n) print "f", corner(k), corner(k + n), corner(k + n + 1), corner(k + 1)
    }'
}

# write_sheet SIDE FRAME
write_sheet() {
    awk -v n="$1" -v t="$2" 'BEGIN {
        crease = int(0.8 * n) + 0.5
        for (j = 0; j < n; j++) for (i = 0; i < n; i++) {
            x = 0.01 * (i < crease ? i : 2 * crease - i + 0.3)
            y = 0.002 + 0.02 * (1 + sin(30 * x - 0.4 * t) * cos(0.2 * j)) ^ 2 / 4
            printf "v %.6f %.6f %.6f\n", x + 0.004 * t, y + (i > crease) * 0.003, 0.01 * j + 0.1 * x
        }
    }'
}

# measure SIDE: prints the least processor seconds of three runs.
measure() {
    local side=$1 TIMEFORMAT='%U %S'
    rm -rf "$work/frames" && mkdir "$work/frames"
    write_faces "$side" > "$work/faces"
    for frame in $(seq $frames); do
        write_sheet "$side" "$frame" | cat - "$work/faces" > "$work/frames/cloth$frame.obj"
    done
    awk -v n=$((side / 2)) 'BEGIN {
        for (k = 0; k < n * n; k++) printf "v %.6f 0 %.6f\n", k % n * 0.023, int(k / n) * 0.023
    }' | cat - <(write_faces $((side / 2))) > "$work/floor.obj"
    for _ in 1 2 3; do
        { time "$luthier" cloth features "$work/frames" --mesh "$work/floor.obj" \
            -o "$work/motion.csv" > "$work/log" 2>&1; } 2>&1 || { cat "$work/log" >&2; exit 1; }
    done | awk 'NR == 1 || $1 + $2 < best { best = $1 + $2 } END { print best }'
}

report() {
    awk -F, -v vertices="$1" -v seconds="$2" 'END {
        printf "%d vertices, %d contacts: %.1f frames per second\n", vertices, $2, (NR - 1) / seconds
    }' "$work/motion.csv"
}

small=$(measure 100)
report 10000 "$small"
large=$(measure 316)
report 99856 "$large"
awk -v a="$small" -v b="$large" 'BEGIN { printf "ten times the vertices: %.1f times the time\n", b / a }'
