format: 1
name: Waveguide
doc: A string as one tuned loop. Its fundamental falls 60 dB in `decay` seconds, and higher partials sooner.
inputs:
  in: {doc: What excites the string}
  freq: {unit: Hz, doc: The fundamental}
  decay: {default: 3, unit: s, doc: T60 of the fundamental}
  corner: {default: 2000, unit: Hz, doc: Partials above this die at least twice as fast as the lowest}
  damping: {default: 1, doc: "A further gain on each trip round the loop, such as a damper's"}
  damper: {default: 1, doc: "Like damping, for a control such as the key's gate: its changes are smoothed"}
  landing: {default: 0, unit: s, doc: How much longer the damper takes to land than to lift}
let:
  pitch: clamp(freq, 15, rate / 4)               # Hz
  period: rate / pitch                           # samples
  trip_gain: db(-60 / (pitch * decay))           # of the fundamental
  # The low-pass takes this share of the fundamental's loss, and a flat gain takes the rest. So
  # the loop never has gain at any frequency, however high the note.
  share: pitch^2 / (pitch^2 + corner^2)
  slope: (trip_gain^(-2 * share) - 1) / (2 * sin(pi / period))^2
  # The line and the tuner make up what the low-pass leaves of the period.
  length: period - bridge.phase_delay            # samples
  whole: max(1, floor(length - 0.5))
  # A new pitch must stretch the wave that is in the loop, not cut it, and stretch all of it alike.
  # So the three nodes glide together, for longer than a period.
  smooth: 0.006 + 1 / pitch                      # s
nodes:
  line:
    type: delay_line
    in: in + damping * bridge
    length: whole
    smooth: smooth
  tuner:
    type: fractional_interpolator
    method: allpass                              # it loses nothing, so the decay stays exact
    in: line
    delay: clamp(length - whole, 0.5, 1.5)
    freq: pitch
    smooth: smooth
  bridge:
    type: loss_filter
    in: tuner
    gain: trip_gain * damper
    pole: 2 * slope / (2 * slope + 1 + sqrt(4 * slope + 1))
    freq: pitch
    smooth: smooth + landing * (damper < 1)
out: in + damping * bridge
