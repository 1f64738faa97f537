format: 1
name: Flute voice
doc: One note of a jet of air across an open pipe, from bass flute to piccolo. It is for use inside a voice.
inputs:
  air: {default: 0.3, doc: "How much breath is heard, 0 to 1; a pan flute has 0.8"}
  offset: {default: 1, doc: "How far the jet misses the edge, 0 to 1; at 0 the even harmonics vanish, as in a stopped pipe"}
  brightness: {default: 0.5, doc: "0 to 1"}
  vibrato: {default: 0, unit: cents}
  breath: {default: 1, doc: "Scales the effort, from 0 to 1"}
  attack: {default: 0.03, unit: s}
  release: {default: 0.1, unit: s}
let:
  aim: clamp(offset, 0, 1)
  pull: 6.1 * aim^2 - 3.9                         # cents by which the jet would raise the pitch
  period: rate / player.pitch * 2^(pull / 1200)   # samples
  first: 1 / latch(player.centre)                 # s, the first period
  smooth: 0.006 + first                           # s
  # The pipe's wave bends the jet. The bend grows as it crosses the mouth, in half a period, and
  # swings the jet into the pipe and out of it.
  swing: -mix(2.3, 2.6, player.effort) * growth
  inflow: blowing * tanh(swing + 0.8 * aim)
  wave: 0.6 * loss + 0.4 * inflow + turbulence + 0.5 * tongue
nodes:
  player:
    type: player.yaml
    vibrato: vibrato
    breath: breath
    attack: attack
    release: release
  blowing: {type: envelope, gate: note.gate, attack: first / 2, release: release}
  tongue:                                         # a puff of one period, so that the note speaks at once
    type: envelope
    points: [[0, 0], [0.25, 1], [0.75, -1], [1, 0]]
    stretch: first
  turbulence: {type: noise, level: 0.2 * air^2 * sqrt(rate / 48000)}
  pipe:
    type: tuned_delay.yaml
    in: wave
    length: period - clamp(loss.phase_delay, 0, period / 4)
    smooth: smooth
  loss:
    type: filter
    in: pipe
    freq: min(7 * player.centre, 0.35 * rate)
    q: 0.55
    at: player.pitch
  jet: {type: tuned_delay.yaml, in: wave, length: period / 2, smooth: smooth}
  growth: {type: filter, mode: bandpass, in: jet, freq: player.pitch, q: 1.5}   # holds the register
  opening: {type: filter, mode: highpass, in: wave, freq: 1.6 * player.centre, q: 0.9}
  tone:
    type: filter
    in: opening
    freq: max(2200 * 2^(2 * brightness + player.effort - 1.8), 2 * player.centre)
out: 0.37 * tone * player.loudness
