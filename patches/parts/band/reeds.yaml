format: 1
name: Band's reeds
doc: Clarinet and double reeds.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of clarinet_voice.yaml.
  sounds:
    # no. model attack release bright vibrato
    - [68,    1,  0.08,   0.14,  0.55,      0]  # Oboe
    - [69,    1,  0.07,   0.12,   0.3,      0]  # English horn
    - [70,    2,  0.06,   0.14,   0.9,      0]  # Bassoon
    - [71,    0,  0.07,   0.09,  0.85,      0]  # Clarinet
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../clarinet_voice.yaml
      model: sound[1]
      attack: sound[2]
      release: sound[3]
      brightness: sound[4] + note.timbre - 0.5
      vibrato: sound[5] + vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
