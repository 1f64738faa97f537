format: 1
name: "Marimba voice"
doc: "One note, for use inside a voice. Struck bars, fitted to 10 recorded notes from key 41 to 89. From the Versilian Community Sample Library, CC0."
inputs:
  decay: {default: 1, doc: "Multiplies the time that the partials ring"}
  brightness: {default: 0.5, doc: "Tilts the spectrum, by up to 3 dB an octave"}
  knock: {default: 1, doc: "Gain of the body's thump and the noise of the stroke"}
  release: {default: 1.5, unit: s, doc: "T60 that the damper adds once the key is up"}
  dynamics: {default: 1.3, doc: "Loudness goes as this power of the velocity"}
  tune: {default: 0, unit: cents, doc: "Above A = 440 Hz"}
  stretch: {default: 1, doc: "1 tunes the keys as recorded, and 0 in equal temperament"}
  beats: {default: 0.5, unit: cents, doc: "Between the two stages of each partial"}
  vibrato: {default: 0, unit: cents, doc: "Depth, at 5.5 Hz"}

nodes:
  sway: {type: sine_table, freq: 5.5}
  begun: {type: unit_delay, in: 1}   # so 1 - begun is an impulse
  partials:
    type: modes
    in: 1 - begun
    freq: pitch
    ratios: ratios
    gains: gains
    decays: decays
    damping: damper
    floor: -80
  prompt:
    type: modes
    in: 1 - begun
    freq: pitch * 2^(beats * min(2^((key - note.key) / 12), 1) / 1200)   # transposing makes no beat faster
    ratios: list(m, 9, ratios[m])
    gains: list(m, 9, gains[m] * db(lookup(prompt_levels, row, octave[m])))
    decays: list(m, 9, decays[m] * db(lookup(prompt_times, row, octave[m])))
    damping: damper
    floor: -70
  body:
    type: modes
    in: 1 - begun
    freq: 1
    ratios: list(k, 32, knock_freqs[k])
    gains: list(k, 32, signs[k] * knock_gains[k])
    decays: list(k, 32, knock_decays[k])
    damping: damper
    floor: -60
  fade:   # by 80 dB
    type: envelope
    each: {i: 4}
    gate: note.gate
    attack: 0
    decay: knock_decays[32 + i] * 4 / 3
    sustain: 0
    release: min(release, knock_decays[32 + i]) * 4 / 3
    curve: 9.2
  hiss:
    type: noise
    each: {i: 4}
    level: db(20) * sqrt(rate / 44100) * knock_gains[32 + i] * fade[i]
  band:
    type: filter
    each: {i: 4}
    in: hiss[i] + if(i == 0, 0, band[i - 1])
    freq: min(knock_freqs[32 + i], 0.45 * rate)
    q: 1.2
  rise: {type: loss_filter, in: 1, pole: exp(-1 / (0.002 * rate))}
out: rise * (partials + prompt + body + band[3])

let:
  # Beyond these keys, the sound of the nearest is transposed.
  key: clamp(note.key, 35, 95)
  row: (key - 41) / 8
  soft: lookup(softness, 2 * note.velocity)
  pitch: note.freq * 2^((tune + stretch * lookup(tuning, key) + control(vibrato * sway)) / 1200)   # Hz
  damper: if(note.gate or note.pedal >= 0.5, 0, 6.9 / release)   # 1/s
  strength: (1.27 * note.velocity)^latch(dynamics) * db(lookup(trims, soft / 0.75, key - 35))
  tilt: 6 * latch(brightness) - 3   # dB for each octave

  # The partials. Each has a slow decay, and the lower ones a prompt one on top of it.
  ratios: list(m, len(overtones[0]), lookup(overtones, lookup(bars, key), m))
  first: log2(key_freq(key + 0.000 + lookup(tuning, key) / 100) / 62.5)
  octave: list(m, len(ratios), first + log2(ratios[m]))   # above 62.5 Hz
  gains: >-
    list(m, len(ratios), signs[m] * (octave[m] < 7.907) * strength * db(
    lookup(levels, row, octave[m]) + soft * lookup(soft_levels, row, octave[m])
    + lookup(colour, 12 * octave[m]) + if(m < 9, lookup(partial_levels, row, m), 0)
    + tilt * max(octave[m] - max(first, 3), 0)))
  decays: list(m, len(ratios), latch(decay) * db(lookup(times, row, octave[m])))

  # The knock: the body's low modes, and above them bands of noise.
  place: list(k, len(knock_freqs), log2(knock_freqs[k] / 62.5))
  knock_gains: >-
    list(k, len(knock_freqs), latch(knock) * strength * db(lookup(knock_levels, row, place[k])
    + soft * lookup(knock_soft_levels, row, place[k]) + knock_colour[k] + tilt * max(place[k] - 3, 0)))
  knock_decays: list(k, len(knock_freqs), db(lookup(knock_times, row, place[k]) + knock_ring[k]))

  # Measured on the recordings.
  tuning:   # key, cents
    [[41, -1], [55, -0.5], [65, -0.3], [79, -2.2], [89, -2]]
  bars:   # key, row of overtones
    [[41, 0], [55, 1], [65, 2], [79, 3], [89, 4]]
  overtones:   # each mode's frequency over the first's
    - [1, 2.989, 3.999, 10.087, 19.382, 30.703, 42.778, 54.172, 71.816]
    - [1, 2.989, 3.999, 10.082, 17.525, 22.731, 42.778, 54.172, 71.816]
    - [1, 2.989, 4.011, 9.111, 13.655, 22.731, 42.778, 54.172, 71.816]
    - [1, 2.989, 3.676, 6.663, 13.655, 22.731, 42.778, 54.172, 71.816]
    - [1, 2.989, 3.031, 6.663, 13.655, 22.731, 42.778, 54.172, 71.816]
  knock_freqs:   # Hz: the body's modes, then the corners of the noise
    [69, 78, 123, 133, 163, 192, 240, 257, 301, 348, 364, 429, 458, 492, 528, 589, 615, 694,
     740, 793, 826, 892, 935, 995, 1065, 1112, 1175, 1241, 1307, 1355, 1435, 1479, 1400, 2800,
     5600, 11200]
  signs:   # drawn at random, so that the modes do not peak together
    [-1, 1, 1, 1, -1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, -1, 1, -1,
     1, -1, 1, 1, 1, -1, -1]

  # Fitted, in dB. A time is a T60, in dB against 1 s. Rows go up the keys.
  levels:   # by octave, at the loudest
    - [-4.4, -4.7, -4.8, -3, -5.4, -8.1, -15.5, -25.7, -36.5]
    - [-4.5, -4.1, -3.4, -1.6, -4.3, -7.9, -16.1, -26.4, -37]
    - [-4.5, -3.4, -2.1, -0.2, -3.3, -7.6, -16.7, -27.1, -37.6]
    - [-4.4, -2.7, -0.8, 1.2, -2.5, -8, -17.2, -27.7, -38.2]
    - [-4.3, -2.1, 0.1, 2.2, -2.2, -8.6, -17.9, -28.4, -38.8]
    - [-4.1, -1.7, 0.8, 2.8, -2.2, -9.2, -18.8, -29.2, -39.4]
    - [-4, -1.2, 1.3, 3.3, -2.2, -9.9, -19.8, -29.9, -39.9]
  soft_levels:   # added at the softest layer
    - [-3.3, -0.8, 1.4, -1.9, -7.2, -10.6, -20.3, -28.7, -36.3]
    - [-1.9, -0.1, 2.3, 1.3, -4, -14.3, -22.1, -29.4, -36.4]
    - [-0.3, 1.2, 3.7, 3.7, -2.4, -16.7, -23.7, -30.4, -36.6]
    - [1.6, 3.7, 6.2, 3.5, -4.5, -15.8, -24.9, -31.2, -36.9]
    - [3.5, 5.4, 6.9, 3.1, -4.7, -15.2, -24.6, -31.3, -37.3]
    - [4.9, 6.3, 7.1, 3.2, -3.8, -14.3, -23.8, -30.9, -37.5]
    - [6, 6.8, 7.1, 3.2, -2.9, -11.9, -21.7, -30.2, -37.7]
  times:   # by octave
    - [30, 23.6, 15.9, 6.6, -1.9, -5.6, -11.3, -18.1, -25]
    - [29.9, 24, 17, 9.1, 1.6, -4.9, -12, -18.9, -25.5]
    - [29.7, 24.1, 17.9, 10.7, 3.6, -4.4, -12.7, -19.7, -26.1]
    - [29.5, 23.9, 18, 11.1, 3.7, -4.6, -13.1, -20.1, -26.5]
    - [29.1, 23.4, 17.4, 10.5, 2.9, -5.1, -13.2, -20.3, -26.9]
    - [28.8, 23, 16.7, 9.8, 2.5, -5.1, -13, -20.3, -27.2]
    - [28.6, 22.5, 16.2, 9.7, 3.1, -4.4, -12.5, -20.3, -27.5]
  prompt_levels:   # added for the prompt stage
    - [4.8, 4.2, 3.8, 4.6, 6.3, 6.9, 7.1, 6.9, 6.7]
    - [5, 4.6, 4.4, 4.8, 5.9, 7.2, 7.4, 7, 6.6]
    - [5.2, 5, 5, 5.2, 6.2, 7.8, 7.7, 7.1, 6.6]
    - [5.4, 5.6, 5.9, 6.4, 7.3, 8.2, 8.1, 7.2, 6.5]
    - [5.6, 6, 6.5, 7.3, 8, 8.3, 7.9, 7.1, 6.3]
    - [5.8, 6.3, 6.9, 7.6, 8.2, 8.1, 7.5, 6.7, 6.1]
    - [6, 6.5, 7, 7.5, 7.5, 7.2, 6.6, 6.2, 6]
  prompt_times:   # likewise
    - [-7.9, -7.9, -8.2, -8, -7.7, -8, -8.9, -9.8, -10.5]
    - [-8.2, -7.8, -7.5, -7.5, -7.3, -7.6, -8.8, -9.9, -10.6]
    - [-8.4, -7.6, -7, -7, -6.8, -7.1, -8.8, -9.9, -10.7]
    - [-8.6, -7.9, -7, -6.6, -6.4, -7.1, -8.8, -10, -10.7]
    - [-8.8, -8.2, -7.4, -6.9, -6.8, -7.7, -9.1, -10.2, -10.8]
    - [-9, -8.5, -7.8, -7.1, -7, -7.9, -9.4, -10.3, -11]
    - [-9.2, -8.7, -8.1, -7.2, -6.5, -7.4, -9.4, -10.5, -11.1]
  partial_levels:   # added, by partial
    - [6.1, -31.5, -14.9, 10.7, 12.1, 9.1, -5.9, -6.6, -4.9]
    - [5.9, -31.7, -6.6, 16.8, 8.3, 3, -5.8, -5.7, -4]
    - [6.1, -30.6, 1.5, 19.3, 4.7, -1.3, -5.5, -4.9, -3.3]
    - [6.8, -26.5, 8.5, 15.1, 1.5, -2.8, -4.8, -4.1, -2.7]
    - [7, -21.3, 9.9, 8.6, -0.6, -3.1, -4.2, -3.5, -2.3]
    - [7.2, -17.1, 8.7, 2.8, -1.8, -3, -3.7, -3.1, -2]
    - [7.7, -14.6, 5.4, -1.3, -2.3, -2.8, -3.3, -2.8, -1.8]
  colour:   # added to the level, by frequency on every key
    [0, 0, 0, 0, 0, 0, 0.1, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, -0.1, 0, 0, 0, 0, 0, 0, 0,
     -0.1, -0.2, -0.4, -0.1, 0, 0, 0, 0, 0, -0.1, -0.5, -0.8, -0.2, -0.1, -0.1, -0.1, -0.3,
     -0.4, -0.7, -0.2, -0.2, -0.2, 0, 0, 0.1, 0.5, 1.1, 0.3, 0.2, 0.5, 0.4, 0.8, 1.5, 0.5, 0.3,
     0.4, 0.3, 0.8, 0.6, 0.3, 0.3, 0.1, 0, -0.1, -0.2, -0.7, -0.8, -0.6, -0.5, -0.4, -0.1, -0.1,
     -0.1, 0, 0, 0, -0.1, -0.2, -0.2, -0.2, -0.1, -0.2, -0.1, 0, 0, 0, 0, 0, 0]
  knock_levels:   # by octave, at the loudest
    - [-44.6, -36.3, -27.5, -22, -19.6, -17.1, -24, -39.7, -54.4]
    - [-42.9, -37.2, -29.8, -21.7, -21.5, -22.3, -27.4, -38.6, -51.9]
    - [-40.7, -38, -32.2, -22.9, -23.3, -25.9, -30, -38.3, -49.6]
    - [-37.4, -38, -35.1, -26.7, -24.7, -27.1, -31.5, -38.6, -47.6]
    - [-32.6, -35.7, -37.8, -32, -27.4, -27, -31.2, -37.7, -45.3]
    - [-27.3, -33.3, -39.3, -36.4, -30.6, -27, -30.1, -36.6, -43]
    - [-22.3, -32.1, -38.7, -38.3, -34.9, -27.5, -28.9, -35.6, -40.8]
  knock_soft_levels:   # added at the softest layer
    - [0, 0.2, 0.4, -3, -5.7, -6.6, -6, -5.9, -6.7]
    - [-0.2, 0.3, 0.7, -2.1, -5.1, -6.8, -6.9, -6.8, -7.2]
    - [-0.3, 0.3, 1, -1.5, -4.7, -7, -7.5, -7.5, -7.7]
    - [-0.5, 0.5, 1.1, -1.5, -4.4, -7, -8, -8, -7.9]
    - [-0.6, 0.7, 1.1, -1.7, -4.5, -7.2, -8.5, -8.4, -7.9]
    - [-0.5, 1.1, 1, -1.6, -4.5, -8, -9.6, -8.8, -7.6]
    - [0.2, 1.2, 0.7, -0.9, -4.2, -9.6, -11.6, -9.5, -6.9]
  knock_times:   # by octave
    - [1, -0.8, -2.7, -4.7, -6.3, -7.2, -9.3, -12.7, -15.6]
    - [1.2, -0.7, -2.6, -4.7, -6.7, -8.4, -10.6, -13.3, -15.9]
    - [1.4, -0.5, -2.5, -4.7, -7.1, -9.4, -11.7, -14.1, -16.4]
    - [1.7, -0.2, -2.4, -4.7, -7.3, -10, -12.6, -14.9, -17]
    - [2.1, 0.2, -2.2, -4.8, -7.5, -10.4, -13.3, -15.8, -17.7]
    - [2.3, 0.6, -1.8, -4.9, -7.8, -10.7, -13.9, -16.7, -18.6]
    - [2.5, 1, -1.4, -4.9, -8.1, -11, -14.5, -17.8, -19.5]
  knock_colour:   # added to the level, by knock_freqs
    [3.2, 2, 0.2, 0.2, -0.6, 0.5, -1.9, -2.3, -4, -2.8, -1.9, -0.7, -0.4, 0.3, 0.6, -1.9, -1.9,
     0.5, -0.1, -1.2, -0.9, 1.9, 3.1, 0.9, 0.6, 0.7, 1.2, 1.1, 0.5, 0.3, 1, 4.9, 0, 0, 0, 0]
  knock_ring:   # the same for the time
    [0.4, 0.4, 0.8, 0.7, 0.1, 0.4, 0.3, 0.2, 0.2, 0.3, 0.5, 0.1, 0, -0.2, -0.4, -0.3, -0.3, 0,
     -0.1, -0.2, -0.2, -0.1, -0.1, -0.1, -0.1, -0.1, -0.2, -0.1, 0.1, 0.1, 0.1, 0.1, 0, 0, 0, 0]
  softness:   # from velocity 0 to 1; the softest layer has 1
    [1.5, 1, 0]

  # Keeps the loudness even.
  trims:   # dB, by softness and key
    - [-31.5, -31.4, -31.1, -30.9, -30.5, -30.2, -30, -30, -30.2, -30.3, -30.5, -30.7, -31,
       -31.5, -32.1, -31.9, -31.7, -31.9, -31.9, -32.1, -32.5, -32.2, -31.9, -31.5, -31.4,
       -31.4, -31.6, -31.8, -32, -32.2, -32.5, -32.7, -32.8, -33, -33.2, -33.3, -33.5, -33.1,
       -32.4, -31.5, -31.3, -31, -30.5, -29.8, -29.1, -28.4, -27.5, -27.2, -26.7, -25.8, -25,
       -24.2, -23.4, -22.8, -22.4, -20.9, -19.6, -18.8, -17.8, -17.1, -16.8]
    - [-28.4, -28.2, -27.9, -27.7, -27.4, -27.2, -27.1, -27.3, -27.5, -27.8, -28, -28.3, -28.5,
       -28.8, -29.1, -29.2, -29.4, -29.7, -30, -30.4, -30.8, -31.2, -31.7, -32.4, -33.1, -33.6,
       -34.1, -34.5, -34.9, -35.2, -35.4, -35.6, -35.8, -35.8, -35.8, -35.7, -35.7, -34.9,
       -33.6, -32.3, -31.8, -31, -30.1, -29.1, -27.9, -26.8, -25.6, -24.9, -24, -22.7, -21.4,
       -20.1, -18.8, -17.8, -17, -15, -13.2, -11.8, -10.3, -9.1, -8.2]
    - [-25.6, -25.4, -25.2, -25, -24.9, -24.9, -25, -25.4, -25.8, -26.2, -26.6, -27, -27.4,
       -27.8, -28.3, -28.8, -29.5, -30.2, -30.9, -31.6, -32.3, -33.1, -34, -35, -36.1, -36.9,
       -37.5, -38.1, -38.6, -38.8, -39, -39.1, -39.1, -38.9, -38.7, -38.4, -38.1, -36.8, -35.1,
       -33.3, -32.3, -31.1, -29.8, -28.3, -26.8, -25.3, -23.7, -22.6, -21.4, -19.6, -17.8,
       -16.1, -14.3, -12.8, -11.7, -9.2, -6.9, -5.1, -3.3, -1.9, -0.8]
