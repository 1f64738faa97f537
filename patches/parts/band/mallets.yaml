format: 1
name: Band's mallets
doc: Bars, tines, tubes and pans.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of mallets_voice.yaml.
  sounds:
    #  no. model decay tremolo bright
    - [  8,    5,    1,      0,   0.5]  # Celesta
    - [  9,    3,  0.4,      0,   0.9]  # Glockenspiel
    - [ 10,    6,  0.6,      0,   0.5]  # Music box
    - [ 11,    1,  0.6,    0.3,   0.6]  # Vibraphone
    - [ 13,    2,  0.8,      0,  0.85]  # Xylophone
    - [ 14,    4,  0.6,      0,   0.5]  # Tubular bells
    - [108,    7, 0.45,      0,   0.9]  # Kalimba
    - [114,    8,  0.8,      0,   0.8]  # Steel drums
voice:
  count: 48
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../mallets_voice.yaml
      model: sound[1]
      decay: sound[2]
      tremolo: sound[3]
      brightness: sound[4] + note.timbre - 0.5
      vibrato: vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
