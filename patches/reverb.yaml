format: 1
name: Reverb
doc: A stereo effect, in which sixteen delay lines feed each other like the paths through a hall.
params:
  decay: {default: 1.8, min: 0.3, max: 30, unit: s, scale: log, cc: 72, doc: T60 well below `corner`}
  corner: {default: 5000, min: 1000, max: 20000, unit: Hz, scale: log, cc: 74, doc: Sound at this frequency dies twice as fast}
  size: {default: 1, min: 0.25, max: 2, scale: log, doc: "Scales the paths; 1 is a hall, and 0.25 a room"}
  predelay: {default: 0, min: 0, max: 0.25, unit: s, doc: Holds the reverberation back}
  wet: {default: 0.25, min: 0, max: 1, cc: 91, doc: "Level of the reverberation; at 1 it is about as loud as the input"}
  dry: {default: 1, min: 0, max: 1, doc: Level of the input itself}
let:
  # No two are in a simple ratio, and long and short ones are spread over the square below.
  paths: [23.3, 79.1, 47.9, 61.7, 88.3, 27.7, 56.9, 43.1, 39.7, 66.7, 31.3, 97.1, 72.7, 52.3, 83.9, 35.9]  # ms
  times: list(i, 16, size * paths[i] / 1000)     # s
  trip_gains: list(i, 16, db(-60 * times[i] / decay))
  # Each low-pass loses as much again at the corner.
  slopes: list(i, 16, (trip_gains[i]^-2 - 1) / (2 * sin(pi * min(corner / rate, 0.5)))^2)
  # Energy builds up by as much as a trip keeps of it.
  level: wet * sqrt((1 / sum(j, 16, trip_gains[j]^2 / 16) - 1) / 16)
  scatter: [[0.73, 2.3, 5.9, 12.7], [0.89, 2.9, 5.3, 11.9]]   # ms
  # The sides listen to the lines with orthogonal signs, so they are uncorrelated.
  ears:
    - [1, 1, -1, 1, -1, 1, 1, 1, -1, -1, 1, -1, 1, -1, -1, -1]
    - [1, 1, -1, 1, 1, -1, -1, 1, 1, -1, -1, -1, -1, 1, 1, -1]
nodes:
  wait:
    type: delay_line
    each: {side: 2}
    in: if(side == 0, input[0], input[1])
    length: max(predelay * rate, 1)
    smooth: 0.1
  # All-passes turn each click into a dense burst before it enters the lines.
  left:
    type: parts/comb_allpass.yaml
    each: {i: 4}
    in: if(i == 0, wait[0], left[i - 1])
    length: scatter[0][i] * rate / 1000
  right:
    type: parts/comb_allpass.yaml
    each: {i: 4}
    in: if(i == 0, wait[1], right[i - 1])
    length: scatter[1][i] * rate / 1000
  # The lines stand in a square of four by four. A Householder reflection along its rows and another
  # along its columns give each line a quarter of every other, and neither make nor lose energy.
  line:
    type: delay_line
    each: {i: 16}
    length: times[i] * rate
    smooth: 0.1
    in: >-
      if(i % 2 == 0, left[3], right[3]) + wall[i] + sum(wall) / 4
      - sum(j, 4, wall[i - i % 4 + j]) / 2 - sum(j, 4, wall[i % 4 + 4 * j]) / 2
  wall:
    type: loss_filter
    each: {i: 16}
    in: line[i]
    gain: trip_gains[i]
    pole: 2 * slopes[i] / (2 * slopes[i] + 1 + sqrt(4 * slopes[i] + 1))
out:
  left: dry * input[0] + level * sum(j, 16, ears[0][j] * wall[j])
  right: dry * input[1] + level * sum(j, 16, ears[1][j] * wall[j])
