format: 1
name: Stiff loop
doc: >-
  A loop of slope waves whose high partials run ahead, and which starts sharp and falls to pitch as
  its energy decays. At rest its period is `cells` plus the delays of its all-pass and low-pass.
inputs:
  cells: {unit: samples, doc: "Of plain delay, a whole number from 16 to 2048"}
  period: {unit: samples, doc: The whole round trip at rest}
  position: {doc: "Where the string is plucked, as a fraction of its length"}
  softness: {doc: "Pole of the pick's low-pass"}
  glide: {unit: cents, doc: How sharp the pluck starts}
  lag: {unit: samples, doc: "The all-pass's delay at 0 Hz"}
  q: {doc: Of the all-pass}
  gain: {doc: Of one round trip}
  pole: {doc: "Of the loop's low-pass"}
  smooth: {unit: s, doc: Time that a change of gain or pole takes}
let:
  nut: 8                                # samples from the junction to the nut and back
  tension: 1 + (2^(glide / 600) - 1) * energy           # over the tension at rest
  shortening: min(period - period / sqrt(tension), nut) # samples
  wave: line + pick
nodes:
  # The pluck fills the loop as it is at first, when the tension has shortened it.
  shape: {type: pluck_shape, length: period * 2^(-glide / 1200), position: position}
  # Its gain brings the wave's mean square to 1.
  pick: {type: loss_filter, in: shape.slope, pole: softness, gain: 2 * sqrt(position * (1 - position))}
  energy: {type: mean_square, in: wave, length: floor(period), initial: 1}
  junction: {type: scattering_junction, from_left: wave, from_right: stub, k: shortening / (2 * nut - shortening)}
  stub: {type: delay_line, in: junction.to_right, length: nut}
  stiffness: {type: filter, mode: allpass, in: junction.to_left, freq: "rate / pi * atan2(1, q * lag)", q: q}
  losses: {type: loss_filter, in: stiffness, gain: gain, pole: pole, smooth: smooth}
  line: {type: delay_line, in: losses, length: cells - nut, max_length: 2048}
out: wave
