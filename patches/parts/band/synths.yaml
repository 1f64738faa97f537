format: 1
name: Band's synthesizers
doc: Synthesizer basses, strings, brass, leads, pads and effects.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of analog_voice.yaml.
  sounds:
    #  no. pulse twins cents int. cutoff    q sweep   rise  fall attack decay sust.  rel.
    - [ 38,    0,  0.1,    5,   0,   500, 1.6,    3, 0.002,  0.5, 0.003,  1.6,  0.1,  0.1]  # Synth bass 1
    - [ 39,  0.4,  0.2,    4,   0,   400, 1.2,  1.5, 0.002,  0.3, 0.003,    1, 0.36, 0.08]  # Synth bass 2
    - [ 50,    0,  0.4,   10,   0,  2000, 0.6,  0.3,   0.2,    1,  0.25,    1, 0.85,  0.9]  # Synth strings 1
    - [ 51,  0.2,  0.4,    7,   0,  1600, 0.6,  0.3,   0.3,    1,   0.2,    1,  0.9,  1.3]  # Synth strings 2
    - [ 55,  0.2,  0.7,   18,  12,  1500, 0.8,    2,  0.01,  0.7,  0.02,  1.5,    0,  0.5]  # Orchestra hit
    - [ 62,    0, 0.35,    8,   0,  1700, 1.1,  1.8,  0.04,  0.6, 0.015,  0.6,  0.5,  0.2]  # Synth brass 1
    - [ 63,    0, 0.35,    6,   0,  1300, 0.9,  1.3,  0.07,  0.9,  0.02,  0.9,  0.6,  0.2]  # Synth brass 2
    - [ 80,    1,    0,    0,   0,  5000, 0.7,    0,  0.01,    1, 0.005,  0.3,  0.9, 0.12]  # Square lead
    - [ 81,    0,  0.3,    6,   0,  7000, 0.7,    0,  0.01,    1, 0.005,  0.3,  0.9, 0.14]  # Sawtooth lead
    - [ 82,  0.5,  0.1,    6,   0,   900, 0.9,  0.8,  0.02,  0.2,  0.04,  0.4,  0.8,  0.5]  # Calliope lead
    - [ 83,  0.3,  0.2,    6,   0,   650, 1.5,  2.5, 0.003, 0.15, 0.008,  0.3,  0.7,  0.2]  # Chiff lead
    - [ 84,  0.2,  0.3,    9,  12,  3500, 2.2,  0.8, 0.003,  0.8, 0.004,  1.2, 0.55,  0.1]  # Charang lead
    - [ 86,    0, 0.45,    3,   7,  4500, 0.8,  0.3,  0.01,  0.5, 0.005,  0.3, 0.95, 0.14]  # Fifths lead
    - [ 87,  0.2,  0.4,    5,  12,  1800, 1.3,  1.5, 0.003,  0.8, 0.004,  1.6,  0.4, 0.08]  # Bass and lead
    - [ 88,  0.4,  0.3,    7,  24,  1500,   1,  1.8, 0.003,  0.8, 0.008,    3, 0.25,  1.8]  # New age pad
    - [ 89,    0, 0.35,    8,   0,   900, 0.7,  0.5,   1.2,    2,   1.9,    1,    1,  1.2]  # Warm pad
    - [ 90,  0.2,  0.4,   10,   0,  1200,   1,    1,  0.01,  0.8,  0.06,  1.5, 0.55,    1]  # Polysynth pad
    - [ 92,  0.5,  0.3,    6,  12,   900, 1.5,  0.8,   0.4,    2,   0.2,    2, 0.65,  1.3]  # Bowed pad
    - [ 93,  0.3, 0.35,   12,  19,   900,   2,  1.1,   1.2,  2.5,   1.7,    2,  0.5,  1.3]  # Metallic pad
    - [ 95,    0, 0.35,    9,   0,   450, 2.5,  1.8,   0.6,    3,   1.1,    1,  0.9,  1.3]  # Sweep pad
    - [ 96,  0.5,  0.3,   12,  24,  1000,   4,  2.2, 0.002,  0.3, 0.004,    4,  0.2,  1.3]  # Rain
    - [ 97,    0, 0.45,    6,   7,  1200, 1.2,  1.2,   0.8,    3,   0.7,    3, 0.55,  1.6]  # Soundtrack
    - [ 99,  0.3, 0.35,    8,  12,  1000,   1,    2, 0.004,  0.7,  0.03,    5, 0.15,  1.5]  # Atmosphere
    - [100,  0.2, 0.35,   10,  12,  2000, 1.2,    1, 0.005,  1.5,  0.04,    4,  0.4,  1.6]  # Brightness
    - [101,  0.5,  0.3,   16,   0,   400,   3,  1.4,   1.8,    2,   2.6,    2,  0.6,  1.8]  # Goblins
    - [102,  0.3,  0.3,    7,   0,   900,   1,  0.6,  0.05,  0.8,  0.15,  1.5,  0.7,  1.5]  # Echoes
    - [103,  0.1, 0.35,   12,  12,  1200,   4,  1.8,  0.15,  1.6,  0.25,    4, 0.25,  1.6]  # Science fiction
voice:
  count: 48
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../analog_voice.yaml
      pulse: sound[1]
      twins: sound[2]
      detune: sound[3]
      interval: sound[4]
      cutoff: sound[5]
      resonance: sound[6]
      sweep: sound[7]
      rise: sound[8]
      fall: sound[9]
      attack: sound[10]
      decay: sound[11]
      sustain: sound[12]
      release: sound[13]
      brightness: note.timbre
      vibrato: vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
