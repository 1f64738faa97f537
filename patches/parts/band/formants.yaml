format: 1
name: Band's formants
doc: Reeds, voices and ensembles, as a buzzing source under two resonances that stay where they are.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of analog_voice.yaml, where a width of 0 is a saw, and then the two resonances.
  sounds:
    #  no. width twins cents  hiss cutoff attack  rel. vib.    Hz  dB    Hz  dB
    - [ 20, 0.23,  0.1,    3,    0,  1900,  0.05, 0.16,   0, 1170,  6, 2970,  9]  # Reed organ
    - [ 21, 0.09, 0.12,   12,    0,  6000,  0.08, 0.16,   0,  400, 10, 1830,  5]  # Accordion
    - [ 22, 0.21,    0,    0, 0.03,  7000,  0.06,  0.1,   5, 1560,  8, 2570, 12]  # Harmonica
    - [ 23, 0.09, 0.06,    4,    0,  5500,  0.06, 0.15,   0,  330,  5, 1650,  4]  # Bandoneon
    - [ 44,    0, 0.36,   13, 0.06,  2800,   0.3,  0.7,   6,  300,  9, 1350,  7]  # Tremolo strings
    - [ 48,    0, 0.36,   11, 0.04,  2600,   0.3, 0.65,   7,  300,  9, 1350,  7]  # String ensemble
    - [ 49,    0, 0.36,   11, 0.04,  2300,   0.9,    1,   7,  300,  9, 1350,  6]  # Slow strings
    - [ 52,    0, 0.36,   13,  0.1,  2400,  0.45,  0.9,  12,  620, 11, 1000, 14]  # Choir aahs
    - [ 53,    0, 0.22,    9, 0.12,   500,  0.14,  0.5,  10,  330,  8, 3000, 18]  # Voice oohs
    - [ 54,    0, 0.35,   10,  0.2,  1100,  0.25,  0.8,   6,  520,  6, 3300, 14]  # Synth voice
    - [ 76,  0.5,    0,    0,  0.8,   330,  0.14,  0.2,   0,  500,  3, 1700, 14]  # Blown bottle
    - [ 78,  0.5,    0,    0,  0.1,   100,  0.12,  0.2,  22, 1000,  0, 2000,  0]  # Whistle
    - [ 79,  0.5,    0,    0, 0.15,   350,  0.04, 0.16,   6, 1000,  0, 2000,  0]  # Ocarina
    - [ 85,    0, 0.25,    7,  0.1,   700,  0.07,  0.5,  10,  700,  5, 3300, 16]  # Voice lead
    - [ 91,    0,  0.4,   10,  0.2,   600,  0.12,  1.1,   6,  900,  4, 3600, 17]  # Choir pad
    - [ 94,    0,  0.4,    9, 0.15,   950,   0.5,  1.5,   4,  520,  6, 4000, 11]  # Halo pad
    - [109,  0.1, 0.05,    4,    0,  8000,  0.12,  0.2,   0, 1240, 16, 2420, 15]  # Bagpipe
    - [111,  0.1,    0,    0, 0.02,  3600,  0.04, 0.12,   9,  900, 14, 1780, 18]  # Shanai
voice:
  count: 48
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
    tremolo: if(note.program == 44, 0.6, 0)
  nodes:
    source:
      type: ../analog_voice.yaml
      pulse: sound[1] > 0
      width: max(sound[1], 0.05)
      twins: sound[2]
      detune: sound[3]
      hiss: sound[4]
      cutoff: sound[5]
      attack: sound[6]
      release: sound[7]
      tracking: 0.3
      brightness: note.timbre
      vibrato: sound[8] + vibrato
    lower: {type: filter, mode: peak, in: source, freq: "sound[9]", gain: "sound[10]", q: 2}
    upper: {type: filter, mode: peak, in: lower, freq: "sound[11]", gain: "sound[12]", q: 2}
    bows: {type: sine_table, freq: 11 + 3 * note.random}
    strip: {type: strip.yaml, in: upper * (1 + tremolo * bows), reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
