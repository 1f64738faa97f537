format: 1
name: Band's organs
doc: Drawbar and church organs.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of organ_voice.yaml.
  sounds:
    # no. 16' 5' 8' 4' 3' 2' 1.6' 1.3' 1' perc. click rotor  sway attack  rel. vib.
    - [16,  0, 0, 8, 7, 3, 4,   0,   0, 0,    0,  0.3,  0.8, 0.12, 0.006, 0.05,   3]  # Drawbar organ
    - [17,  0, 0, 8, 7, 6, 0,   0,   0, 0,  1.2,  0.5,  6.2, 0.12, 0.004, 0.06,   4]  # Percussive organ
    - [18,  0, 0, 8, 7, 6, 5,   4,   5, 5,  0.3,  0.6,  6.7, 0.25, 0.004, 0.06,   9]  # Rock organ
    - [19,  0, 0, 8, 8, 5, 8,   4,   6, 7,    0,  0.1,  0.4, 0.05,  0.12,  0.8,   0]  # Church organ
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../organ_voice.yaml
      drawbars: list(i, 9, sound[i + 1])
      percussion: sound[10]
      click: sound[11]
      rotor: sound[12]
      sway: sound[13]
      attack: sound[14]
      release: sound[15]
      brightness: latch(note.timbre)
      vibrato: sound[16] + vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
