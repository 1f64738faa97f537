format: 1
name: Analog voice
doc: >-
  Subtractive synthesis, for use inside a voice. A saw or pulse and two detuned saws pass through a
  resonant low-pass that an envelope sweeps.
inputs:
  pulse: {default: 0, doc: "The main oscillator: 0 is a saw, 1 a pulse"}
  width: {default: 0.5, doc: Share of the period for which the pulse is high}
  twins: {default: 0.3, doc: Level of the two further saws}
  detune: {default: 8, unit: cents, doc: How far they lie to either side}
  interval: {default: 0, unit: semitones, doc: Raises the upper one}
  hiss: {default: 0, doc: Level of noise}
  cutoff: {default: 1200, unit: Hz, doc: "At middle C and velocity 100, before the sweep"}
  tracking: {default: 0.6, doc: Octaves of cutoff for each octave of pitch}
  resonance: {default: 0.7, doc: The filter's Q}
  brightness: {default: 0.5, doc: From 0 to 1 it raises the cutoff by four octaves}
  sweep: {default: 0, unit: octaves, doc: How far the envelope opens the filter}
  rise: {default: 0.005, unit: s, doc: Time in which it opens}
  fall: {default: 0.6, unit: s, doc: Time in which it closes again}
  attack: {default: 0.005, unit: s, doc: Time to full level}
  decay: {default: 0.5, unit: s, doc: Time from there to sustain}
  sustain: {default: 1, doc: Level while the key is held}
  release: {default: 0.15, unit: s, doc: Time to silence}
  vibrato: {default: 0, unit: cents, doc: Depth to either side}
let:
  pitch: note.freq * (1 + control(vibrato / 1731 * lfo))   # Hz; a cent is one part in 1731
  source: mix(saw, 0.7 * square, pulse) + twins * (sharp + flat) + breath
  follows: cutoff * (note.freq / 261.6)^tracking * 2^(2 * note.velocity - 1.6)   # Hz
  corner: max(follows, 1.2 * note.freq) * 2^(4 * brightness - 2)                 # Hz
nodes:
  lfo: {type: sine_table, freq: 5.2 + 0.6 * note.random}
  saw: {type: oscillator, shape: saw, freq: pitch}
  square: {type: oscillator, shape: pulse, freq: pitch, width: width}
  # The twins differ in phase and distance, so that they do not cancel the main oscillator in step.
  sharp: {type: oscillator, shape: saw, freq: pitch * 2^(interval / 12 + detune / 1200), phase: 0.27}
  flat: {type: oscillator, shape: saw, freq: pitch * 2^(-0.9 * detune / 1200), phase: 0.19}
  breath: {type: noise, level: hiss}
  contour: {type: envelope, attack: rise, decay: fall, sustain: 0.01, curve: 4}
  low_pass:
    type: filter
    in: source
    freq: if(sweep == 0, corner, corner * 2^(sweep * contour))
    q: resonance
  level:
    type: envelope
    gate: note.gate
    attack: attack
    decay: decay
    sustain: sustain
    release: release
    curve: 4
out: 0.3 * note.velocity^2 * level * low_pass
