format: 1
name: Band's plucked strings
doc: Guitars, basses and other plucked or struck strings, through an amplifier that can distort.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of bass_voice.yaml, and the gain before the clipping.
  sounds:
    #  no. decay corner release position hardness  snap pickup  tone drive
    - [  6,    6,  6500,   0.22,    0.16,    9000,  0.1,  0.09, 9000,    0]  # Harpsichord
    - [  7,   11,  3000,   0.13,    0.12,    5000, 0.05,  0.12, 4500,    0]  # Clavinet
    - [ 15,  4.5,  4000,    1.8,    0.13,    6000,  0.2,  0.06, 8000,    0]  # Dulcimer
    - [ 25,  7.5,  3400,    0.8,    0.18,    6000, 0.15,  0.13, 8000,    0]  # Steel guitar
    - [ 26,  7.5,  2500,    0.1,    0.14,    2000, 0.02,  0.16, 2400,    0]  # Jazz guitar
    - [ 27,    9,  3400,   0.25,    0.19,    4000, 0.05,  0.12, 3600,    0]  # Clean guitar
    - [ 28,  0.9,   900,    0.1,     0.3,     900,  0.1,  0.25, 3500,    0]  # Muted guitar
    - [ 29,    9,  3200,   0.09,    0.12,    4500, 0.05,  0.08, 3000,   12]  # Overdriven guitar
    - [ 30,   10,  3600,    0.1,    0.09,    5000, 0.08,  0.06, 3400,   40]  # Distortion guitar
    - [ 31,   16,  3000,    0.1,     0.3,    1500,    0,  0.12, 2000,    4]  # Guitar harmonics
    - [ 32,  4.5,   400,   0.12,    0.28,     200, 0.06,  0.33, 1100,    0]  # Acoustic bass
    - [ 33,    9,   600,   0.12,    0.26,     350, 0.01,   0.2, 1500,    0]  # Fingered bass
    - [ 34,    9,   900,   0.12,    0.19,     900, 0.04,  0.17, 2200,    0]  # Picked bass
    - [ 35,    9,   500,   0.15,    0.15,     400,    0,  0.26,  900,    0]  # Fretless bass
    - [ 36,    6,   700,   0.12,    0.12,    2500,  0.3,  0.14, 3200,    0]  # Slap bass 1
    - [ 37,    5,   900,   0.12,    0.08,    4000,  0.4,  0.08, 4200,    0]  # Slap bass 2
    - [ 45,  1.9,   700,      1,    0.38,     450, 0.15,  0.35, 2400,    0]  # Pizzicato strings
    - [104,    7,  6000,      4,    0.07,    9000, 0.25,  0.05, 5500,    0]  # Sitar
    - [105,    4,  2000,      3,    0.15,    4500, 0.25,   0.1, 5500,    0]  # Banjo
    - [106,  4.5,  2000,    0.9,    0.09,    5000, 0.35,  0.06, 4500,    0]  # Shamisen
    - [107,  3.8,  2400,      2,    0.22,    4500, 0.12,  0.09, 4500,    0]  # Koto
voice:
  count: 48
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
    drive: sound[9]
    loudness: max(note.velocity^2, 1e-6)
    clipped: 0.2 * loudness * tanh(4 * drive * string / loudness)   # as hard at every velocity
  nodes:
    string:
      type: ../bass_voice.yaml
      decay: sound[1]
      corner: sound[2]
      release: sound[3]
      position: sound[4]
      hardness: sound[5]
      snap: sound[6]
      pickup: sound[7]
      tone: sound[8]
      brightness: note.timbre
      vibrato: vibrato
    speaker: {type: filter, in: "if(drive > 0, clipped, string)", freq: "if(drive > 0, 3200, 14000)", q: 1}
    strip: {type: strip.yaml, in: speaker, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
