format: 1
name: Soundboard
doc: >
  A wooden plate in stereo. It radiates a band of its input at once, and rings briefly in the dense
  modes of four coupled delays.

inputs:
  left: {}
  right: {}
  ring: {default: 0.3, doc: Level of the modes}
  decay: {default: 0.35, unit: s, doc: Time in which the low modes fall by 60 dB}
  lowest: {default: 70, unit: Hz, doc: Below this the plate hardly radiates}
  highest: {default: 3000, unit: Hz, doc: Above this it radiates less and less}

let:
  paths: [0.00531, 0.00797, 0.01123, 0.01489]    # s, with no common measure
  pole: exp(-2 * pi * 2500 / rate)               # wood takes the highs first

nodes:
  left_low: {type: filter, in: left, mode: highpass, freq: lowest}
  right_low: {type: filter, in: right, mode: highpass, freq: lowest}
  left_band: {type: filter, in: left_low, mode: lowpass, freq: highest, q: 0.6}
  right_band: {type: filter, in: right_low, mode: lowpass, freq: highest, q: 0.6}

  # The matrix of halves is orthogonal, so only the filters lose energy.
  path_a: {type: delay_line, in: left_band + (a + b + c + d) / 2, length: "paths[0] * rate"}
  path_b: {type: delay_line, in: right_band + (a - b + c - d) / 2, length: "paths[1] * rate"}
  path_c: {type: delay_line, in: right_band + (a + b - c - d) / 2, length: "paths[2] * rate"}
  path_d: {type: delay_line, in: left_band + (a - b - c + d) / 2, length: "paths[3] * rate"}
  a: {type: loss_filter, in: path_a, pole: pole, gain: "db(-60 * paths[0] / decay)"}
  b: {type: loss_filter, in: path_b, pole: pole, gain: "db(-60 * paths[1] / decay)"}
  c: {type: loss_filter, in: path_c, pole: pole, gain: "db(-60 * paths[2] / decay)"}
  d: {type: loss_filter, in: path_d, pole: pole, gain: "db(-60 * paths[3] / decay)"}

out:
  left: left_band + ring * (a - c)
  right: right_band + ring * (b - d)
