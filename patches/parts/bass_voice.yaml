format: 1
name: Bass voice
doc: >-
  A plucked string under a pickup, for use inside a voice. Its defaults make an electric bass, and
  other settings a guitar, a harpsichord or a banjo.
inputs:
  decay: {default: 9, unit: s, doc: T60 of the fundamental at 110 Hz; higher notes die sooner}
  corner: {default: 700, unit: Hz, doc: Partials above this die at least twice as fast as the lowest}
  release: {default: 0.12, unit: s, doc: T60 that the hand adds once the key is up}
  position: {default: 0.24, doc: "Where the string is plucked, as a share of it from the bridge"}
  hardness: {default: 500, unit: Hz, doc: Cutoff of the finger or pick at velocity 100}
  snap: {default: 0, doc: "Noise in the pluck, as when a string hits the frets"}
  pickup: {default: 0.17, doc: "Where the string is heard, as a share of it from the bridge"}
  tone: {default: 2200, unit: Hz, doc: Resonance and cutoff of the pickup or the body}
  brightness: {default: 0.5, doc: From 0 to 1 it raises hardness and tone by three octaves}
  vibrato: {default: 0, unit: cents, doc: Depth to either side}
let:
  period: latch(rate / clamp(note.freq, 15, rate / 4))   # samples
  point: latch(position)
  lift: 2^(3 * brightness - 1.5)
  cutoff: latch(max(hardness * lift * 2^(3 * note.velocity - 2.4), note.freq))   # Hz
nodes:
  shape: {type: pluck_shape, length: period, position: point}
  rattle: {type: noise, level: snap * shape.loading}
  finger:
    type: loss_filter
    in: point * (1 - point) * shape.slope + rattle
    pole: exp(-2 * pi * cutoff / rate)
  lfo: {type: sine_table, freq: 5.5}
  string:
    type: waveguide.yaml
    in: finger
    freq: note.freq * (1 + control(vibrato / 1731 * lfo))   # a cent is one part in 1731
    decay: decay * latch(110 / note.freq)^0.4
    corner: corner
    damper: if(note.gate or note.pedal >= 0.5, 1, db(-60 / (note.freq * release)))
  # The pickup hears each wave twice: on its way to the bridge, and inverted on its way back.
  echo: {type: delay_line, in: string, length: "max(1, latch(pickup) * period)", max_length: rate / 30}
  coil: {type: filter, in: string - 0.8 * echo, freq: "max(tone * lift, 1.5 * note.freq)", q: 1.2}
out: 0.7 * note.velocity^2 * coil
