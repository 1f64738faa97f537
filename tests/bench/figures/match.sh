#!/bin/bash
# Time and memory of `luthier match` on a three-second note with a rich spectrum.
set -euo pipefail
luthier=$(realpath "$1")/luthier
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

"$luthier" render pluck --note A2:127:0:3 --seconds 3 --rate 44100 -o "$work/note.wav" 2>/dev/null
for method in signed paper; do
    /usr/bin/time -o "$work/cost" -f '%e %U %M' \
        "$luthier" match "$work/note.wav" -o "$work/note.yaml" --method "$method" >/dev/null 2>&1
    read -r seconds processor kilobytes <"$work/cost"
    echo "match, 3 s note, 3 carriers, $method: $seconds s ($processor s of processor), $((kilobytes / 1024)) MB"
done
