#!/bin/bash
# How many times faster than real time `guitar` renders real songs on one core: the least processor
# time of three runs of the whole command. The songs are arranged for a band, so all six strings
# are busy nearly all the time. They come from the package openttd-openmsx.
set -euo pipefail
export LC_ALL=C
luthier=${1:?usage: $0 BUILD_DIR}/luthier
songs=/usr/share/games/openttd/baseset/openmsx
"$(dirname "$0")/../../../scripts/install-packages" openttd-openmsx
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
TIMEFORMAT='%U %S'

for song in keep_on_rolling tttheme2 slow_neasy_redfarn; do
    for _ in 1 2 3; do
        { time "$luthier" render guitar "$songs/$song.mid" --threads 1 --json -o "$work/out.wav" \
            > "$work/json" 2> "$work/log"; } 2>&1 || { cat "$work/log" >&2; exit 1; }
    done > "$work/times"
    seconds=$(sed -E 's/.*"seconds": ([0-9.]+).*/\1/' "$work/json")
    awk -v song="$song" -v seconds="$seconds" 'NR == 1 || $1 + $2 < best { best = $1 + $2 }
        END { printf "guitar, %s (%.0f s): %.0f times real time\n", song, seconds, seconds / best }' \
        "$work/times"
done
