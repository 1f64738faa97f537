format: 1
name: Guitar string
doc: >-
  A stiff string of fixed spacing, on a clock of its own that tunes it. A bend moves only that
  clock. Its upper partials lie at n f0 sqrt(1 + B n^2).
inputs:
  freq: {unit: Hz, doc: The fundamental}
  cells: {unit: samples, doc: "The sounding length, a whole number from 56 to 2048"}
  inharmonicity: {doc: B}
  position: {doc: "Where the string is plucked, as a fraction of its length"}
  pick: {unit: Hz, doc: Corner of the pick's low-pass}
  glide: {unit: cents, doc: How sharp the pluck starts}
  loss: {unit: dB/s, doc: Of the fundamental}
  mute: {default: 0, doc: "How hard the palm lies on the string, 0 to 1"}
  smooth: {default: 0.008, unit: s, doc: Time that a change of loss or mute takes}
let:
  # Delays are in steps of the clock. A lag is a filter's delay at 0 Hz.
  low_lag: 0.09 * sqrt(cells / 225) + mute * cells / 50 # of the low-pass: the wire's and the palm's
  stiff_lag: 1.1 * cells * inharmonicity^(1 / 3) + 0.2  # of the all-pass; it suits partials 1 to 16
  q: 0.55                                               # it follows a stiff string furthest
  pole: low_lag / (1 + low_lag)
  line: cells - floor(stiff_lag)
  angle: 2 * pi / (line + low_lag + stiff_lag)          # radians per step
  warped: tan(angle / 2) * q * stiff_lag                # frequency over the all-pass's corner
  low_phase: atan2(pole * sin(angle), 1 - pole * cos(angle))
  stiff_phase: 2 * atan2(warped / q, 1 - warped^2)
  period: line + (low_phase + stiff_phase) / angle
nodes:
  wire:
    type: stiff_loop.yaml
    speed: clamp(period * freq / rate, 1 / 64, 64)
    speed_smooth: 0.008                                 # s
    smooth: smooth
    cells: line
    period: latch(period)
    position: position
    softness: exp(-2 * pi * pick / (cells * latch(freq)))
    glide: glide
    gain: db(-loss / freq)
    pole: pole
    lag: stiff_lag
    q: q
out: wire
