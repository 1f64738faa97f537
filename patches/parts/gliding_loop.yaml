format: 1
name: Gliding loop
doc: >-
  A loop of slope waves that starts sharp and falls to pitch as its energy decays. At rest its
  period is cells + 0.5 samples, plus the delay of the palm's low-pass.
inputs:
  cells: {unit: samples, doc: "Length of the loop, a whole number from 16 to 2048"}
  position: {default: 0.2, doc: "Where the string is plucked, as a fraction of its length"}
  softness: {default: 0, doc: "Pole of the pick's low-pass"}
  glide: {default: 0, unit: cents, doc: How sharp the pluck starts}
  gain: {default: 0.998, doc: Gain of one round trip}
  damper: {default: 1, doc: Further gain of a round trip once the note is released}
  palm_pole: {default: 0, doc: "Pole of the palm's low-pass"}
  smooth: {default: 0, unit: s, doc: Time that a change of gain or palm_pole takes}
let:
  stretch: 2 ^ (glide / 600) - 1        # relative rise in tension at the first energy
  # Cells from junction to nut. The stub is a loop of its own, which runs faster if it is longer.
  m: min(ceil(cells * max(1 - 2 ^ (-glide / 1200), 1 / 75)), 4)
  shortening: min(cells - cells / sqrt(1 + stretch * energy), 2 * m)    # samples
  wave: line + pick
nodes:
  pluck: {type: pluck_shape, length: cells + 0.5, position: position}
  pick:
    type: loss_filter
    in: pluck.slope
    pole: softness
    gain: 2 * sqrt(position * (1 - position))   # brings the mean square to 1
  energy: {type: mean_square, in: wave, length: cells, initial: 1}
  junction:
    type: scattering_junction
    from_left: wave
    from_right: stub
    k: shortening / (4 * m - shortening)
  stub: {type: delay_line, in: junction.to_right, length: 2 * m}
  previous: {type: unit_delay, in: junction.to_left}
  finger: {type: envelope, gate: note.gate, attack: 0, release: 0.02}
  palm:
    type: loss_filter
    in: if(damper == 1, 1, mix(damper, 1, finger)) * (junction.to_left + previous)
    gain: 0.5 * gain
    pole: palm_pole
    smooth: smooth
  line: {type: delay_line, in: palm, length: cells - 2 * m, max_length: 2048}
out: wave
