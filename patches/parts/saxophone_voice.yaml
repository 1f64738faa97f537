format: 1
name: "Alto saxophone voice"
doc: "One note, for use inside a voice. FM with 10 carriers and breath, fitted to 12 recorded notes from key 50 to 80. From Weresax by Karoryfer Samples, CC0."
inputs:
  brightness: {default: 0.5, doc: "Strength of the upper carriers"}
  attack: {default: 1, doc: "Multiplies the times of the recorded attack and course"}
  release: {default: 0.08, unit: s, doc: "Fade after the key is lifted"}
  sustain: {default: 1, doc: "With 1 a held key sounds for ever; with 0 the note plays through and ends"}
  dynamics: {default: 6, unit: dB, doc: "Gain for twice the velocity"}
  vibrato: {default: 0, unit: cents, doc: "Depth either way"}
  vibrato_rate: {default: 5.5, unit: Hz, doc: "Of vibrato and tremolo"}
  tremolo: {default: 0, unit: dB, doc: "Depth either way"}
  wheel: {default: 0, unit: cents, doc: "Vibrato that the modulation wheel adds"}
  blow: {default: 1, doc: "For a breath controller; less is softer and darker"}
  breath: {default: 1, doc: "Level of the noise; 1 is as recorded"}

nodes:
  wobble: {type: sine_table, freq: vibrato_rate}
  onset: {type: envelope, points: [[0, 0], [0.03, 0], [0.07, 1]]}
  # All operators share one phase, so their sidebands keep in step however long a note is held.
  cycle: {type: phasor, freq: note.freq * (1 + cents * log(2) / 1200)}
  modulator: {type: sine_table, each: {m: 2}, phase: (m + 1) * x}
  carrier:
    type: sine_table
    each: {j: 10}
    # On high keys the index shrinks, so that no sideband aliases.
    phase: >-
      ratios[j] * x + quarters[j] * pi / 2 + modulator[modulators[j] - 1]
      * clamp(0.6 * ((room - ratios[j]) / modulators[j] - 2), 0, lookup(indices, row, 2 * j + layer))
  weight:
    type: envelope
    each: {j: 10}
    gate: note.gate
    stretch: pace
    sustain_point: held
    release: release / pace
    points:
      - [0, 0]
      - ["times[0]", "db(lookup(weights, 6 * j + row, 0 + layer))"]
      - ["times[1]", "db(lookup(weights, 6 * j + row, 2 + layer))"]
      - ["times[2]", "db(lookup(weights, 6 * j + row, 4 + layer))"]
      - ["times[3]", "db(lookup(weights, 6 * j + row, 6 + layer))"]
      - ["times[4]", "db(lookup(weights, 6 * j + row, 8 + layer))"]
      - ["times[5]", "db(lookup(weights, 6 * j + row, 10 + layer))"]
      - ["times[6]", "db(lookup(weights, 6 * j + row, 12 + layer))"]
      - ["times[7]", "db(lookup(weights, 6 * j + row, 14 + layer))"]
      - ["times[8]", "db(lookup(weights, 6 * j + row, 16 + layer))"]
      - ["2.5 * times[8]", 0]
  air: {type: noise, level: sqrt(rate / 44100)}
  hiss:
    type: filter
    each: {n: 3}
    in: if(n == 0, air, hiss[n - 1])
    mode: highshelf
    freq: min(shelves[n], 0.4 * rate)
    gain: lookup(breath_colour, row, 2 * n + layer)
  flow:
    type: envelope
    gate: note.gate
    stretch: pace
    sustain_point: held
    release: release / pace
    points:
      - [0, 0]
      - ["times[0]", "db(lookup(breath_course, row, 0 + layer))"]
      - ["times[1]", "db(lookup(breath_course, row, 2 + layer))"]
      - ["times[2]", "db(lookup(breath_course, row, 4 + layer))"]
      - ["times[3]", "db(lookup(breath_course, row, 6 + layer))"]
      - ["times[4]", "db(lookup(breath_course, row, 8 + layer))"]
      - ["times[5]", "db(lookup(breath_course, row, 10 + layer))"]
      - ["times[6]", "db(lookup(breath_course, row, 12 + layer))"]
      - ["times[7]", "db(lookup(breath_course, row, 14 + layer))"]
      - ["times[8]", "db(lookup(breath_course, row, 16 + layer))"]
      - ["2.5 * times[8]", 0]
  swell:
    type: gliding_gain
    in: (tone + breath * flow * hiss[2]) * (1 + tremolo * log(10) / 20 * onset * wobble)
    gain: 0.1 * blow * db(dynamics * log2(max(note.velocity, 0.001) * 1.27) + 4 * note.pressure)
out: swell

let:
  # Carrier j is sin(ratios[j] x + quarters[j] pi / 2 + index sin(modulators[j] x)).
  ratios: [1, 2, 3, 5, 10, 12, 19, 30, 38, 73]
  quarters: [0, 2, 0, 2, 0, 2, 0, 1, 0, 1]
  modulators: [1, 1, 1, 1, 1, 2, 1, 2, 1, 1]

  # Where the note lies in the tables below, which have a row for each recorded key.
  rows: [[50, 0], [56, 1], [62, 2], [68, 3], [74, 4], [80, 5]]
  row: lookup(rows, note.key)
  layer: clamp(2 * note.velocity - 1, 0, 1)

  # The indices in radians, carrier by carrier, for 2 layers from soft to loud.
  indices: [
    [0.94, 0.93, 0.40, 0.31, 0.00, 0.04, 1.64, 1.68, 2.62, 2.66, 1.03, 1.23, 4.51, 4.62, 1.96, 1.75, 12.83, 12.69, 15.21, 14.99],   # key 50
    [0.88, 0.87, 0.53, 0.48, 0.22, 0.21, 1.79, 1.69, 2.46, 2.51, 0.92, 1.33, 3.97, 4.12, 2.09, 1.55, 13.09, 13.10, 15.36, 15.44],   # key 56
    [0.87, 0.86, 0.76, 0.65, 0.07, 0.23, 1.23, 1.30, 2.44, 2.28, 0.76, 1.18, 4.02, 3.67, 2.88, 2.13, 13.10, 13.07, 15.38, 15.41],   # key 62
    [0.81, 0.86, 0.80, 0.74, 0.30, 0.36, 1.06, 0.96, 2.30, 2.31, 1.04, 1.09, 3.65, 3.46, 3.05, 2.69, 13.09, 13.08, 15.39, 15.40],   # key 68
    [0.76, 0.85, 0.85, 0.80, 0.53, 0.61, 1.59, 1.31, 2.47, 2.33, 0.89, 0.90, 3.39, 3.31, 2.94, 2.80, 13.09, 13.09, 15.40, 15.40],   # key 74
    [0.67, 0.78, 1.00, 0.88, 0.33, 0.82, 1.42, 1.61, 2.91, 2.61, 0.72, 0.60, 3.37, 3.33, 2.91, 2.84, 13.09, 13.09, 15.40, 15.40],   # key 80
  ]

  # The carriers' weights in dB at each of the times, for 2 layers from soft to loud.
  times: [0.005, 0.03, 0.065, 0.135, 0.25, 0.44, 0.72, 1.1, 1.65]   # s
  weights: [
    # carrier 0, ratio 1
    [-26, -24, -27, -22, -24, -19, -20, -18, -15, -16,  -9,  -9,  -9,  -8,  -9,  -8,  -9,  -8],   # key 50
    [-18, -15, -18, -13, -13,  -9,  -4,  -3,  -1,  -2,  -1,  -2,  -1,  -2,  -1,  -2,  -2,  -1],   # key 56
    [-12,  -7,  -5,  -2,  -3,  -4,  -3,  -3,  -4,  -3,  -4,  -3,  -4,  -3,  -4,  -2,  -3,  -2],   # key 62
    [ -5,  -6,   1,  -1,   0,  -3,   0,  -3,  -1,  -3,  -1,  -3,  -1,  -2,  -1,  -5,  -1,  -5],   # key 68
    [ -4,  -3,   2,   2,   2,   2,   1,   2,   0,   1,   0,   2,   0,   2,   1,   0,   1,   1],   # key 74
    [ -5,  -2,   3,   3,   4,   4,   4,   3,   3,   3,   4,   2,   3,   1,   3,   1,   3,   1],   # key 80
    # carrier 1, ratio 2
    [-24, -16, -22,  -8, -15,  -2, -13,  -3,  -9,  -4,  -3,  -4,  -4,  -4,  -4,  -4,  -4,  -4],   # key 50
    [-13,  -8,  -7,   0,   0,  -1,   2,   1,   2,   1,   2,   1,   1,   1,   1,   1,   1,   1],   # key 56
    [-12,  -5,  -4,   2,   3,   1,   2,   1,   2,   2,   2,   2,   2,   1,   2,   2,   2,   2],   # key 62
    [-10,  -6,  -1,   1,   2,   2,   0,   1,   0,   1,   0,   1,   0,   2,   0,   2,   1,   2],   # key 68
    [ -9,  -8,  -1,  -4,  -3,  -6,  -4,  -6,  -4,  -6,  -3,  -6,  -3,  -6,  -4,  -6,  -2,  -8],   # key 74
    [-13,  -9,  -6,  -3,  -5,  -4,  -6,  -3,  -6,  -4,  -5,  -3,  -6,  -3,  -7,  -3,  -8,  -4],   # key 80
    # carrier 2, ratio 3
    [-16, -18,  -8,  -4,  -1,  -1,   3,  -3,   1,  -4,  -1,  -3,  -3,  -3,  -3,  -3,  -3,  -3],   # key 50
    [-23, -18, -17,   1,  -6,   0,  -3,  -3,  -3,  -2,  -2,  -2,  -2,  -2,  -2,  -3,  -2,  -4],   # key 56
    [-24, -19, -12,  -2,  -2,  -4,  -3,  -3,  -3,  -4,  -4,  -4,  -4,  -4,  -5,  -4,  -5,  -4],   # key 62
    [-23, -19,  -8,  -5,  -3,  -2,  -4,  -3,  -5,  -3,  -5,  -3,  -6,  -3,  -5,  -2,  -5,  -1],   # key 68
    [-19, -15,  -3,   0,  -1,  -1,  -1,  -1,  -3,  -1,  -5,  -1,  -5,  -1,  -6,  -1,  -6,  -1],   # key 74
    [-24, -21, -12,  -6,  -8,  -5,  -9,  -5, -10,  -7, -11,  -7, -11,  -7, -12,  -8, -13,  -9],   # key 80
    # carrier 3, ratio 5
    [-35, -30, -24, -10, -13,   1,  -1,   1,  -3,   0,  -4,  -2,  -5,  -2,  -6,  -2,  -6,  -2],   # key 50
    [-41, -32, -29,  -3, -14,  -4, -11,  -5, -11,  -5,  -9,  -6,  -9,  -5, -10,  -5, -12,  -5],   # key 56
    [-39, -35, -21,  -7,  -8,  -9, -10,  -9, -10,  -9, -10, -10, -10,  -9, -11,  -9, -11,  -9],   # key 62
    [-42, -37, -20, -14, -13,  -9, -15, -11, -16, -11, -17, -11, -18, -11, -17, -11, -17, -11],   # key 68
    [-40, -34, -15,  -5, -13,  -7, -13,  -7, -13,  -8, -15,  -9, -16,  -8, -17,  -9, -17,  -9],   # key 74
    [-54, -43, -35, -21, -27, -17, -30, -17, -27, -17, -28, -18, -27, -18, -29, -17, -31, -17],   # key 80
    # carrier 4, ratio 10
    [-41, -41, -36, -32, -28, -28, -26, -27, -25, -27, -25, -28, -25, -28, -25, -27, -25, -27],   # key 50
    [-37, -38, -32, -26, -24, -24, -23, -24, -22, -24, -21, -24, -20, -24, -20, -24, -20, -23],   # key 56
    [-37, -24, -26,  -6, -14,  -8, -17,  -8, -18,  -9, -20, -10, -20,  -9, -20,  -7, -20,  -8],   # key 62
    [-42, -38, -29, -23, -21, -19, -21, -19, -23, -20, -26, -21, -28, -21, -26, -21, -25, -21],   # key 68
    [-44, -38, -24, -18, -20, -17, -20, -18, -25, -20, -30, -22, -31, -22, -32, -23, -32, -24],   # key 74
    [-51, -40, -37, -23, -31, -18, -31, -21, -32, -20, -32, -20, -35, -21, -38, -22, -39, -22],   # key 80
    # carrier 5, ratio 12
    [-43, -38, -37, -25, -26, -12, -14, -14, -18, -16, -19, -15, -21, -16, -22, -16, -21, -16],   # key 50
    [-46, -35, -36, -13, -27, -12, -26, -15, -25, -14, -24, -14, -24, -15, -25, -15, -25, -16],   # key 56
    [-40, -40, -26, -22, -18, -19, -19, -20, -18, -20, -18, -20, -19, -20, -19, -20, -19, -21],   # key 62
    [-48, -44, -34, -27, -28, -23, -26, -23, -27, -24, -29, -25, -31, -25, -29, -25, -29, -26],   # key 68
    [-50, -41, -33, -18, -30, -19, -30, -20, -32, -21, -34, -23, -36, -26, -37, -27, -37, -27],   # key 74
    [-54, -45, -40, -29, -37, -26, -36, -27, -36, -27, -36, -27, -38, -30, -42, -31, -43, -32],   # key 80
    # carrier 6, ratio 19
    [-39, -38, -41, -32, -35, -14, -22, -18, -26, -20, -26, -20, -28, -20, -30, -20, -28, -20],   # key 50
    [-42, -37, -40, -23, -32, -20, -29, -23, -30, -23, -30, -22, -28, -24, -28, -24, -29, -24],   # key 56
    [-45, -34, -37, -19, -26, -20, -28, -21, -32, -21, -32, -21, -32, -22, -32, -22, -33, -22],   # key 62
    [-54, -48, -44, -35, -37, -31, -39, -32, -42, -34, -42, -35, -43, -35, -42, -34, -43, -33],   # key 68
    [-55, -46, -43, -34, -39, -32, -39, -31, -43, -34, -46, -35, -47, -36, -48, -36, -48, -36],   # key 74
    [-58, -51, -49, -41, -46, -37, -46, -38, -47, -39, -48, -40, -49, -41, -50, -41, -51, -40],   # key 80
    # carrier 7, ratio 30
    [-46, -42, -42, -34, -39, -25, -32, -27, -32, -28, -34, -29, -34, -30, -36, -30, -34, -29],   # key 50
    [-49, -35, -44, -23, -40, -19, -38, -22, -39, -22, -41, -24, -39, -24, -36, -24, -37, -25],   # key 56
    [-49, -39, -42, -28, -35, -27, -35, -28, -36, -28, -38, -29, -38, -29, -37, -28, -37, -28],   # key 62
    [-54, -52, -48, -44, -44, -41, -44, -41, -44, -41, -44, -43, -45, -43, -44, -41, -44, -40],   # key 68
    [-56, -53, -50, -46, -47, -44, -46, -43, -46, -44, -47, -44, -48, -44, -48, -44, -48, -44],   # key 74
    [-54, -53, -49, -47, -46, -44, -46, -44, -46, -44, -46, -45, -47, -45, -47, -45, -47, -44],   # key 80
    # carrier 8, ratio 38
    [-44, -41, -44, -37, -42, -26, -33, -24, -36, -30, -37, -27, -39, -27, -42, -27, -42, -27],   # key 50
    [-48, -41, -48, -35, -43, -31, -40, -32, -43, -34, -43, -34, -42, -34, -44, -35, -45, -35],   # key 56
    [-50, -41, -46, -34, -41, -35, -41, -36, -44, -37, -45, -38, -45, -37, -46, -37, -46, -38],   # key 62
    [-55, -53, -51, -48, -49, -47, -49, -48, -50, -48, -50, -49, -50, -49, -51, -49, -51, -49],   # key 68
    [-53, -53, -50, -49, -48, -48, -48, -48, -49, -48, -49, -49, -49, -49, -49, -49, -50, -49],   # key 74
    [-53, -52, -50, -49, -48, -48, -48, -48, -49, -48, -49, -49, -49, -49, -49, -49, -49, -49],   # key 80
    # carrier 9, ratio 73
    [-55, -49, -52, -45, -50, -36, -44, -37, -46, -40, -46, -38, -48, -38, -50, -39, -50, -39],   # key 50
    [-55, -50, -53, -44, -49, -39, -47, -41, -49, -41, -48, -41, -48, -42, -50, -43, -50, -44],   # key 56
    [-52, -50, -49, -46, -46, -43, -45, -43, -46, -43, -46, -43, -46, -44, -47, -44, -47, -45],   # key 62
    [-50, -49, -48, -46, -46, -43, -45, -43, -45, -43, -45, -43, -45, -44, -46, -44, -46, -44],   # key 68
    [-49, -49, -46, -46, -45, -44, -44, -44, -44, -44, -44, -44, -44, -44, -45, -44, -45, -44],   # key 74
    [-48, -48, -46, -46, -44, -44, -44, -44, -44, -43, -44, -44, -44, -44, -44, -44, -44, -44],   # key 80
  ]

  # The breath in dB: its course at the same times, and the gains of shelves at these frequencies.
  shelves: [450, 1800, 6000]   # Hz
  breath_course: [
    [-51, -51, -46, -42, -39, -36, -34, -35, -36, -37, -38, -38, -39, -38, -40, -38, -39, -38],   # key 50
    [-54, -48, -48, -37, -41, -37, -39, -38, -40, -38, -40, -38, -40, -38, -39, -38, -40, -38],   # key 56
    [-50, -39, -40, -27, -35, -29, -35, -28, -36, -28, -36, -28, -36, -28, -36, -28, -36, -28],   # key 62
    [-49, -47, -39, -37, -37, -37, -38, -37, -39, -37, -39, -37, -39, -37, -39, -36, -38, -36],   # key 68
    [-49, -48, -37, -38, -37, -38, -38, -39, -39, -39, -39, -39, -40, -39, -39, -40, -39, -40],   # key 74
    [-47, -38, -37, -25, -33, -25, -34, -26, -34, -27, -33, -27, -34, -28, -35, -28, -35, -28],   # key 80
  ]
  breath_colour: [
    [  8,   8,   1,  -2, -21, -15],   # key 50
    [  9,   9,   2,  -1, -19, -16],   # key 56
    [  8,   8,   4,   1, -21, -21],   # key 62
    [  7,   6,   3,   4, -23, -21],   # key 68
    [  6,   4,  11,  11, -26, -21],   # key 74
    [  5,   3,   6,   6, -27, -22],   # key 80
  ]

  pace: latch(attack)
  held: if(latch(sustain) >= 0.5, 9, -1)   # the point at 1.65 s
  room: min(rate / 2, 21000) / note.freq   # harmonics that do not alias
  tilt: 8 * (brightness - 0.5) + 3 * (blow - 1) + 2 * min(note.velocity * 2 - 1, 0)   # dB per octave
  cents: (vibrato * onset + wheel) * wobble
  x: 2 * pi * cycle
  tone: >-
    sum(j, 10, weight[j] * carrier[j]
    * (db(tilt * log2(ratios[j])) * clamp(4 * (1 - ratios[j] / room), 0, 1)))
