format: 1
name: Radiation
doc: >-
  The colour that a body or bell gives a sustained note: a formant, and a roll-off above it. Its
  gain keeps the loudness the same wherever the note's harmonics fall. It is for use inside a voice.
inputs:
  in: {doc: The wave inside the instrument}
  freq: {unit: Hz, doc: Its fundamental}
  harmonics: {default: sine, doc: "A table of the amplitudes of its first harmonics"}
  formant: {unit: Hz}
  boost: {unit: dB, doc: Height of the formant}
  corner: {unit: Hz, doc: Where the roll-off begins}
  q: {default: 0.7, doc: Resonance at the corner}
  opening: {default: 1, doc: A signal that multiplies the corner; the gain does not follow it}
let:
  sine: [1]
  top: clamp(corner, 1.5 * freq, 0.4 * rate)      # Hz
  # Each harmonic's frequency over the formant's and the corner's, and the power that they let pass.
  f: list(n, len(harmonics), (n + 1) * freq / formant)
  c: list(n, len(harmonics), (n + 1) * freq / top)
  lift: db(boost)
  power: >-
    sum(n, len(harmonics), harmonics[n]^2 / 2
    * ((1 - f[n]^2)^2 + f[n]^2 * lift) / ((1 - f[n]^2)^2 + f[n]^2 / lift)
    / ((1 - c[n]^2)^2 + (c[n] / q)^2))
nodes:
  peak: {type: filter, mode: peak, in: in, freq: formant, gain: boost, q: 1}
  roll_off: {type: filter, in: peak, freq: top * opening, q: q}
  even: {type: gliding_gain, in: roll_off, gain: 1 / sqrt(power)}
out: even                                         # about 1 RMS
