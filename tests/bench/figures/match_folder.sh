#!/bin/bash
# Time and memory of `luthier match` on a folder: 15 keys of a piano in three layers, 4 s each.
set -euo pipefail
luthier=$(realpath "$1")/luthier
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

mkdir "$work/notes"
for key in $(seq 21 6 105); do
    for velocity in 42 85 127; do
        LUTHIER_FUSE=off "$luthier" render grand --note "$key:$velocity:0:4" --seconds 4 --rate 44100 \
            -o "$work/notes/${key}_$velocity.wav" 2>/dev/null
    done
done
for model in string fm; do
    /usr/bin/time -o "$work/cost" -f '%e %U %M' \
        "$luthier" match "$work/notes" -o "$work/a.yaml" --model "$model" >/dev/null 2>&1
    read -r seconds processor kilobytes <"$work/cost"
    echo "match, 45 notes of 4 s, $model: $seconds s ($processor s of processor), $((kilobytes / 1024)) MB," \
        "a patch of $(($(wc -c <"$work/a.yaml") / 1000)) kB"
done
