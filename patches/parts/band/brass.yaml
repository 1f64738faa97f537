format: 1
name: Band's brass
doc: Solo brass, and a section.
inputs:
  reverb: {default: 0, doc: Send to the reverb}
  chorus: {default: 0, doc: Send to the chorus}
  vibrato: {default: 0, unit: cents, doc: Added by the modulation wheel}
let:
  # The inputs of brass_voice.yaml.
  sounds:
    # no.  bell attack release bright vibrato
    - [56, 1400, 0.025,   0.13,   0.8,      0]  # Trumpet
    - [57,  750,  0.06,   0.13,   0.8,      0]  # Trombone
    - [58,  260,  0.05,   0.14,  0.45,      0]  # Tuba
    - [59, 3000, 0.025,   0.13,   0.8,      0]  # Muted trumpet
    - [60,  500,  0.14,   0.25,  0.45,      0]  # French horn
    - [61, 1300,  0.09,   0.18,  0.95,      0]  # Brass section
voice:
  count: 32
  notes: not note.drum and sound[0] == note.program
  let:
    sound: sounds[sum(i, len(sounds), sounds[i][0] < note.program)]
  nodes:
    tone:
      type: ../brass_voice.yaml
      bell: sound[1]
      attack: sound[2]
      release: sound[3]
      brightness: sound[4] + note.timbre - 0.5
      vibrato: sound[5] + vibrato
    strip: {type: strip.yaml, in: tone, reverb: reverb, chorus: chorus}
  out: {left: strip.left, right: strip.right, to_reverb: strip.to_reverb, to_chorus: strip.to_chorus}
out: {left: voice.left, right: voice.right, to_reverb: voice.to_reverb, to_chorus: voice.to_chorus}
