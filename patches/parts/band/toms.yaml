format: 1
name: Band's tuned drums
doc: Drums, small bells and short noises that follow the key.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
let:
  # The inputs of percussion.yaml. Pitch and centre are those of middle C, and the pitch follows
  # this power of the key's.
  sounds:
    #  no.  pitch power  drop  ring    2nd    3rd over  wash centre    q swell  fade rattle
    - [ 47, 261.6,    1, 0.02,  2.3,   1.5,  1.98, 1.1, 0.12,   500, 0.6,    0,  0.7,     0]  # Timpani
    - [112, 261.6,    1,    0,    1,  5.46,  9.44, 0.7, 0.06,  9000,   1,    0, 0.05,     0]  # Tinkle bell
    - [113, 261.6,    1,    0,  0.7, 3.725, 5.125, 1.1,  0.1,  5000,   1,    0, 0.05,     0]  # Agogo
    - [115,   750,  0.5,    0, 0.17,  2.19,  4.82, 0.8,  0.2,  2200,   1,    0, 0.04,     0]  # Woodblock
    - [116,    85,  0.5, 0.25,  1.2,  1.56,   2.2, 0.5,  0.2,   300, 0.6,    0,  0.4,     0]  # Taiko
    - [117,   190,  0.5, 0.25,  0.8,  1.88,   2.8, 0.3, 0.14,  1800, 0.4,    0, 0.25,     0]  # Melodic tom
    - [118,   150,  0.5,  0.9,  1.1,     2,     3,   0, 0.06,  4000, 0.5,    0,  0.3,     0]  # Synth drum
    - [120,   260,  0.5,  0.5,  0.3,   3.1,   4.3,   0,    1,  2000, 2.5,  0.2, 0.25,    70]  # Guitar fret noise
    - [121,   260,  0.5,    0,  0.3,     2,     3,   0, 0.98,  2200, 1.2, 0.12,  0.7,     0]  # Breath noise
    - [127,   180,  0.5, -0.5,  0.3,   1.4,   2.1, 0.5,  0.9,   330, 0.6,    0,  1.8,     0]  # Gunshot
voice:
  count: 16
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../percussion.yaml
      pitch: sound[1] * (note.freq / 261.6)^sound[2]
      drop: sound[3]
      ring: sound[4]
      second: sound[5]
      third: sound[6]
      overtones: sound[7]
      wash: sound[8]
      centre: sound[9] * sqrt(note.freq / 261.6)
      q: sound[10]
      swell: sound[11]
      fade: sound[12]
      rattle: sound[13]
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
