format: 1
name: Driven line
doc: >-
  A waveguide with two reflecting ends, driven at a point between them: a bowed string, or the bore
  of a reed instrument. It starts in Helmholtz motion, as after a perfect attack. It is for use
  inside a voice.
inputs:
  in: {doc: What the bow or reed adds to both waves that leave it}
  freq: {unit: Hz, doc: The fundamental}
  position: {doc: "The shorter side's share of the length, up to 0.5"}
  reflection: {doc: Gain of a round trip}
  corner: {doc: "Harmonics above this one lose more on each trip"}
  initial: {doc: "The first wave's size, as the speed of the bow that would keep it going"}
let:
  period: rate / freq                             # samples
  smooth: 0.006 + 1 / latch(freq)                 # s
  # Both ends invert. One period of a sawtooth, fed in at the far end, is Helmholtz motion.
  from_far: -reflection * loss
  from_near: -near
nodes:
  sawtooth: {type: envelope, points: [[0, -0.5], [1, 0.5], [1, 0]], stretch: 1 / latch(freq)}
  near: {type: tuned_delay.yaml, in: from_far + in, length: position * period, smooth: smooth}
  far:
    type: tuned_delay.yaml
    in: from_near + in
    length: (1 - position) * period - clamp(loss.phase_delay, 0, period / 4)
    smooth: smooth
  loss:                                           # this q delays all harmonics about alike
    type: filter
    in: far - initial / latch(position) * sawtooth
    freq: 1 / sqrt(1 / (corner * freq)^2 + 1 / (0.23 * rate)^2)
    q: 0.52
    at: freq
out:
  arriving: from_far + from_near                  # the sum of the waves that reach the driven point
  leaving: from_far + in                          # the wave that leaves for the near end
