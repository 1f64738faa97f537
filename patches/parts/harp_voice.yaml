format: 1
name: "Harp voice"
doc: "One note, for use inside a voice. Struck or plucked strings, fitted to 9 recorded notes from key 36 to 91. From Etherealwinds Harp 2: Community Edition by Versilian Studios, retuned by Floe, CC BY 4.0 (https://creativecommons.org/licenses/by/4.0/)."
inputs:
  decay: {default: 1, doc: "Multiplies the time that the partials ring"}
  brightness: {default: 0.5, doc: "Tilts the spectrum, by up to 3 dB an octave"}
  knock: {default: 1, doc: "Gain of the body's thump and the noise of the stroke"}
  release: {default: 3, unit: s, doc: "T60 that the damper adds once the key is up"}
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
  key: clamp(note.key, 30, 97)
  row: (key - 36) / 7.8571
  soft: lookup(softness, 1 * note.velocity)
  pitch: note.freq * 2^((tune + stretch * lookup(tuning, key) + control(vibrato * sway)) / 1200)   # Hz
  damper: if(note.gate or note.pedal >= 0.5, 0, 6.9 / release)   # 1/s
  strength: (1.27 * note.velocity)^latch(dynamics) * db(lookup(trims, soft / 0.75, key - 30))
  tilt: 6 * latch(brightness) - 3   # dB for each octave

  # The partials. Each has a slow decay, and the lower ones a prompt one on top of it.
  b: latch(stiffness) * 10^lookup(inharmonicity, key)
  ratios: list(m, len(numbers), numbers[m] * sqrt((1 + b * numbers[m]^2) / (1 + b)))
  first: log2(key_freq(key + 0.000 + lookup(tuning, key) / 100) / 62.5)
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
    [[36, 2.9], [43, 6.4], [50, 1.7], [57, -3.7], [64, 0], [71, -1.1], [77, 7], [84, -2.3],
     [91, -7.2]]
  inharmonicity:   # key, log10 of B
    [[36, -3.886], [43, -4.361], [50, -3.963], [57, -3.588], [64, -3.541], [71, -3.534],
     [77, -4.07], [84, -2.829], [91, -2.561]]
  numbers:   # of the partials that are played
    [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25,
     26, 27, 28, 29, 30, 31, 32, 33, 34, 35, 36, 37, 38, 39, 40, 41, 42, 43, 45, 47, 49, 51, 53,
     55, 58, 61, 64, 67, 70, 73, 77, 81, 85, 89, 93, 97, 102, 107, 112, 117, 122]
  knock_freqs:   # Hz: the body's modes, then the corners of the noise
    [54, 84, 112, 137, 173, 200, 244, 275, 306, 328, 367, 402, 442, 511, 526, 592, 645, 675,
     743, 788, 811, 878, 919, 970, 1026, 1088, 1146, 1245, 1295, 1347, 1396, 1481, 1400, 2800,
     5600, 11200]
  signs:   # drawn at random, so that the modes do not peak together
    [-1, 1, 1, 1, -1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, -1, 1, -1,
     1, -1, 1, 1, 1, -1, -1, 1, 1, -1, 1, -1, -1, -1, 1, -1, 1, -1, -1, -1, -1, 1, -1, 1, -1,
     -1, 1, -1, -1, -1, -1, 1, 1, -1, -1, -1, 1, 1, 1, 1, -1]

  # Fitted, in dB. A time is a T60, in dB against 1 s. Rows go up the keys.
  levels:   # by octave, at the loudest
    - [-10.2, -2.9, -1.5, -1.9, -6.3, -16, -23.3, -26, -32.7]
    - [-11.4, -5.2, 1.1, 1.2, -7.4, -15.7, -22.6, -26, -33]
    - [-11, -5.1, 1.8, 3, -7.2, -16.9, -22, -26.1, -33.4]
    - [-9.6, -3.4, 3.4, 4.1, -7.5, -17.7, -22, -27.1, -34.4]
    - [-7.8, -1.7, 4, 2.3, -9.2, -15.9, -20.5, -26.9, -35.2]
    - [-6, -1.2, 2, 0, -8.3, -12.1, -17.7, -26.3, -35.9]
    - [-4.4, -1.4, 0.1, -0.7, -6.4, -10.2, -15.2, -25, -34.5]
    - [-3.2, -1.9, -1.3, -0.7, -4.6, -9, -14, -20.8, -30.6]
  soft_levels:   # added at the softest layer
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
  times:   # by octave
    - [27.4, 25.7, 24.4, 20, 13.8, 4.9, -6.1, -15, -23]
    - [25.7, 23.8, 23.1, 21.6, 17.8, 8.7, -3.4, -13, -21.9]
    - [24.4, 21.5, 19.9, 18.9, 15.4, 6, -4.2, -12.3, -21]
    - [23.7, 21, 19.1, 16.9, 12.7, 4.2, -4.5, -12.3, -20.8]
    - [23.4, 20.6, 17.8, 13.4, 10.4, 4.7, -4.3, -12.8, -21.3]
    - [23.4, 19.9, 15.8, 10.9, 10, 5.8, -3.5, -12.9, -22.1]
    - [23.3, 19.2, 14.8, 10.8, 9.2, 4.1, -3.9, -13, -21.5]
    - [23.1, 18.7, 14.5, 10.5, 6.1, 1, -2.4, -10.5, -19.3]
  prompt_levels:   # added for the prompt stage
    - [3.9, 4.3, 0.6, -2, -2.9, -1.8, 0.4, 2.5, 4.2]
    - [3.2, 3.1, 2.9, 0, -2.9, -1.9, 0.5, 2.5, 4]
    - [4.4, 5.4, 6.3, 4.4, 0.5, -0.5, 0.7, 2.4, 3.8]
    - [5.8, 7.1, 8.3, 6.8, 2.1, -0.3, 0.8, 2.3, 3.6]
    - [6.9, 8.3, 9.6, 6.9, 1.4, -1.1, 0.4, 2.1, 3.3]
    - [7.5, 8.3, 8.4, 6.2, 1.8, -0.7, 0.3, 1.8, 2.9]
    - [7.6, 7.8, 7.5, 6.3, 3.8, 1.6, 2.2, 2.5, 3.1]
    - [7.5, 7.3, 7.1, 6.9, 6.9, 5.7, 3.3, 3.7, 4.4]
  prompt_times:   # likewise
    - [-13, -12.6, -11.9, -10.9, -10.7, -11.1, -11.5, -11.7, -11.9]
    - [-13, -12.7, -11.8, -10.9, -10.8, -11.3, -11.6, -11.8, -11.9]
    - [-12.7, -12.5, -11.6, -10.6, -10.7, -11.4, -11.7, -11.9, -12]
    - [-12.3, -11.8, -10.6, -10.4, -11.4, -11.9, -11.8, -12, -12.2]
    - [-12, -11.4, -10.6, -11.7, -12.7, -12.4, -12, -12.2, -12.5]
    - [-11.8, -11.6, -11.7, -12.9, -13.4, -12.9, -12.5, -12.6, -12.7]
    - [-11.7, -11.9, -12.4, -13.3, -13.8, -13.7, -13.1, -12.9, -12.8]
    - [-11.8, -12.2, -12.7, -13.5, -14.3, -14.7, -14.3, -13.1, -12.4]
  partial_levels:   # added, by partial
    - [-2.7, 4.4, 0.8, 2.6, -3.3, -2.3, -2.3, 0, 0.6, 2, 0.3, -0.9, -0.9, -0.5, -1.5, -1.3]
    - [-3.5, 3.4, 0.9, 2, -1.4, -1.4, -1.5, 0.4, 0.1, 1.4, -0.5, -1.2, -1.5, -0.8, -0.9, -0.8]
    - [-2.3, 2.9, -0.9, 1.4, -0.5, -0.4, -0.8, 0.2, 0, 1.2, -1.1, -1.6, -1.8, -0.4, -0.4, -0.3]
    - [0.4, 1.8, -1, 0.5, -0.3, 0.2, -0.5, 0.4, -0.1, 0.6, -1.3, -0.8, -1.1, 0.2, -0.3, -0.5]
    - [1.8, 0.7, -2.5, 1.8, -0.2, -1, -0.3, 0.4, -0.1, -0.1, -1.5, -0.5, -0.7, 0.4, 0.1, -0.2]
    - [-0.1, 1, -2.3, 3.2, 0.1, -0.9, 1.1, 1.2, -0.1, -0.7, -1.8, -1.1, -0.9, -0.2, -0.1, -0.2]
    - [-0.1, -0.8, 1.1, 0.8, 1, -0.4, 1.3, 1.3, -0.5, -0.9, -1.4, -1, -0.7, -0.3, -0.2, -0.2]
    - [0.7, -2.3, 2.8, -1.1, 1.4, 1.4, 2.1, 0.7, -0.5, -0.7, -1.1, -0.7, -0.5, -0.2, -0.1, -0.2]
  colour:   # added to the level, by frequency on every key
    [0.2, 0.3, 0.1, 0, 0, -0.1, -0.4, -1.5, -3.5, -0.9, -0.2, 0.3, 1.2, 2.5, -0.2, -1.7, -0.5,
     -0.1, -0.1, -0.1, -0.5, -1.9, -3.5, -0.7, 0.6, 2.1, 2.7, 5.9, 4.1, 6.4, 1.6, -0.1, -1.2,
     -0.7, -2, -1.7, -1, -0.7, 0.3, 1.2, -0.3, -1.8, -2.4, 0.4, 1.5, 0.5, -0.2, 0.4, 0.1, -0.7,
     0.6, -0.3, -1.1, -2.2, 1.4, -3.2, -0.1, -1, -0.9, -0.2, 2.2, -1.9, 0, 0.1, 0.4, -0.5, 1.5,
     -1.9, 0.4, -0.6, -2.4, -0.5, -0.2, -1.2, -1, 3.5, 0.6, 1.1, 1.4, 1.3, -0.2, 0.8, 1.8, 0.3,
     1.3, 0.3, 1, 1.7, 0.4, -0.8, -0.7, -0.6, -1.5, -1.8, -0.9, -0.3, -0.1]
  knock_levels:   # by octave, at the loudest
    - [-32, -27.3, -23.9, -22.6, -29.2, -37.1, -46.2, -55.9, -65.8]
    - [-33.7, -27.6, -23, -21.6, -28.7, -37.2, -46.6, -56.3, -66]
    - [-35.9, -28, -22, -20.3, -28, -37.3, -47.1, -56.7, -66.3]
    - [-38.8, -28.9, -21.3, -18.3, -27, -37.5, -47.6, -57.2, -66.6]
    - [-42.5, -30.5, -21.8, -15.5, -25.2, -37.8, -48.2, -57.7, -67]
    - [-47, -33.8, -24.6, -14.2, -23.9, -38.1, -48.6, -58.1, -67.4]
    - [-51.8, -39.8, -27.6, -17.9, -23.5, -37.5, -48.5, -58.3, -67.8]
    - [-56.5, -48.5, -33.1, -26.2, -26.9, -37.1, -48.1, -58.4, -68.1]
  knock_soft_levels:   # added at the softest layer
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
    - [0, 0, 0, -3, -6, -9, -12, -15, -18]
  knock_times:   # by octave
    - [-2.2, -3.9, -5.6, -7.2, -8.5, -9.5, -10.2, -10.7, -11.3]
    - [-2.1, -3.8, -5.7, -7.4, -8.7, -9.7, -10.3, -10.7, -11.3]
    - [-2, -3.8, -5.7, -7.6, -9.1, -9.9, -10.4, -10.8, -11.3]
    - [-1.9, -3.7, -5.9, -8, -9.5, -10.2, -10.5, -10.9, -11.3]
    - [-1.9, -3.7, -6.1, -8.2, -9.9, -10.5, -10.7, -10.9, -11.3]
    - [-1.8, -3.7, -6.4, -8.5, -10.3, -10.9, -10.9, -11, -11.2]
    - [-1.8, -3.9, -6.6, -8.9, -10.6, -11.2, -11.1, -11.1, -11.2]
    - [-1.9, -4.3, -7.2, -10.3, -11.6, -11.5, -11.2, -11.1, -11.2]
  knock_colour:   # added to the level, by knock_freqs
    [-0.4, -3.4, -4.2, 1, 2.1, -5.3, -3.5, 2.9, -1.2, 2.6, 3.2, 0.1, 1.2, 0.1, -0.3, 0.3, 0.4,
     10.3, 1, 2.4, 3.2, 1.8, 2, 1.2, 2.1, 2.6, 3.8, 2.3, 1.3, 1.1, 0.8, 0.8, 0, 0, 0, 0]
  knock_ring:   # the same for the time
    [0, -0.1, 0, 1.4, 2.3, 0.3, 0.1, -0.9, -1.1, -2, -2, 3, -1, 0, 0, 0.5, 0, -1.6, -0.3, -0.6,
     -0.7, -0.5, -0.5, -0.3, 0, 0.1, -0.1, -0.1, 0, 0, -0.1, -0.3, 0, 0, 0, 0]
  softness:   # from velocity 0 to 1; the softest layer has 1
    [1.5, 0]

  # Keeps the loudness even.
  trims:   # dB, by softness and key
    - [-29.2, -28.9, -28.7, -29.1, -29.2, -29.7, -30.3, -29.6, -30.2, -30.1, -31.5, -30.4,
       -30.3, -31.6, -31.2, -31.9, -30.8, -31.3, -32, -32.6, -34.7, -34.2, -35.6, -33.2, -31.9,
       -31.4, -31.3, -30.5, -31.2, -32.9, -33.9, -34.3, -36.5, -35.6, -36.8, -33.5, -31.1,
       -29.6, -29, -27, -26, -25.5, -24.2, -23.6, -23, -20.8, -18.7, -18, -18.6, -19.4, -18.4,
       -17.3, -17.5, -17.2, -16.1, -16.5, -16.1, -15.2, -14.2, -15.7, -13.5, -14.5, -13.8, -13,
       -13, -14.1, -11.5, -11.2]
    - [-28.2, -27.9, -27.7, -28, -28.3, -28.9, -29.7, -28.7, -29.3, -29.1, -30.5, -29.4, -29.3,
       -30.7, -30.1, -30.8, -29.6, -30.3, -31.1, -31.6, -33.8, -33.2, -34.6, -31.9, -30.4,
       -29.8, -29.7, -28.9, -29.9, -31.9, -33, -33.5, -35.7, -34.8, -35.9, -32.3, -29.7, -28,
       -27.2, -25.1, -23.7, -23.1, -21.6, -20.7, -19.9, -17.4, -15, -13.9, -14.7, -15.3, -14.1,
       -12.8, -12.7, -12.3, -11.1, -11.4, -10.7, -9.6, -8.3, -9.8, -7.3, -8, -7.3, -6.4, -6.2,
       -7.2, -4.6, -4.2]
    - [-27.5, -27.1, -26.9, -27.3, -27.7, -28.4, -29.2, -28.1, -28.6, -28.4, -29.7, -28.7,
       -28.6, -29.9, -29.2, -29.8, -28.7, -29.6, -30.5, -30.9, -33.1, -32.3, -33.6, -30.7,
       -29.1, -28.5, -28.3, -27.6, -28.9, -31.1, -32.4, -32.9, -35.1, -34, -35, -31.2, -28.4,
       -26.4, -25.5, -23.1, -21.6, -20.8, -19.1, -18, -17, -14.3, -11.6, -10.2, -11, -11.4,
       -10.1, -8.7, -8.3, -7.7, -6.4, -6.5, -5.7, -4.4, -2.9, -4.3, -1.6, -1.9, -1.3, -0.3, 0,
       -0.8, 1.6, 2.1]
