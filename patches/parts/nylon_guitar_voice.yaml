format: 1
name: "Nylon guitar voice"
doc: "One note, for use inside a voice. Struck or plucked strings, fitted to 20 recorded notes from key 40 to 84. From the Spanish classical guitar by Roberto, FreePats, CC0."
inputs:
  decay: {default: 1, doc: "Multiplies the time that the partials ring"}
  brightness: {default: 0.5, doc: "Tilts the spectrum, by up to 3 dB an octave"}
  knock: {default: 1, doc: "Gain of the body's thump and the noise of the stroke"}
  release: {default: 0.3, unit: s, doc: "T60 that the damper adds once the key is up"}
  dynamics: {default: 1.5, doc: "Loudness goes as this power of the velocity"}
  tune: {default: 0, unit: cents, doc: "Above A = 440 Hz"}
  stretch: {default: 0, doc: "1 tunes the keys as recorded, and 0 in equal temperament"}
  beats: {default: 0.5, unit: cents, doc: "Between the two stages of each partial"}
  vibrato: {default: 0, unit: cents, doc: "Depth, at 5.5 Hz"}
  stiffness: {default: 1, doc: "Multiplies the strings' inharmonicity"}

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
    ratios: list(m, 16, ratios[m])
    gains: list(m, 16, gains[m] * db(lookup(prompt_levels, row, octave[m])))
    decays: list(m, 16, decays[m] * db(lookup(prompt_times, row, octave[m])))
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
  key: clamp(note.key, 34, 90)
  row: (key - 40) / 7.3333
  soft: lookup(softness, 1 * note.velocity)
  pitch: note.freq * 2^((tune + stretch * lookup(tuning, key) + control(vibrato * sway)) / 1200)   # Hz
  damper: if(note.gate or note.pedal >= 0.5, 0, 6.9 / release)   # 1/s
  strength: (1.27 * note.velocity)^latch(dynamics) * db(lookup(trims, soft / 0.75, key - 34))
  tilt: 6 * latch(brightness) - 3   # dB for each octave

  # The partials. Each has a slow decay, and the lower ones a prompt one on top of it.
  b: latch(stiffness) * 10^lookup(inharmonicity, key)
  ratios: list(m, len(numbers), numbers[m] * sqrt((1 + b * numbers[m]^2) / (1 + b)))
  first: log2(key_freq(key + 0.050 + lookup(tuning, key) / 100) / 62.5)
  octave: list(m, len(ratios), first + log2(ratios[m]))   # above 62.5 Hz
  gains: >-
    list(m, len(ratios), signs[m] * (octave[m] < 7.907) * strength * db(
    lookup(levels, row, octave[m]) + soft * lookup(soft_levels, row, octave[m])
    + lookup(colour, 12 * octave[m]) + if(m < 16, lookup(partial_levels, row, m), 0)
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
    [[40, -3.5], [43, -1.5], [47, -1.7], [50, -3.7], [53, -6.1], [55, -6], [57, -3.3],
     [59, 0.4], [61, 2.7], [63, 2.6], [65, 1], [67, -0.2], [70, -0.3], [72, 0.3], [74, 0.4],
     [76, -0.6], [78, -2], [80, -2.7], [82, -2.1], [84, -0.3]]
  inharmonicity:   # key, log10 of B
    [[40, -4.671], [43, -4.552], [47, -4.335], [50, -4.147], [53, -4.035], [55, -3.995],
     [57, -3.961], [59, -3.957], [61, -4.001], [63, -4.073], [65, -4.127], [67, -4.131],
     [70, -4.057], [72, -3.975], [74, -3.882], [76, -3.787], [78, -3.693], [80, -3.603],
     [82, -3.516], [84, -3.434]]
  numbers:   # of the partials that are played
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
     26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 45, 47, 49, 51, 53,
     55, 58, 61, 64, 67, 70, 73, 77, 81, 85, 89, 93, 97, 102, 107, 112, 117, 122, 127, 133, 139]
  knock_freqs:   # Hz: the body's modes, then the corners of the noise
    [69, 96, 109, 146, 180, 212, 224, 257, 315, 328, 373, 429, 443, 505, 555, 587, 626, 694,
     730, 793, 823, 882, 916, 1005, 1030, 1106, 1163, 1241, 1269, 1348, 1392, 1502, 1400, 2800,
     5600, 11200]
  signs:   # drawn at random, so that the modes do not peak together
    [-1, 1, 1, 1, -1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, -1, 1, -1,
     1, -1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, -1, 1, -1, 1, -1,
     -1, 1, -1, -1, -1, -1, 1, 1, -1, -1, -1, 1, 1, 1, 1, -1, -1, -1, -1]

  # Fitted, in dB. A time is a T60, in dB against 1 s. Rows go up the keys.
  levels:   # by octave, at the loudest
    - [-6.4, 0.6, 0.4, -5.3, -17.5, -18.4, -21.1, -18.4, -12.6]
    - [0.1, 3.1, 0.9, -4.1, -16.5, -21.6, -22.7, -20.3, -14.4]
    - [4.9, 5.8, 4, -3.7, -16.3, -21.9, -22.8, -23.4, -17.6]
    - [8.2, 7.3, 4.5, -4.1, -15.8, -21.8, -22, -22.8, -19.6]
    - [10.2, 7.9, 3.6, -4.5, -11.8, -20.9, -23.2, -21.6, -20.4]
    - [11.4, 8.1, 4, -1.1, -9.5, -19.3, -22.8, -20.9, -21.3]
    - [12, 8.3, 5.3, 3.6, -8, -17, -20.3, -21.5, -22]
  soft_levels:   # added at the softest layer
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
  times:   # by octave
    - [20.6, 21.5, 20.5, 19.4, 13.7, 5.5, -8.4, -20.3, -29.3]
    - [21.7, 20.1, 17.9, 19.2, 13.9, 4.9, -7.6, -19, -28.2]
    - [21.8, 18.8, 16.8, 18.3, 13.9, 6.1, -4.9, -17.5, -27.9]
    - [21.7, 18.3, 15.5, 14.6, 10.8, 6.8, 0.4, -12.2, -25.7]
    - [21.8, 18.6, 16.3, 12.8, 10.1, 7.5, 1.9, -7.8, -22.9]
    - [22.2, 18.7, 14.9, 9.6, 7.3, 6, 0.4, -7.2, -20.9]
    - [22.6, 18.5, 13.7, 8.4, 3.5, 4.7, -0.2, -9.4, -19.1]
  prompt_levels:   # added for the prompt stage
    - [2.8, 4.8, 4.2, 0.5, -3.2, -3.4, -1.8, 0.2, 2.1]
    - [6.2, 6.7, 5.1, 1.4, -2.6, -4.4, -2.4, -0.2, 1.7]
    - [8.2, 9.3, 8.8, 2.6, -2.7, -4.1, -2.7, -0.8, 1.1]
    - [9.1, 10, 9.9, 5, -0.1, -2.7, -3, -1.6, 0.6]
    - [9.2, 9, 7.3, 3.9, 3.2, -1.5, -3.4, -2.4, 0.5]
    - [8.6, 8.6, 8.2, 7.9, 6.4, 0.7, -1.3, -0.6, 1.3]
    - [8, 8.7, 10, 11.4, 8.9, 3.7, 2.4, 2.2, 2.3]
  prompt_times:   # likewise
    - [-7.3, -6, -5.6, -4.9, -6, -7.5, -8.6, -9.3, -9.8]
    - [-7.4, -6.7, -6.9, -5.1, -6, -7.5, -8.4, -9.2, -9.7]
    - [-8, -7.7, -7.4, -4.8, -5.7, -7.1, -8.1, -8.9, -9.5]
    - [-8.5, -8.1, -7, -4.5, -4.9, -6.3, -7.6, -8.6, -9.2]
    - [-8.9, -8.1, -6.6, -5.2, -4.3, -5.4, -7, -8.2, -8.9]
    - [-9, -8.2, -7.1, -6.4, -5.2, -5.2, -6.2, -7.5, -8.6]
    - [-9, -8.3, -7.5, -7, -7.2, -5.6, -5.6, -7.1, -8.4]
  partial_levels:   # added, by partial
    - [-1.6, 2.5, -2.8, 0, 2, 0.3, -2.3, 0.2, -0.3, -1.7, -0.2, -2.8, -1.4, 0, 0.6, -0.2]
    - [0.8, 2.3, -4.4, -0.9, 1, 1.2, -2.1, 1.8, -1, -1.6, 0.9, -2, -1.4, -0.8, -0.1, -0.4]
    - [2.5, 3.9, -5.3, -1.5, -1, 1.4, -1.6, 2.2, -0.3, -0.5, 1.5, -0.9, -0.9, -1, -0.5, -0.1]
    - [1.9, 4.7, -4.7, -2.7, -1.2, -0.7, -3.2, 0.7, 0.9, 0.5, 2.6, 0.7, 0, 0.2, -0.7, 0]
    - [0.2, 0.9, 2.2, -2.9, -1.9, -1.2, -1.7, -0.7, 0.3, -0.3, 1.9, 0.7, -1, 0, -0.7, 0.5]
    - [3.7, -3.6, 3, -5.6, 0.4, -0.5, 1.2, -0.9, -0.6, 0.1, 2.6, 0.6, -1.4, 0.1, -0.7, 0.6]
    - [3.6, -0.2, 1.2, -4.3, -0.1, -0.1, 1.6, -1.4, -1.6, 0.4, 2.3, 0.2, -1.2, 0.7, -0.4, 0.5]
  colour:   # added to the level, by frequency on every key
    [0, 0, -0.2, -0.6, -2.4, -4.9, -0.9, 1.2, 3.2, 0.8, 0.1, -0.3, -0.8, 0, 1, 2.2, 1.5, 1.4,
     -2.4, 0.3, 1.5, 0.6, 0.6, 1.4, 3.1, -0.1, -1.8, 1.9, 1.6, -1.5, -1.7, -2.6, 1.5, 2.1, 2.3,
     0, 6.2, -2.6, -3.6, -1.4, 1.5, -8.9, -4.1, -1.9, 10.1, -0.4, -4.2, 2.7, 3.9, 2.9, -1.3,
     -3.4, 1.3, -5.3, -2.9, -5.6, -1.6, 2, 1.4, 1.2, 1.9, 3, -1.6, -4.1, 1.4, -1.8, -3.8, 0.4,
     4.4, 3.5, 5.3, 2.2, -1.5, -1.1, 1.1, -0.2, -0.6, -2.4, -4.2, -0.1, -2.8, -3.8, -0.2, 1,
     0.2, 0.6, 1.9, -0.5, 0.9, 2, 1.3, 2.4, 0.2, -0.1, -0.2, 0, 0]
  knock_levels:   # by octave, at the loudest
    - [-4, -0.6, -1.4, -11.1, -26.2, -38.3, -49, -59.5, -70]
    - [-4.8, 0.1, -1.1, -11.9, -26.5, -38, -49, -59.8, -70.3]
    - [-6.3, -0.3, -1.1, -12.8, -26.5, -37.7, -49.1, -60, -70.6]
    - [-8.3, -2.5, -1, -11.5, -25.3, -37.5, -49.4, -60.5, -71]
    - [-9.1, -6.5, -3.5, -7.7, -23, -37.4, -49.9, -61, -71.4]
    - [-9, -13, -12.7, -7.5, -20.9, -37.6, -50.6, -61.5, -71.7]
    - [-8.3, -18.9, -24.6, -13.7, -20.4, -37.8, -51.1, -61.9, -72]
  knock_soft_levels:   # added at the softest layer
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
  knock_times:   # by octave
    - [-13.3, -13, -12.9, -13.2, -13.2, -12.9, -12.5, -12.2, -12.2]
    - [-14.1, -13.5, -13.4, -13.7, -13.5, -13.1, -12.6, -12.3, -12.1]
    - [-15.2, -14.4, -14.1, -14.3, -14, -13.4, -12.7, -12.3, -12.1]
    - [-17.1, -16.2, -15.3, -15.2, -14.6, -13.8, -12.9, -12.4, -12.1]
    - [-19.3, -18.9, -17.4, -16.3, -15.5, -14.2, -13.1, -12.4, -12.1]
    - [-21.5, -22.3, -20.9, -18, -16.4, -14.8, -13.3, -12.4, -12]
    - [-22.9, -24.6, -24.3, -20.7, -17.5, -15.3, -13.5, -12.5, -12]
  knock_colour:   # added to the level, by knock_freqs
    [-1.5, -2.7, 0.1, 1.9, -1.9, 12, -5.7, 4.6, -2.5, 0, 5.4, -1.9, 1.3, 3.8, -0.2, -0.7, -1,
     -1.4, -1, 0.7, 1.2, 0.6, 0.3, 0.8, 1.1, 0.9, 1.4, 1.5, 1.6, 7, 1.8, 1, 0, 0, 0, 0]
  knock_ring:   # the same for the time
    [-3.2, -1.8, -1.9, -2.7, -1.8, -4.4, 5.8, -2.8, 1.2, -1.6, -3.5, -0.5, 1.3, 0.6, 0, 0.3,
     0.1, -0.5, -0.5, -0.1, -0.1, -0.2, -0.3, -0.1, 0, -0.1, -0.1, -0.1, -0.1, -0.2, -0.1, -0.1,
     0, 0, 0, 0]
  softness:   # from velocity 0 to 1; the softest layer has 1
    [1.5, 0]

  # Keeps the loudness even.
  trims:   # dB, by softness and key
    - [-31.2, -32, -31.1, -30.9, -31.5, -31.4, -31.5, -29.4, -29.9, -32.2, -31.6, -31.3, -31.7,
       -32.9, -32.3, -32.6, -34.6, -35, -34.8, -32.7, -34.1, -36.2, -35.9, -35.6, -35.7, -37.5,
       -33.8, -31, -32.9, -31.9, -27.8, -26, -24.2, -27.5, -25.8, -24.5, -23.1, -27.4, -22.2,
       -20.3, -21.8, -24.6, -17.7, -19.5, -21.4, -30.8, -24, -18.7, -22.3, -23.5, -22.1, -17.9,
       -15.1, -17.3, -12.4, -12.2, -10.7]
    - [-30.8, -31.5, -30.7, -30.5, -31.2, -31, -31, -28.8, -29.5, -31.8, -31.3, -31.1, -31.5,
       -32.7, -32.1, -32.4, -34.3, -34.7, -34.5, -32.5, -33.9, -36, -35.6, -35.3, -35.5, -37.2,
       -33.5, -30.5, -32.3, -31, -26.8, -24.8, -22.8, -25.4, -24, -22.7, -20.9, -25.1, -19.6,
       -17.5, -19, -21.6, -14.4, -16, -17.8, -27.1, -20.1, -14.4, -18, -19, -17.4, -12.9, -9.7,
       -11.9, -6.9, -6.7, -4.8]
    - [-30.5, -31.2, -30.4, -30.2, -30.9, -30.7, -30.7, -28.4, -29.3, -31.5, -31, -30.9, -31.4,
       -32.6, -31.9, -32.3, -34.2, -34.5, -34.4, -32.3, -33.8, -35.9, -35.4, -35.1, -35.4, -37,
       -33.2, -30.1, -31.7, -30.2, -25.9, -23.7, -21.5, -23.5, -22.3, -20.9, -18.9, -22.9,
       -17.2, -15.1, -16.3, -18.7, -11.5, -12.8, -14.4, -23.4, -16.2, -10.4, -13.7, -14.5,
       -12.7, -8.1, -4.9, -6.9, -2.2, -1.9, -0.3]
